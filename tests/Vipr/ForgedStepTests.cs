using System.Numerics;
using Certify.Verified;
using Certify.Verified.Steps;
using Dafny;
using Constraint = Certify.Verified.Steps.Constraint;
using Sum = Certify.Verified.Steps.Combination;

namespace Certify.Tests.Vipr;

/// <summary>Steps that go straight to the proved code, as a parser that is broken or lies might send them.</summary>
public sealed class ForgedStepTests
{
    // The forms 0 and 1 are x and y, and the form 2 is the row. The optimum is 2.
    private static readonly LinearModel Cover =
        LinearModel.Parse("min\n x + y\nst\n 2 x + 2 y >= 3\ngeneral\n x y\nend");

    private static readonly _IStep Given = Derive(AtLeast(2, 3), Reason.create_Given(2, new Ratio(1, 1)));
    private static readonly _IStep Rounded = Derive(AtLeast(1, 2), Adding([0], [1], divisor: 2, rounds: true));
    private static readonly _IStep Assumed = Derive(AtLeast(1, 3), Reason.create_Assumed(), 0);

    // Each would prove the bound 3, but for its defect.
    private static readonly Dictionary<string, _IStep[]> Forgeries = new()
    {
        ["cites-itself"] = [Derive(AtLeast(1, 3), Adding([0], [1])), Conclude(0)],
        ["cites-a-later-fact"] = [Derive(AtLeast(1, 3), Adding([1], [1])), Conclude(0)],
        ["cites-a-negative-number"] = [Derive(AtLeast(1, 3), Adding([int.MinValue], [1])), Conclude(0)],
        ["cites-past-the-table"] = [Derive(AtLeast(1, 3), Adding([int.MaxValue], [1])), Conclude(0)],
        ["concludes-from-nothing"] = [Conclude(0)],
        ["concludes-at-another-scale"] = [Given, Conclude(0)],
        ["concludes-at-no-scale"] = [Given, Step.create_Conclude(0, new Ratio(1, 0))],
        ["overstates-a-row"] = [Derive(AtLeast(2, 6), Reason.create_Given(2, new Ratio(1, 1))), Conclude(0, 2)],
        ["changes-a-row"] = [Derive(AtLeast(1, 3), Reason.create_Given(2, new Ratio(1, 1))), Conclude(0)],
        ["invents-a-row"] = [Derive(AtLeast(1, 3), Reason.create_Given(3, new Ratio(1, 1))), Conclude(0)],
        ["cuts-off-the-better-side"] = [Derive(AtLeast(1, 3), Reason.create_Cutoff(new Ratio(1, 1))), Conclude(0)],
        ["assumes-in-silence"] = [Derive(AtLeast(1, 3), Reason.create_Assumed()), Conclude(0)],
        ["copies-without-the-assumption"] = [Assumed, Derive(AtLeast(1, 3), Adding([0], [1])), Conclude(1)],
        ["adds-without-the-assumption"] = [Assumed, Derive(AtLeast(2, 6), Adding([0], [2])), Conclude(1, 2)],
        ["forgets-the-assumption"] = [Assumed, Step.create_Forget(0), Conclude(0)],
        ["divides-by-zero"] = [Derive(AtLeast(1, 3), Adding([], [], divisor: 0)), Conclude(0)],
        ["has-a-weight-too-many"] = [Given, Derive(AtLeast(2, 6), Adding([0], [1, 1])), Conclude(1, 2)],
        ["counts-one-row-twice"] = [Given, Derive(AtLeast(2, 6), Adding([0, 0], [1, 1])), Conclude(1, 2)],
    };

    public static TheoryData<string> Names => [.. Forgeries.Keys];

    [Fact]
    public void Accepts_ValidSteps_ProveTheirBoundAndNoMore()
    {
        Assert.True(Proves(2, Given, Rounded, Conclude(1)));
        Assert.False(Proves(3, Given, Rounded, Conclude(1)));
    }

    [Fact]
    public void Accepts_ForgottenFact_IsOutOfUse()
    {
        Assert.True(Proves(2, Given, Rounded, Step.create_Forget(0), Conclude(1)));
        Assert.False(Proves(2, Given, Step.create_Forget(0), Rounded, Conclude(1)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Accepts_ForgedSteps_IsFalse(string name) => Assert.False(Proves(3, Forgeries[name]));

    private static bool Proves(int bound, params _IStep[] steps) =>
        new VerifiedChecker(Cover).Accepts(new Statement(Status.Limit, null, null, bound), new Script(steps));

    /// <summary>A multiple of x + y, with a lower limit.</summary>
    private static Constraint AtLeast(int multiple, int right) => new(
        Sequence<int>.FromElements(0, 1),
        Sequence<BigInteger>.FromElements(multiple, multiple),
        Sense.create_AtLeast(),
        right);

    private static _IReason Adding(int[] premises, BigInteger[] weights, int divisor = 1, bool rounds = false) =>
        Reason.create_Combined(
            new Sum(Sequence<int>.FromArray(premises), Sequence<BigInteger>.FromArray(weights), divisor, rounds));

    private static _IStep Derive(Constraint constraint, _IReason reason, params int[] assumptions) =>
        Step.create_Derive(constraint, Sequence<int>.FromArray(assumptions), reason);

    private static _IStep Conclude(int fact, int scale = 1) => Step.create_Conclude(fact, new Ratio(scale, 1));

    private sealed class Script(_IStep[] steps) : Source
    {
        private int next;

        public _IStep Next() => steps[next++];
    }
}
