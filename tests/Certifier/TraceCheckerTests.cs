using System.IO.Compression;
using System.Numerics;

namespace Certify.Tests.Certifier;

public class TraceCheckerTests
{
    private static readonly string TracePath = Path.Combine(AppContext.BaseDirectory, "Fixtures", "version-1.trace");
    private static readonly string Text = File.ReadAllText(TracePath);
    private static readonly LinearModel Model =
        LinearModel.Read(Path.Combine(AppContext.BaseDirectory, "Fixtures", "every-rule.lp"));

    [Fact]
    public void Check_StoredVersion1Trace_IsCertified()
    {
        CheckResult result = TraceChecker.Check(Model, TracePath);

        Assert.Null(result.Failure);
        Assert.Equal((Verdict.Certified, Status.Optimal), (result.Verdict, result.Status));
        Assert.Equal(7, result.Objective);
        Assert.Equal(7, result.Bound);
        Assert.Equal([1, 0, 0, 1], result.Point);
    }

    [Fact]
    public void Steps_StoredTrace_CountsEveryRule() => Assert.Equal(
        "assume 3, close 7, cutoff 3, dual 1, entry 2, imply 3, leaf 1, propagate 2, proximity 1, reduce 1, round 1, "
        + "row 1, scale 4, shrink 1, tables 1",
        string.Join(", ", TraceChecker.Check(Model, TracePath).Steps.Select(step => $"{step.Key} {step.Value}")));

    [Fact]
    public void Checks_StoredTrace_ListsWhatWasReplayed() => Assert.Equal(
        "model-hash 1, feasibility 1, objective 1, cutoffs 3, multipliers 5, bounds 7, branches 4, shrinking 1, "
        + "implications 5, rounding 1, reduction 1, proximity 1, graph 1, tree 1, vertex-coverage 1, connectivity 1, "
        + "edge-coverage 1, bag-types 1, leaves 3, recurrence 1, choices 1, claim 1",
        ChecksOf(TraceChecker.Check(Model, TracePath)));

    [Fact]
    public void Checks_UnboundedClaim_ListsNoRule()
    {
        TraceCase unbounded = TraceCase.All["claim/unbounded"];

        CheckResult result = Traces.Check(unbounded.Model, unbounded.Body);

        Assert.Equal("model-hash 1, feasibility 1, objective 1, ray 1, claim 1", ChecksOf(result));
        Assert.Empty(result.Steps);
        Assert.Null(result.Decomposition);
    }

    [Fact]
    public void Decomposition_StoredTrace_DescribesBagsAndChoices()
    {
        DecompositionSummary summary = TraceChecker.Check(Model, TracePath).Decomposition;

        Assert.Equal((31, true, 1, 3), (summary.Line, summary.MadePoint, summary.TrackedRows, summary.Terminals));
        Assert.Equal([null, 0, 1], summary.Bags.Select(bag => bag.Parent));
        Assert.Equal([BagType.Small, BagType.Small, BagType.Leaf], summary.Bags.Select(bag => bag.Type));
        Assert.Equal([0, 1, 1], summary.Bags.Select(bag => bag.Adhesion));
        Assert.Equal([1, 3, 2], summary.Bags.Select(bag => bag.Entries));
        Assert.Equal<BigInteger?>([7, 3, 0], summary.Bags.Select(bag => bag.Cost));
        Assert.Equal([3, 2], summary.Bags[2].Variables);
        Assert.Equal([1, 0], summary.Bags[2].Values);
    }

    [Theory]
    [InlineData("claim limit ; bound 0", 3, false)]
    [InlineData("claim optimal ; objective 0 ; bound 0 ; point 0 0", 2, true)]
    public void Decomposition_SeveralSteps_IsThatOfThePointOrElseTheLargest(string claim, int bags, bool madePoint)
    {
        const string Start = "0 0 9 ; tracked ; relaxed ; bag 0 - i";
        string body = $"{claim} ; proof ; cutoff 9 ; scale 1 ; assume x0 >= 1 ; assume x1 >= 1 ; "
            + $"tables 1 {Start} ; choice 0 0 ; end-tables ; close ; "
            + $"tables 3 {Start} ; bag 1 0 i ; bag 2 0 i ; choice 0 0 ; choice 1 0 ; choice 2 0 ; end-tables ; close ; "
            + "assume x1 >= 1 ; close ; "
            + $"tables 2 {Start} ; bag 1 0 i ; choice 0 0 ; choice 1 0 ; end-tables ; close ; end";

        DecompositionSummary summary = Traces.Check(TinyModel.Parse("min 1 1; x 0..1 0..1"), body).Decomposition;

        Assert.Equal((bags, madePoint), (summary.Bags.Count, summary.MadePoint));
    }

    [Fact]
    public void Check_LimitClaim_IsUndecidedWithWhatItProved()
    {
        const string Body = "claim limit ; objective 6 ; bound 14 ; point 0 1 0 1 ; proof ; cutoff -15 ; scale 1";

        CheckResult result = Traces.Check(Model, Body + " ; close ; end");

        Assert.Equal((Verdict.Undecided, Status.Limit), (result.Verdict, result.Status));
        Assert.Equal(6, result.Objective);
        Assert.Equal(14, result.Bound);
    }

    [Fact]
    public void Check_TraceOfAnotherModel_IsRefutedAtTheHash()
    {
        CheckResult result = TraceChecker.Check(TinyModel.Parse("min 1; x 0..1"), TracePath);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Matches("^line 2, model: the trace is about another model", result.Failure.ToString());
        Assert.Equal([new CheckOutcome("model-hash", false, 1)], result.Checks);
    }

