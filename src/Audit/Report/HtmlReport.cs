using Certify.Model;

namespace Certify.Audit;

/// <summary>
/// One self-contained page with no scripts: the finding in plain words first, then the evidence. Lists and pictures
/// are cut to a fixed size, and say so, so the page is about as long for any model.
/// </summary>
internal sealed class HtmlReport(ReportContent content, Html html)
{
    public static void Write(string path, ReportContent content) =>
        AtomicFile.WriteText(path, output => new HtmlReport(content, new Html(output)).WritePage());

    public void WritePage()
    {
        var words = PlainWords.Of(content);
        html.AddFixed("""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            """);
        html.Add($"<title>{content.Verdict}: {Subject()}</title><style>");
        html.AddFixed(StyleSheet());
        html.Add($"</style></head><body class=\"{content.Verdict.ToString().ToLowerInvariant()}\"><main>");
        html.Add($"<header><p class=\"subject\">{Subject()}</p><p class=\"verdict\">{content.Verdict}</p>");
        html.Add($"<h1>{words.Headline}</h1><p>{words.Meaning}</p></header>");
        WriteKeyFigures();
        html.Add($"<p class=\"grounds\">{char.ToUpperInvariant(content.Summary[0]) + content.Summary[1..]}.</p>");
        new EvidenceSections(content, html).Write();
        new BlockPicture(content.Model, content.Audit?.Point).Write(html);
        new DecompositionSection(content, html).Write();
        WriteChecks();
        WriteOpinions();
        WriteFiles();
        html.Add($"<footer>Written by Certify {content.Version}. Figures are exact unless marked ≈.</footer>");
        html.AddFixed("</main></body></html>");
    }

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private static string ShellWord(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./,:=+".Contains(letter))
            ? word
            : "'" + word.Replace("'", "'\\''") + "'";

    private string Subject()
    {
        string judged = Path.GetFileName(content.Files[1].Path);
        string model = Path.GetFileName(content.Files[0].Path);
        return $"{(content.Audit is null ? "Check" : "Audit")} of {judged} for {model}";
    }

    private void WriteKeyFigures()
    {
        AuditResult? audit = content.Audit;
        Rational? own = audit is null ? content.Replay!.Objective : audit.Point?.Objective;
        Rational? bound = audit is null ? content.Replay!.Bound : audit.Bound;
        bound = audit is null && content.Verdict == Verdict.Refuted ? null : bound;
        html.AddFixed("<dl class=\"figures\">");
        if (audit?.Point?.ObjectiveMatch == ObjectiveMatch.Wrong)
        {
            Figure("Stated value", content.Solution!.Objective!.Value);
        }

        Figure("The solution's value", own);
        if (audit?.Counterexample is not null)
        {
            Figure(audit.Status == Status.Optimal ? "Best possible" : "Best found", audit.Objective);
            if (own is Rational worse && audit.Objective is Rational better)
            {
                Figure($"Improvement ({Figures.Share(worse, better)})", Rational.Abs(better - worse));
            }
        }
        else if (bound is Rational limit)
        {
            Figure(limit == own ? "Best possible" : "Nothing is better than", limit);
            if (own is Rational value && value != limit)
            {
                Figure($"Gap ({Figures.Share(value, limit)})", Rational.Abs(limit - value));
            }
        }

        if (audit?.Point is PointAssessment point)
        {
            int demands = content.Model.Rows.Count + content.Model.Variables.Count + content.Model.IntegerCount;
            Figure("Requirements broken", $"{Figures.Grouped(point.BrokenCount)} of {Figures.Grouped(demands)}");
        }
        else if ((audit?.Failure ?? content.Replay?.Failure) is { } failure)
        {
            Figure("The proof fails at line", Figures.Grouped(failure.Line));
        }
        else if (content.Checks.Count > 0)
        {
            Figure("Checks passed", $"{content.Checks.Count(check => check.Passed)} of {content.Checks.Count}");
        }

        html.AddFixed("</dl>");
    }

    private void Figure(string label, Rational? value)
    {
        if (value is Rational known)
        {
            Figure(label, Figures.Brief(known));
        }
    }

    private void Figure(string label, string text) => html.Add($"<div><dt>{label}</dt><dd>{text}</dd></div>");

    private void WriteChecks()
    {
        if (content.Checks.Count == 0)
        {
            return;
        }

        html.AddFixed("<section id=\"checks\"><h2>Checks</h2>");
        html.Table(
            ["Result", "Check", "What it establishes", "#Times"],
            content.Checks.Select(check => new[]
            {
                check.Passed ? "✓ passed" : "✗ FAILED",
                check.Name,
                CheckMeanings.Of(check.Name),
                Figures.Grouped(check.Count),
            }));
        html.AddFixed("</section>");
    }

    private void WriteOpinions()
    {
        html.AddFixed("<section id=\"opinions\"><h2>Second opinions</h2>");
        if (content.Opinions.Count == 0)
        {
            html.AddFixed("<p>No other solver was asked.</p></section>");
            return;
        }

        html.AddFixed("<p>Other solvers were given the original model. Their agreement is no part of the proof.</p>");
        html.Table(
            ["Solver", "Result", "Detail"],
            content.Opinions.Select(opinion => new[] { opinion.Solver, opinion.Result, opinion.Detail }));
        html.AddFixed("</section>");
    }

    private void WriteFiles()
    {
        html.AddFixed("<section id=\"files\"><h2>Check it yourself</h2>");
        html.AddFixed("<p>With files that have these SHA-256 sums, this command reaches the verdict again.</p>");
        html.Add($"<pre>{string.Join(' ', content.Command.Select(ShellWord))}</pre>");
        html.Table(
            ["File", "Path", "SHA-256"],
            [
                .. content.Files.Select(file => new[] { file.Role, file.Path, file.Sha256() ?? "unknown" }),
                ["Model as read", "its canonical form", content.Model.Sha256],
            ]);
        html.AddFixed("</section>");
    }
}
