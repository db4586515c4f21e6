namespace Certify.Model;

/// <summary>
/// Numbers as a spreadsheet saves them under some locale, with a decimal comma or grouped thousands. What
/// <c>1,234</c> means is settled by the file's other numbers, never by the locale of this machine.
/// </summary>
internal sealed class LocalNumbers
{
    private const string GroupMarks = " '\u2019";

    private bool sawDecimalComma;
    private bool sawDecimalPoint;

    public static bool LooksNumeric(string text) => Rewrite(text, '.') is not null || Rewrite(text, ',') is not null;

    /// <summary>Learns from a number that can be read in only one way.</summary>
    public void Observe(string text)
    {
        if (text.AsSpan().ContainsAny('.', ','))
        {
            bool withPoint = Rewrite(text, '.') is not null;
            bool withComma = Rewrite(text, ',') is not null;
            sawDecimalPoint |= withPoint && !withComma;
            sawDecimalComma |= withComma && !withPoint;
        }
    }

    /// <summary>The number with a decimal point and no grouping, or null if it could be either of two.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="semicolons">Whether semicolons part the cells, which hints at a decimal comma.</param>
    public string? ToPlain(string text, bool semicolons)
    {
        string? withPoint = Rewrite(text, '.');
        string? withComma = text.AsSpan().ContainsAny('.', ',') ? Rewrite(text, ',') : null;
        if (withPoint is null || withComma is null)
        {
            return withPoint ?? withComma ?? text;
        }

        if (sawDecimalComma || sawDecimalPoint)
        {
            return sawDecimalComma == sawDecimalPoint ? null : sawDecimalComma ? withComma : withPoint;
        }

        return text.Contains('.') ? withPoint : semicolons ? withComma : null;
    }

    /// <summary>The plain number if the text is valid with this decimal mark, or else null.</summary>
    private static string? Rewrite(string text, char mark)
    {
        if (text.Length > 0 && IsDigits(text))
        {
            return text;
        }

        if (text.Equals("true", StringComparison.OrdinalIgnoreCase))
        {
            return "1";
        }

        if (text.Equals("false", StringComparison.OrdinalIgnoreCase))
        {
            return "0";
        }

        int split = text.Contains(mark) ? text.IndexOf(mark) : text.Length;
        string[] groups = text[..split].Split([mark == '.' ? ',' : '.', .. GroupMarks]);
        if (groups.Length > 1)
        {
            string lead = groups[0].TrimStart('+', '-');
            bool regular = lead.Length is >= 1 and <= 3 && lead[0] != '0'
                && Array.TrueForAll(groups[1..], group => group.Length == 3 && IsDigits(group));
            if (!regular)
            {
                return null;
            }
        }

        string plain = string.Concat(groups) + text[split..].Replace(mark, '.');
        return SolutionDraft.IsNumber(plain) ? plain : null;
    }

    private static bool IsDigits(string text) => !text.AsSpan().ContainsAnyExceptInRange('0', '9');
}
