using System.Text.Json;
using System.Xml.Linq;

namespace Certify.Cli;

/// <summary>The gate's result, for people, scripts and CI servers.</summary>
internal sealed class GateReport(IReadOnlyList<GateCase> cases)
{
    private const string MarkdownSymbols = @"\`*_[]<>|&~$";

    private readonly GateResult worst = cases.Select(one => one.Result).DefaultIfEmpty().Max();

    public int ExitCode => worst == GateResult.Unreadable ? Cli.ExitCode.BadInput : Cli.ExitCode.Of(Verdict);

    public Verdict Verdict => worst switch
    {
        GateResult.Passed => Verdict.Certified,
        GateResult.Failed => Verdict.Refuted,
        _ => Verdict.Undecided,
    };

    /// <summary>Such as "4 passed, 1 failed".</summary>
    public string Tally => cases.Count == 0
        ? "this shard has no model"
        : string.Join(
            ", ", cases.GroupBy(one => one.Result).OrderBy(g => g.Key).Select(g => $"{g.Count()} {g.First().Word}"));

    public void WriteText(Terminal terminal, string note)
    {
        foreach (var one in cases)
        {
            terminal.Field(one.Word, $"{one.Name}: {one.Detail}");
        }

        terminal.Conclude(Verdict, Tally + note);
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("verdict", Verdict.Word());
        json.WriteString("summary", Tally);
        json.WriteStartArray("models");
        foreach (var one in cases)
        {
            json.WriteStartObject();
            json.WriteString("model", one.Name);
            json.WriteString("result", one.Word);
            json.WriteString("detail", one.Detail);
            json.WriteString("status", one.Found?.Status.Word());
            json.WriteExact("objective", one.Found?.Objective);
            if (one.Found?.Work is { } work)
            {
                json.WriteNumber("pushes", work.Pushes);
                json.WriteNumber("states", work.States);
                json.WriteNumber("branches", work.Branches);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public void WriteJUnit(string path)
    {
        var suite = new XElement(
            "testsuite",
            new XAttribute("name", "certify gate"),
            new XAttribute("tests", cases.Count),
            new XAttribute("failures", cases.Count(one => one.Result == GateResult.Failed)),
            new XAttribute("errors", cases.Count(one => one.Result is GateResult.Undecided or GateResult.Unreadable)),
            new XAttribute("time", Math.Round(cases.Sum(one => one.Elapsed.TotalSeconds), 3)),
            cases.Select(TestCase));
        AtomicFile.Write(path, new XDocument(new XElement("testsuites", suite)).Save);
    }

    public void WriteMarkdown(string path) => AtomicFile.WriteText(path, output =>
    {
        output.WriteLine($"## Certify gate: {Tally}");
        output.WriteLine();
        output.WriteLine("| Model | Result | Detail | Pushes | States | Branches |");
        output.WriteLine("|---|---|---|--:|--:|--:|");
        foreach (var one in cases.OrderByDescending(one => one.Result))
        {
            var result = one.Result == GateResult.Passed ? one.Word : $"**{one.Word}**";
            var work = one.Found?.Work;
            output.WriteLine(
                $"| {Cell(one.Name)} | {result} | {Cell(one.Detail)} "
                + $"| {work?.Pushes:N0} | {work?.States:N0} | {work?.Branches:N0} |");
        }
    });

    private static XElement TestCase(GateCase one) => new(
        "testcase",
        new XAttribute("classname", "gate"),
        new XAttribute("name", one.Name),
        new XAttribute("time", Math.Round(one.Elapsed.TotalSeconds, 3)),
        one.Result == GateResult.Passed ? null : new XElement(
            one.Result == GateResult.Failed ? "failure" : "error",
            new XAttribute("message", Terminal.Printable(one.Detail))));

    private static string Cell(string text) => string.Concat(Terminal.Printable(text).Select(
        character => MarkdownSymbols.Contains(character) ? $"\\{character}" : $"{character}"));
}
