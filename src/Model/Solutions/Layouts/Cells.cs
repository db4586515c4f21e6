using System.Text;

namespace Certify.Model;

/// <summary>Cuts a line of a table into cells. Quotes are as in CSV, and <c>x[1,2]</c> needs none.</summary>
internal static class Cells
{
    /// <summary>The cells without the blanks around them, and without empty cells at the end.</summary>
    /// <param name="line">The line.</param>
    /// <param name="separator">The character between cells. A space stands for any run of blanks.</param>
    public static List<string> Split(string line, char separator)
    {
        var cells = new List<string>();
        for (int at = 0; at < line.Length; at++)
        {
            while (at < line.Length && char.IsWhiteSpace(line[at]) && (separator == ' ' || line[at] != separator))
            {
                at++;
            }

            bool quoted = at < line.Length && line[at] == '"';
            string start = quoted ? ReadQuoted(line, ref at) : "";
            int end = EndOfCell(line, at, separator);
            cells.Add((start + line[at..end]).Trim());
            at = end;
        }

        while (cells.Count > 0 && cells[^1].Length == 0)
        {
            cells.RemoveAt(cells.Count - 1);
        }

        return cells;
    }

    private static string ReadQuoted(string line, ref int at)
    {
        var text = new StringBuilder();
        for (at++; at < line.Length; at++)
        {
            if (line[at] == '"' && (++at == line.Length || line[at] != '"'))
            {
                break;
            }

            text.Append(line[at]);
        }

        return text.ToString();
    }

    private static int EndOfCell(string line, int from, char separator)
    {
        int open = 0;
        int firstInside = -1;
        for (int at = from; at < line.Length; at++)
        {
            char letter = line[at];
            if (letter == separator || (separator == ' ' && char.IsWhiteSpace(letter)))
            {
                if (open == 0)
                {
                    return at;
                }

                firstInside = firstInside < 0 ? at : firstInside;
            }
            else if (letter is '[' or '(')
            {
                open++;
            }
            else if (letter is ']' or ')' && open > 0 && --open == 0)
            {
                firstInside = -1;
            }
        }

        return firstInside < 0 ? line.Length : firstInside;
    }
}
