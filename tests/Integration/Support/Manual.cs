using System.Text.RegularExpressions;

namespace Certify.Tests.Integration;

/// <summary>The examples in the documentation.</summary>
internal static class Manual
{
    /// <summary>The text of each fenced block of one language, in order.</summary>
    public static List<string> Blocks(string page, string language) =>
    [
        .. Regex.Matches(
                File.ReadAllText(Repository.PathOf(page)),
                $"^```{language}\n(.*?)^```",
                RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value),
    ];
}
