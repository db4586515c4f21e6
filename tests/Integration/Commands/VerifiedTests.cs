namespace Certify.Tests.Integration;

public sealed class VerifiedTests : IDisposable
{
    private const string Endless = """
        Minimize
         cost: x
        Subject To
         low: 3 x - 3 y + z >= 1
        Bounds
         x free
         y free
        General
         x y
        End
        """;

    // Nothing bounds x, so no row can stand for the indicator.
    private const string Unguarded = """
        Minimize
         cost: x + 5 b
        Subject To
         some: x - y = 0
         pick: b = 0 -> x >= 3
         cap: b = 1 -> y <= 7
        Binary
         b
        End
        """;

    private readonly Scratch scratch = new();

    public VerifiedTests() => scratch.CopyExamples();

    [Theory]
    [InlineData("optimal", "solve @release-plan.lp")]
    [InlineData("optimal", "solve @pit.mps --plain")]
    [InlineData("optimal", "solve @guarded.lp")]
    [InlineData("infeasible", "solve @launch.lp")]
    [InlineData("unbounded", "solve @endless.lp")]
    [InlineData("optimal", "check @masts.lp @masts.trace --cross none")]
    [InlineData("optimal", "audit @release-plan.lp @release-plan.sol --cross none")]
    [InlineData("limit", "audit @release-plan.lp @release-plan-rival.sol --gap 20% --cross none")]
    [InlineData(null, "audit @release-plan.lp @release-plan-rival.sol --claim feasible --cross none")]
    [InlineData("infeasible", "audit @launch.lp @none.sol --cross none")]
    [InlineData("unbounded", "audit @endless.lp @endless.sol --cross none")]
    public void Verified_TrueClaim_IsCertifiedByBothCheckers(string? status, string command)
    {
        scratch.Write("guarded.lp", Unguarded.Replace("Binary", "Bounds\n x <= 9\n y <= 9\nBinary"));
        scratch.Write("endless.lp", Endless);
        scratch.Write("endless.sol", "# Status = unbounded\n");
        scratch.Write("none.sol", "# Status = infeasible\n");

        var outcome = Run($"{command} --verified --json").Expect(0);

        Assert.Equal((status, "passed"), (outcome["status"], ResultOf(outcome)));
        Assert.Null(ResultOf(Run($"{command} --json").Expect(0)));
    }

    [Theory]
    [InlineData("check-vipr @plan.vipr.gz --model @release-plan.lp")]
    [InlineData("audit @release-plan.lp @plan.vipr.gz --cross none")]
    [InlineData("audit @release-plan.lp @release-plan.sol --proof @plan.vipr.gz --cross none")]
    [InlineData("audit @release-plan.lp @release-plan.sol --proof @plan.trace.gz --cross none")]
    public void Verified_ProofInAFile_IsReadAgain(string command)
    {
        Run("solve @release-plan.lp --trace @plan.trace.gz").Expect(0);
        Run("export @release-plan.lp @plan.trace.gz --vipr @plan.vipr.gz").Expect(0);

        Assert.Equal("passed", ResultOf(Run($"{command} --verified --json").Expect(0)));
    }

    [Fact]
    public void Verified_CertificateWithoutAModel_IsUndecidedOrRefuted()
    {
        var certificates = Repository.PathOf("tests/Vipr/Certificates");

        var valid = Tool.Run("check-vipr", $"{certificates}/valid/rounding.vipr", "--verified", "--json").Expect(3);
        var forged = Tool.Run("check-vipr", $"{certificates}/forged/lin-wrong-sign.vipr", "--verified", "--json");

        Assert.Equal(("undecided", "failed"), (valid["verdict"], ResultOf(valid)));
        Assert.Contains("--model", valid["unverified"]);
        Assert.Null(ResultOf(forged.Expect(1)));
    }

    [Fact]
    public void Verified_TraceWithProximity_SolvesAgain()
    {
        var model = Repository.PathOf("tests/Certifier/Fixtures/every-rule.lp");
        var trace = Repository.PathOf("tests/Certifier/Fixtures/version-1.trace");

        var outcome = Tool.Run("check", model, trace, "--cross", "none", "--verified", "--json").Expect(0);

        Assert.Equal(("7", "passed"), (outcome["bound"], ResultOf(outcome)));
    }

    [Fact]
    public void Verified_NoProofThatExports_IsUndecidedAndSaysWhy()
    {
        scratch.Write("unguarded.lp", Unguarded);
        Run("solve @unguarded.lp").Expect(0);

        var outcome = Run("solve @unguarded.lp --verified --json --report @report.html").Expect(3);

        Assert.Equal(("undecided", "failed"), (outcome["verdict"], ResultOf(outcome)));
        Assert.Contains("VIPR cannot express", outcome["unverified"]);
        Assert.Contains("but not verified: ", Run("solve @unguarded.lp --verified").Expect(3).Output);
        Assert.Contains("proved, but not verified", File.ReadAllText(scratch["report.html"]));
    }

    [Fact]
    public void Verified_FalseClaim_StaysRefuted() => Assert.Null(
        ResultOf(Run("audit @release-plan.lp @release-plan-rival.sol --cross none --verified --json").Expect(1)));

    [Fact]
    public void Verified_Report_SaysSoAndRepeatsTheFlag()
    {
        Run("solve @release-plan.lp --verified --report @report.html").Expect(0);

        var page = File.ReadAllText(scratch["report.html"]);

        Assert.Contains("proved correct has confirmed it", page);
        Assert.Contains("--verified", page);
    }

    public void Dispose() => scratch.Dispose();

    private static string? ResultOf(Outcome outcome) => outcome.Json.GetProperty("checks").EnumerateArray()
        .Where(check => check.GetProperty("name").GetString() == "verified")
        .Select(check => check.GetProperty("result").GetString())
        .SingleOrDefault();

    private Outcome Run(string command) =>
        Tool.Run([.. command.Split(' ').Select(word => word[0] == '@' ? scratch[word[1..]] : word)]);
}
