using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Certify.MSBuild;

/// <summary>A line from <c>certify msbuild</c>: severity, code, file, line and text, separated by tabs.</summary>
internal sealed class Diagnostic(string severity, string code, string file, int line, string text)
{
    public bool IsError => severity == "error";

    public bool IsMessage => severity == "message";

    public static Diagnostic? Parse(string output) =>
        output.Split('\t') is { Length: 5 } fields && int.TryParse(fields[3], out var line)
            ? new Diagnostic(fields[0], fields[1], fields[2], line, fields[4])
            : null;

    public static Diagnostic ToolFailure(string file, string text) => new("error", "CERT9001", file, 0, text);

    public void Report(TaskLoggingHelper log, string label)
    {
        if (IsMessage)
        {
            log.LogMessage(MessageImportance.High, "{0}: {1}", label, text);
        }
        else if (IsError)
        {
            log.LogError(null, code, null, file, line, 0, 0, 0, "{0}", text);
        }
        else
        {
            log.LogWarning(null, code, null, file, line, 0, 0, 0, "{0}", text);
        }
    }
}
