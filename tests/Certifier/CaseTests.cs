namespace Certify.Tests.Certifier;

/// <summary>Runs the valid and forged traces in the folder Cases.</summary>
public class CaseTests
{
    public static TheoryData<string> Valid => Names(one => one.Rejection is null && one.HasClaim);

    public static TheoryData<string> Forged => Names(one => one.Rejection is { Check: not "refused" });

    public static TheoryData<string> Malformed => Names(one => one.Rejection is { Check: "refused" });

    public static TheoryData<string> Effects => Names(one => one.Rejection is null && !one.HasClaim);

    [Theory]
    [MemberData(nameof(Valid))]
    public void Check_ValidTrace_IsAccepted(string name)
    {
        TraceCase valid = TraceCase.All[name];

        CheckResult result = Traces.Check(valid.Model, valid.Body);

        Assert.Null(result.Failure);
        Assert.Equal(valid.Lines[0] == "claim limit" ? Verdict.Undecided : Verdict.Certified, result.Verdict);
        Assert.Equal(valid.Lines[0], $"claim {result.Status}", ignoreCase: true);
        Assert.All(result.Checks, check => Assert.True(check.Passed));
    }

    [Theory]
    [MemberData(nameof(Forged))]
    public void Check_ForgedTrace_IsRefutedAtItsDefect(string name)
    {
        TraceCase forged = TraceCase.All[name];
        (int line, string step, string check, string text) = forged.Rejection.Value;

        CheckResult result = Traces.Check(forged.Model, forged.Body);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Contains(text, result.Failure.Message, StringComparison.Ordinal);
        Assert.Equal((line, step), (result.Failure.Line, result.Failure.Step));
        Assert.Equal(check, Assert.Single(result.Checks, outcome => !outcome.Passed).Name);
        Assert.Null(result.Bound);
    }

    [Theory]
    [MemberData(nameof(Malformed))]
    public void Check_MalformedTrace_IsRefusedAtItsLine(string name)
    {
        TraceCase malformed = TraceCase.All[name];

        InputException fault = Assert.Throws<InputException>(() => Traces.Check(malformed.Model, malformed.Body));

        Assert.Contains(malformed.Rejection.Value.Text, fault.Cause, StringComparison.Ordinal);
        Assert.Equal(malformed.Rejection.Value.Line, fault.Line);
    }

    [Theory]
    [MemberData(nameof(Effects))]
    public void Run_ValidSteps_LeaveTheStatedState(string name)
    {
        TraceCase effect = TraceCase.All[name];
        Assert.StartsWith("?", effect.Lines[^1], StringComparison.Ordinal);
        List<string> steps = [];
        foreach (string line in effect.Lines)
        {
            if (line.Split(' ', 3) is ["?", string part, .. string[] expected])
            {
                Refutation proof = Traces.Replay(effect.Model, string.Join('\n', steps));
                Assert.Equal(string.Concat(expected), Traces.Describe(proof, part));
            }
            else
            {
                steps.Add(line);
            }
        }
    }

    private static TheoryData<string> Names(Func<TraceCase, bool> filter) =>
        [.. TraceCase.All.Where(pair => filter(pair.Value)).Select(pair => pair.Key)];
}
