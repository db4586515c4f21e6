using System.Text;

namespace Certify.Model;

/// <summary>
/// The syntax of a trace, as docs/trace-format.md defines it: keywords, numbers and names of forms. It knows
/// nothing of the model, and judges no step.
/// </summary>
internal sealed class TraceReader(Stream stream, string name) : WordReader(stream, name, '#')
{
    public const int Version = 1;

    private static readonly string[] Spellings =
    [
        "dual", "assume", "close", "propagate", "imply", "bag", "choice", "scale", "shrink", "cutoff", "entry", "leaf",
        "row", "round", "reduce", "tables", "tracked", "relaxed", "end-tables", "proximity", "columns", "transversal",
        "centre", "certify-trace", "model", "claim", "objective", "bound", "point", "ray", "proof", "end",
    ];

    /// <summary>The keyword of the present line.</summary>
    public Keyword Keyword { get; private set; } = Keyword.CertifyTrace;

    public static string Spell(Keyword keyword) => Spellings[(int)keyword];

    /// <summary>Reads the first line, which names the format and its version.</summary>
    public void ReadSignature()
    {
        if (!NextLine() || !ReadWord("a keyword").SequenceEqual("certify-trace"u8))
        {
            throw base.Error($"this is not a trace, which starts with 'certify-trace {Version}'");
        }

        Integer version = ReadInteger();
        if (version != Version)
        {
            throw Error($"the trace is of version {version}, and only version {Version} can be read");
        }
    }

    /// <summary>Moves to the next line, which must exist, and reads its keyword.</summary>
    public Keyword NextKeyword()
    {
        if (!NextLine())
        {
            throw Truncated();
        }

        ReadOnlySpan<byte> word = ReadWord("a keyword");
        for (int index = 0; index < Spellings.Length; index++)
        {
            if (Spellings[index].Length == word.Length && Ascii.Equals(word, Spellings[index]))
            {
                return Keyword = (Keyword)index;
            }
        }

        throw Unexpected("a keyword", word);
    }

    /// <summary>Reads <c>x3</c> or <c>r7</c>. The index may be out of any range.</summary>
    public (bool IsRow, Integer Index) ReadForm()
    {
        const string Expected = "a variable or a row, such as x3 or r7";
        ReadOnlySpan<byte> word = ReadWord(Expected);
        return word is [(byte)'x' or (byte)'r', >= (byte)'0' and <= (byte)'9', ..]
            ? (word[0] == 'r', ParseInteger(word[1..]))
            : throw Unexpected(Expected, word);
    }

    /// <summary>Reads an integer or a fraction <c>p/q</c>.</summary>
    public Rational ReadValue()
    {
        ReadOnlySpan<byte> word = ReadWord("a value");
        int slash = word.IndexOf((byte)'/');
        if (slash < 0)
        {
            return Rational.Of(ParseInteger(word));
        }

        Integer denominator = ParseInteger(word[(slash + 1)..]);
        return denominator.Sign > 0
            ? Rational.Of(ParseInteger(word[..slash]), denominator)
            : throw Unexpected("a fraction with a positive denominator", word);
    }

    /// <summary>Reads one of two words, and tells whether it is the first.</summary>
    public bool ReadEither(string first, string second)
    {
        ReadOnlySpan<byte> word = ReadWord("another word");
        bool isFirst = Ascii.Equals(word, first);
        return isFirst || Ascii.Equals(word, second) ? isFirst : throw Unexpected($"{first} or {second}", word);
    }

    /// <summary>In a last line that was cut short, any fault is put down to that.</summary>
    public override InputException Error(string cause) =>
        IsExhausted && Keyword != Keyword.End ? Truncated() : base.Error(cause);

    public InputException Truncated() => base.Error("the trace is truncated: it stops before its 'end' line");
}
