using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Certify.Tests.Audit;

/// <summary>Opens a local page in headless Chromium, which CHROME_BIN names or else is on the path.</summary>
internal static partial class Browser
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    /// <summary>
    /// The value of a script's expression on the page. The page's security policy is taken out so that the script can
    /// run, which also means that any script smuggled into the page would run.
    /// </summary>
    public static JsonElement Evaluate(Desk desk, string page, string expression)
    {
        string probe = $"<script>onload = () => document.title = JSON.stringify({expression})</script>";
        string path = desk.Save("probed.html", page.Replace("Content-Security-Policy", "none") + probe);
        string title = Title().Match(Run(desk, path, "--dump-dom")).Groups[1].Value;
        return JsonSerializer.Deserialize<JsonElement>(WebUtility.HtmlDecode(title));
    }

    public static int PrintedPages(Desk desk, string page)
    {
        Run(desk, desk.Save("printed.html", page), "--print-to-pdf=" + desk.PathOf("printed.pdf"));
        return PdfPage().Count(File.ReadAllText(desk.PathOf("printed.pdf")));
    }

    private static string Run(Desk desk, string path, string action)
    {
        string[] arguments =
        [
            "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--window-size=1024,768",
            "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=" + desk.PathOf("profile"), action,
            new Uri(path).AbsoluteUri,
        ];
        var start = new ProcessStartInfo(Find(), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
        }

        Assert.True(process.HasExited && process.ExitCode == 0, $"Chromium failed: {errors.Result}");
        return output.Result;
    }

    private static string Find() =>
        Environment.GetEnvironmentVariable("CHROME_BIN")
        ?? Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException("Chromium is missing: run tools/install-dependencies, or set CHROME_BIN.");

    [GeneratedRegex("<title>(.*?)</title>", RegexOptions.Singleline)]
    private static partial Regex Title();

    [GeneratedRegex(@"/Type\s*/Page\b")]
    private static partial Regex PdfPage();
}
