namespace Certify.Model;

internal enum LpToken
{
    Name,

    /// <summary>A name with a colon after it.</summary>
    Label,
    Number,
    Plus,
    Minus,
    AtMost,
    AtLeast,
    Equal,
    Times,
    Other,
    EndOfFile,
}

/// <summary>Cuts an LP file into tokens, one at a time. <see cref="Text"/> is valid until the next one.</summary>
internal sealed class LpScanner(LineReader lines)
{
    private int start;
    private int end;
    private int position;
    private bool hasLine;

    public LpToken Token { get; private set; }

    public ReadOnlySpan<byte> Text => lines.Current[start..end];

    /// <summary>Whether the token is the first of its line. So is the end of the file.</summary>
    public bool StartsLine { get; private set; }

    public bool IsIndented => start > 0;

    public bool IsSign => Token is LpToken.Plus or LpToken.Minus;

    public bool IsRelation => Token is LpToken.AtMost or LpToken.AtLeast or LpToken.Equal;

    /// <summary>What follows the token on its line, up to the next blank or comment.</summary>
    public ReadOnlySpan<byte> NextWord
    {
        get
        {
            ReadOnlySpan<byte> line = lines.Current;
            int from = SkipBlanks(line, position);
            int to = from;
            while (to < line.Length && line[to] is > (byte)' ' and not ((byte)'\\' or (byte)':'))
            {
                to++;
            }

            return line[from..to];
        }
    }

    /// <summary>Passes over <see cref="NextWord"/>, and a colon after it.</summary>
    public void SkipWord()
    {
        ReadOnlySpan<byte> line = lines.Current;
        position = SkipBlanks(line, SkipBlanks(line, position) + NextWord.Length);
        position += position < line.Length && line[position] == ':' ? 1 : 0;
    }

    public void Advance()
    {
        StartsLine = false;
        ReadOnlySpan<byte> line = hasLine ? lines.Current : default;
        for (start = SkipBlanks(line, position); start >= line.Length || line[start] == '\\';)
        {
            StartsLine = true;
            hasLine = lines.MoveNext();
            if (!hasLine)
            {
                (start, end, position, Token) = (0, 0, 0, LpToken.EndOfFile);
                return;
            }

            line = lines.Current;
            start = SkipBlanks(line, 0);
        }

        Token = Scan(line);
        position = end;
        if (Token is LpToken.Name or LpToken.Number)
        {
            TakeColon(line);
        }
    }

    private static int SkipBlanks(ReadOnlySpan<byte> line, int from)
    {
        while (from < line.Length && line[from] <= ' ')
        {
            from++;
        }

        return from;
    }

    private static int SkipDigits(ReadOnlySpan<byte> line, int from)
    {
        while (At(line, from) is (>= '0' and <= '9') or '.')
        {
            from++;
        }

        return from;
    }

    private static char At(ReadOnlySpan<byte> line, int index) => index < line.Length ? (char)line[index] : ' ';

    private static int EndOfNumber(ReadOnlySpan<byte> line, int from)
    {
        int to = SkipDigits(line, from);
        int exponent = At(line, to + 1) is '+' or '-' ? to + 2 : to + 1;
        if (At(line, to) is 'e' or 'E' && char.IsAsciiDigit(At(line, exponent)))
        {
            return SkipDigits(line, exponent);
        }

        return At(line, to) == '/' && char.IsAsciiDigit(At(line, to + 1)) ? SkipDigits(line, to + 1) : to;
    }

    // Operators belong to a name only within its brackets, as in flow[a-b].
    private static int EndOfName(ReadOnlySpan<byte> line, int from)
    {
        int open = 0;
        int firstOperator = -1;
        for (; At(line, from) is > ' ' and not '\\'; from++)
        {
            switch ((char)line[from])
            {
                case '[' or '(':
                    open++;
                    break;
                case ']' or ')' when open > 0:
                    firstOperator = --open == 0 ? -1 : firstOperator;
                    break;
                case '+' or '-' or '<' or '>' or '=' or ':' or '*' or '^' when open == 0:
                    return from;
                case '+' or '-' or '<' or '>' or '=' or ':' or '*' or '^' when firstOperator < 0:
                    firstOperator = from;
                    break;
            }
        }

        return firstOperator < 0 ? from : firstOperator;
    }

    private LpToken Scan(ReadOnlySpan<byte> line)
    {
        char first = (char)line[start];
        char second = At(line, start + 1);
        (LpToken token, end) = first switch
        {
            '+' => (LpToken.Plus, start + 1),
            '-' => second == '>' ? (LpToken.Other, start + 2) : (LpToken.Minus, start + 1),
            '<' => (LpToken.AtMost, start + (second == '=' ? 2 : 1)),
            '>' => (LpToken.AtLeast, start + (second == '=' ? 2 : 1)),
            '=' when second is '<' or '>' => (second == '<' ? LpToken.AtMost : LpToken.AtLeast, start + 2),
            '=' => (LpToken.Equal, start + (second == '=' ? 2 : 1)),
            '*' => (LpToken.Times, start + 1),
            '[' or ']' or '^' or ':' or ',' or ';' or '/' => (LpToken.Other, start + 1),
            >= '0' and <= '9' => (LpToken.Number, EndOfNumber(line, start)),
            '.' when char.IsAsciiDigit(second) => (LpToken.Number, EndOfNumber(line, start)),
            _ => (LpToken.Name, EndOfName(line, start)),
        };
        return token;
    }

    // A label may start with a digit, though a variable may not.
    private void TakeColon(ReadOnlySpan<byte> line)
    {
        int nameEnd = Token == LpToken.Number && StartsLine ? EndOfName(line, start) : end;
        int colon = SkipBlanks(line, nameEnd);
        if (At(line, colon) == ':')
        {
            (Token, end, position) = (LpToken.Label, nameEnd, colon + 1);
        }
    }
}
