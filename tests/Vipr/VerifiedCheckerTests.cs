using Certify.Verified;

namespace Certify.Tests.Vipr;

/// <summary>The verified checker alone: its glue, and that it accepts what it should, which is not proved.</summary>
public sealed class VerifiedCheckerTests
{
    private const string Open = """
        Maximize
         gain: x + 0.5 y + 7
        Subject To
         lead: x - 2 y <= 1
        General
         x
        End
        """;

    public static TheoryData<string> Valid => ViprCheckerTests.Valid;

    public static TheoryData<string> Forged => ViprCheckerTests.Forged;

    [Theory]
    [MemberData(nameof(Valid))]
    public void VerifyRelation_ValidCertificate_ProvesItsValues(string name)
    {
        string text = Samples.Certificate("valid", name);

        Assert.Null(Read(text).VerifyRelation(Samples.StatedModel(text), out Statement accepted).Obstacle);
        Assert.Equal(
            Samples.Expectation(text),
            $"{accepted.Status} {accepted.Objective?.ToString() ?? "-"} {accepted.Bound?.ToString() ?? "-"}",
            ignoreCase: true);
    }

    [Theory]
    [MemberData(nameof(Forged))]
    public void VerifyRelation_ForgedCertificate_IsRejectedByTheProvedCode(string name)
    {
        string text = Samples.Certificate("forged", name);

        Verification verification = Read(text).VerifyRelation(Samples.StatedModel(text), out Statement accepted);

        Assert.Contains("the verified checker rejects", verification.Obstacle);
        Assert.Null(accepted);
    }

    [Theory]
    [InlineData("", "", 19, true)]
    [InlineData("", "", 20, true)]
    [InlineData("", "", 18, false)]
    [InlineData("+ 10", "+ 11", 19, false)]
    [InlineData("<= 4.5", "<= 4.4", 19, true)]
    [InlineData("<= 4.5", "<= 4.6", 19, false)]
    [InlineData("<= 4.5", ">= 4.5", 19, false)]
    [InlineData("2 a + b", "a + b", 19, false)]
    [InlineData("a <= 1.5", "-1 <= a <= 1.5", 19, false)]
    [InlineData("a <= 1.5", "-0.5 <= a <= 1.5", 19, true)]
    [InlineData("Maximize", "Minimize", 19, false)]
    public void Verify_Bound_IsAboutTheModelAndNotTheCertificate(string text, string other, int bound, bool holds)
    {
        var model = LinearModel.Parse(text == "" ? ModelMatchTests.Model : ModelMatchTests.Model.Replace(text, other));
        var claim = new Statement(Status.Limit, null, null, bound);

        Assert.Equal(holds, Read(ModelMatchTests.Certificate).Verify(model, claim).IsAccepted);
    }

    [Theory]
    [InlineData("1", "0", "8", true)]
    [InlineData("1", "1/3", "49/6", true)]
    [InlineData("1", "0", "1", false)]
    [InlineData("2", "0", "9", false)]
    [InlineData("0.5", "0", "7.5", false)]
    [InlineData("-1", "0", "6", false)]
    public void Accepts_Point_OnlyIfFeasibleAndOfItsValue(string x, string y, string value, bool holds)
    {
        var claim = new Statement(Status.Limit, [Rational.Parse(x), Rational.Parse(y)], Rational.Parse(value), null);

        Assert.Equal(holds, new VerifiedChecker(LinearModel.Parse(Open)).Accepts(claim));
    }

    [Theory]
    [InlineData(0, "2", "1", true)]
    [InlineData(0, "0", "1/2", true)]
    [InlineData(2, "2", "1", false)]
    [InlineData(0, "3", "1", false)]
    [InlineData(0, "0", "0", false)]
    [InlineData(0, "-1", "4", false)]
    [InlineData(0, "1/2", "1", false)]
    public void Accepts_Ray_OnlyIfItIsWholeKeepsEveryLimitAndImproves(int start, string x, string y, bool holds)
    {
        var claim = new Statement(Status.Unbounded, [start, 0], null, null)
        {
            Ray = [Rational.Parse(x), Rational.Parse(y)],
        };

        Assert.Equal(holds, new VerifiedChecker(LinearModel.Parse(Open)).Accepts(claim));
    }

    private static ViprVerifier Read(string text) => new(Samples.Stream(text), "certificate", CancellationToken.None);
}
