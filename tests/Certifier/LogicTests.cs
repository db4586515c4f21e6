namespace Certify.Tests.Certifier;

/// <summary>Points, rays and case trees for models with logical constraints. A bar stands for a line break.</summary>
public class LogicTests
{
    // x is at most 2 if b is 1, and at most 7 otherwise. No bound is known for it.
    private const string Either = "max| x|st| b = 1 -> x <= 2| b = 0 -> x <= 7|general| x|binary| b";

    // x is 0 or at least 5, and must be at least 1.
    private const string Semi = "min| x|st| x >= 1|bounds| x >= 5|general| x|semi| x";
    private const string Negative = "min| x|bounds| -inf <= x <= -5|semi| x";
    private const string Sets = "max| x + y + z|general| x y z|sos| S2:: x:1 y:2 z:3";
    private const string Seven = "claim optimal ; objective 7 ; bound 7 ; point 7 0 ; proof ; split x1";
    private const string AtMost = "scale 1 ; dual 0 -1 ; close";

    [Theory]
    [InlineData(Either, $"{Seven} ; case bound ; cutoff -8 ; {AtMost} ; case bound ; cutoff -8 ; {AtMost}")]
    [InlineData(Semi, "claim optimal ; objective 5 ; bound 5 ; point 5 ; proof ; split x1 ; case infeasible ; "
        + "imply r0 ; imply r2 ; close ; case bound ; cutoff 4 ; imply r1 ; scale 1 ; close")]
    [InlineData(Semi, "claim limit ; bound 4 ; proof ; case infeasible 4 ; imply r0 ; imply r1 ; imply r2 ; close")]
    [InlineData(Either, "claim limit ; bound 7 ; proof ; split x1 ; case bound 7 ; cutoff -8 ; "
        + $"{AtMost} ; case bound 7 ; cutoff -8 ; {AtMost}")]
    [InlineData(Negative, "claim unbounded ; objective -6 ; point -6 ; ray -1")]
    [InlineData(Sets, "claim unbounded ; objective 1 ; point 0 0 1 ; ray 0 1 0")]
    [InlineData("max| x|bounds| x >= 5|semi| x", "claim unbounded ; objective 5 ; point 5 ; ray 1")]
    [InlineData("max| x|bounds| y >= 5|semi| y", "claim unbounded ; objective 0 ; point 0 0 ; ray 1 0")]
    [InlineData("max| x|st| b = 1 -> x <= 2|binary| b", "claim unbounded ; objective 3 ; point 3 0 ; ray 1 0")]
    public void Check_ValidTrace_HasNoFailure(string model, string trace) => Assert.Null(Check(model, trace).Failure);

    [Theory]
    [InlineData(Either, "claim limit ; objective 3 ; point 3 1", "feasibility")]
    [InlineData(Either, "claim limit ; objective 8 ; point 8 0", "feasibility")]
    [InlineData(Semi, "claim limit ; objective 4 ; point 4", "feasibility")]
    [InlineData(Sets, "claim limit ; objective 2 ; point 1 0 1", "feasibility")]
    [InlineData("max| x + y|sos| S1:: x:1 y:2", "claim limit ; objective 2 ; point 1 1", "feasibility")]
    [InlineData(Either, "claim unbounded ; objective 0 ; point 0 0 ; ray 1 0", "ray")]
    [InlineData(Sets, "claim unbounded ; objective 1 ; point 0 0 1 ; ray 1 0 0", "ray")]
    [InlineData(Sets, "claim unbounded ; objective 0 ; point 0 0 0 ; ray 1 0 1", "ray")]
    [InlineData("max| x|bounds| x >= 5|semi| x", "claim unbounded ; objective 0 ; point 0 ; ray 1", "ray")]
    [InlineData("max| x|bounds| 5 <= x <= 6|semi| x", "claim unbounded ; objective 0 ; point 0 ; ray 1", "ray")]
    [InlineData(Either, $"{Seven} ; case bound ; cutoff -8 ; {AtMost}", "structure")]
    [InlineData(Negative, "claim unbounded ; objective 0 ; point 0 ; ray -1", "ray")]
    [InlineData(Semi, "claim limit ; bound 0 ; proof ; case infeasible ; cutoff -1 ; scale 1 ; close", "claim")]
    [InlineData(Either, $"{Seven} ; split x1", "logic")]
    [InlineData(Either, "claim limit ; bound 7 ; proof ; split x0", "logic")]
    [InlineData(Either, "claim limit ; bound 7 ; proof ; split r1", "logic")]
    [InlineData(Either, "claim limit ; bound 7 ; proof ; split x99999999999", "logic")]
    [InlineData(Either, "claim limit ; bound 7 ; proof ; cutoff -8 ; close", "structure")]
    [InlineData(Either, "claim limit ; bound 7 ; proof ; case bound ; cutoff -8 ; scale 1 ; close", "bounds")]
    [InlineData(Either, $"claim limit ; bound 2 ; proof ; split x1 ; case bound ; cutoff -8 ; {AtMost}", "claim")]
    [InlineData(Either, "claim limit ; bound 2 ; proof ; case bound 3", "logic")]
    [InlineData(Either, "claim infeasible ; proof ; case bound ; cutoff -1 ; scale 1 ; close", "logic")]
    [InlineData(Semi, "claim limit ; bound 6 ; proof ; case infeasible 4", "logic")]
    [InlineData(Semi, "claim infeasible ; proof ; case infeasible 4", "logic")]
    [InlineData(Semi, "claim limit ; bound 6 ; proof ; case infeasible ; cutoff -1 ; scale 1 ; close", "claim")]
    [InlineData("min| x|general| x", "claim limit ; bound 1 ; proof ; case infeasible", "structure")]
    public void Check_ForgedTrace_FailsThisCheck(string model, string trace, string check) =>
        Assert.Equal(check, Assert.Single(Check(model, trace).Checks, outcome => !outcome.Passed).Name);

    [Theory]
    [InlineData("x0")]
    [InlineData("r1")]
    public void Check_SplitOnNoGuard_NamesTheForm(string form) => Assert.StartsWith(
        $"{form} is not the binary", Check(Either, $"claim limit ; bound 7 ; proof ; split {form}").Failure.Message);

    [Fact]
    public void Check_CaseTree_CountsItsSteps()
    {
        const string Case = $"case bound ; cutoff -8 ; {AtMost}";

        CheckResult result = Check(Either, $"{Seven} ; {Case} ; {Case}");

        Assert.Equal((1, 2), (result.Steps["split"], result.Steps["case"]));
        Assert.Contains(new CheckOutcome("logic", true, 3), result.Checks);
    }

    private static CheckResult Check(string model, string trace) =>
        Traces.Check(LinearModel.Parse($"{model}|end".Replace('|', '\n')), trace + " ; end");
}