    [Fact]
    public void Check_TruncatedAtAnyByte_IsRefused()
    {
        for (int length = 0; length < Text.TrimEnd().Length; length++)
        {
            InputException fault = Assert.Throws<InputException>(() => Check(Text[..length]));
            string expected = length < "certify-trace".Length ? "not a trace" : "truncated";
            Assert.Contains(expected, fault.Cause, StringComparison.Ordinal);
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Check_Gzipped_IsCertifiedWholeAndRefusedWhenCut()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            Traces.Stream(Text).CopyTo(gzip);
        }

        byte[] bytes = packed.ToArray();

        Assert.Equal(Verdict.Certified, TraceChecker.Check(Model, new MemoryStream(bytes)).Verdict);
        for (int length = 0; length < bytes.Length; length++)
        {
            Assert.Throws<InputException>(() => TraceChecker.Check(Model, new MemoryStream(bytes, 0, length)));
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Check_AnyLineReplacedByAnother_NeverCertifiesAWorsePoint()
    {
        string[] lines = Text.Replace("objective 7\nbound 7\npoint 1 0 0 1", "objective 6\nbound 6\npoint 0 1 0 1")
            .Split('\n');
        for (int index = 0; index < lines.Length; index++)
        {
            foreach (string other in lines.Append("cutoff -6").Distinct())
            {
                string text = string.Join('\n', [.. lines[..index], other, .. lines[(index + 1)..]]);
                Exception fault = Record.Exception(() => Assert.Equal(Verdict.Refuted, Check(text).Verdict));
                Assert.True(fault is null or InputException, $"{fault}\n{text}");
            }
        }
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData(" ", " \t ")]
    [InlineData("end\n", "end")]
    [InlineData("end\n", "end\n\n# done")]
    public void Check_OtherWhiteSpace_IsCertified(string old, string replacement) =>
        Assert.Equal(Verdict.Certified, Check(Text.Replace(old, replacement, StringComparison.Ordinal)).Verdict);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Check_WordsAcrossTheEndOfTheBuffer_IsCertified()
    {
        for (int padding = 0; padding < 1100; padding++)
        {
            Assert.Equal(Verdict.Certified, Check(new string('#', padding) + "\n" + Text).Verdict);
        }
    }

    /// <summary>
    /// Each trace holds its model's hash, so <c>logic</c> also fixes version 2 of the canonical form.
    /// </summary>
    [Theory]
    [InlineData("lattice", "7334", "define")]
    [InlineData("logic", "14", "case")]
    [InlineData("lots", "1843/14", "eliminate")]
    [InlineData("projective", "341", "walks")]
    [InlineData("starts", "5.75", "integral")]
    public void Check_StoredVersion2Trace_IsCertified(string name, string optimum, string rule)
    {
        string path = Path.Combine(AppContext.BaseDirectory, "Fixtures", "version-2", name);

        CheckResult result = TraceChecker.Check(LinearModel.Read(path + ".lp"), path + ".trace");

        Assert.Equal((Verdict.Certified, Rational.Parse(optimum)), (result.Verdict, result.Objective));
        Assert.Contains(rule, result.Steps.Keys);
    }

    [Fact]
    public void Check_LaterVersion_IsRefused()
    {
        string text = Text.Replace("certify-trace 1", "certify-trace 3", StringComparison.Ordinal);

        InputException fault = Assert.Throws<InputException>(() => Check(text));

        Assert.Equal("trace(1): the trace is of version 3, and only versions 1 to 2 can be read", fault.Message);
    }

    [Theory]
    [InlineData("min| x|general| x", "below 0", "'below' needs a trace of version 2")]
    [InlineData("min| x|st| x >= 0|general| x", "reduce r0", "expected the end of the line")]
    [InlineData("min| x|general| x", "round x0 1 less 1", "'less'")]
    [InlineData("min| x", "close", "the model has a continuous variable, which needs a trace of version 2")]
    [InlineData("min| x|bounds| x >= 2|general| x|semi| x", "close", "the model has a logical constraint")]
    public void Check_Version1WithWhatCameLater_IsRefused(string modelText, string step, string cause)
    {
        var model = LinearModel.Parse($"{modelText}|end".Replace('|', '\n'));
        string text = Traces.Text(model, $"claim limit ; bound 0 ; proof ; {step} ; cutoff -1 ; scale 1 ; close ; end")
            .Replace("certify-trace 2", "certify-trace 1", StringComparison.Ordinal);

        InputException fault = Assert.Throws<InputException>(() => TraceChecker.Check(model, Traces.Stream(text)));

        Assert.Contains(cause, fault.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_MissingFile_IsRefused() =>
        Assert.Throws<InputException>(() => TraceChecker.Check(Model, TracePath + ".missing"));

    [Fact]
    public void Check_Stream_IsLeftOpen()
    {
        using MemoryStream stream = Traces.Stream(Text);

        TraceChecker.Check(Model, stream);

        Assert.True(stream.CanRead);
    }

    [Fact]
    public void Check_Cancelled_Throws() =>
        Assert.Throws<OperationCanceledException>(() => TraceChecker.Check(Model, TracePath, new(canceled: true)));

    private static CheckResult Check(string text) => TraceChecker.Check(Model, Traces.Stream(text));

    private static string ChecksOf(CheckResult result) =>
        string.Join(", ", result.Checks.Select(check => $"{check.Name} {check.Count}"));
}
