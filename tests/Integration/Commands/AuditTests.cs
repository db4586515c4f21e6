using System.CommandLine.Parsing;
using System.Net;
using System.Text.RegularExpressions;

namespace Certify.Tests.Integration;

public sealed class AuditTests : IDisposable
{
    private static readonly string Plan = Repository.Example("release-plan.lp");
    private static readonly string Rival = Repository.Example("release-plan-rival.sol");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("grocer 1", "infeasible")]
    [InlineData("=obj= 20\nkiosk 1\ncatalogue 1", "wrong-objective")]
    [InlineData("kiosk 1\ncatalogue 1", "suboptimal")]
    [InlineData("infeasible", "not-infeasible")]
    [InlineData("unbounded", "not-unbounded")]
    public void Audit_FalseClaim_GivesItsReason(string solution, string reason)
    {
        var outcome = Tool.Run("audit", Plan, scratch.Write("a.sol", solution), "--cross", "none", "--json").Expect(1);

        Assert.Equal(("refuted", reason), (outcome["verdict"], outcome["reason"]));
    }

    [Fact]
    public void Audit_SuboptimalPoint_WritesEvidenceThatHolds()
    {
        var (trace, better, report) = (scratch["t.trace"], scratch["better.sol"], scratch["r.html"]);
        Tool.Run("audit", Plan, Rival, "--cross", "none", "--trace", trace, "--better", better, "--report", report)
            .Expect(1);
        var page = WebUtility.HtmlDecode(File.ReadAllText(report));
        var command = Regex.Match(page, "<pre>certify (.*)</pre>").Groups[1].Value;

        var again = Tool.Run([.. CommandLineParser.SplitCommandLine(command.Replace('\'', '"')), "--cross", "none"]);
        var best = Tool.Run("audit", Plan, better, "--proof", trace, "--cross", "none", "--json");

        Assert.Contains("--proof", command);
        Assert.Contains("the optimum is 96", again.Expect(1).Output);
        Assert.Equal("96", best.Expect(0)["objective"]);
    }

    [Fact]
    public void Audit_ContinuousModel_IsOpenUntilAPeerFindsABetterPoint()
    {
        string[] audit = ["audit", scratch.Write("m.lp", "min x st\n 3 x >= 1\nend"), scratch.Write("a.sol", "x 1")];

        Tool.Run([.. audit, "--cross", "none"]).Expect(3);
        var outcome = Tool.Run([.. audit, "--cross", "z3", "--cross-limit", "120", "--json"]).Expect(1);

        Assert.Equal("suboptimal", outcome["reason"]);
    }

    [Theory]
    [InlineData("kisok 1", "--json", "the nearest name is 'kiosk'")]
    [InlineData("kiosk 0", "--claim=best", "optimal or feasible")]
    [InlineData("kiosk 0", "--tolerance=-1", "not negative")]
    [InlineData("kiosk 0", "--integer-tolerance=0.5", "below 0.5")]
    public void Audit_BadInput_SaysWhy(string solution, string option, string message) =>
        Assert.Contains(message, Tool.Run("audit", Plan, scratch.Write("a.sol", solution), option).Expect(2).Error);

    [Theory]
    [InlineData("release-plan.lp", 0, "The solution is the best possible")]
    [InlineData("schedule.lp", 1, "The proof does not hold")]
    public void Check_WithAReport_StatesTheVerdict(string model, int exitCode, string headline)
    {
        Tool.Run("solve", Plan, "--trace", scratch["t"]).Expect(0);

        Tool.Run("check", Repository.Example(model), scratch["t"], "--cross", "none", "--report", scratch["r.html"])
            .Expect(exitCode);

        Assert.Contains($"<h1>{headline}</h1>", File.ReadAllText(scratch["r.html"]));
    }
}
