using System.Globalization;
using System.Text.Json;
using Certify.Cli;

namespace Certify.Tests.Integration;

/// <summary>What a run of a program printed, and how it ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, which must be one JSON object and nothing else.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public string? this[string field] => Json.GetProperty(field).GetString();

    /// <summary>Fails with everything that was printed, unless the run ended with this code.</summary>
    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}.\n{Output}\n{Error}");
        return this;
    }
}

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    public static Outcome Run(params string[] arguments) => Run(arguments, CancellationToken.None);

    public static Outcome Run(string[] arguments, CancellationToken cancellation)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var error = new StringWriter(CultureInfo.InvariantCulture);
        var code = Application.Run(arguments, new Terminal(output, error), cancellation);
        return new Outcome(code, output.ToString(), error.ToString());
    }
}
