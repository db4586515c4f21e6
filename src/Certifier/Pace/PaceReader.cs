using System.Text;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>The words that PACE's .gr and .td files are made of. A line that starts with c is a comment.</summary>
internal sealed class PaceReader(Stream stream, string name) : WordReader(stream, name, 'c')
{
    /// <summary>Reads the two words that start the first line.</summary>
    public void ReadSignature(string first, string second)
    {
        if (!NextLine() || !Ascii.Equals(ReadWord(first), first) || !Ascii.Equals(ReadWord(second), second))
        {
            throw Error($"the file must start with a line '{first} {second} ...'");
        }
    }

    public int ReadCount(string what) => InRange(ReadWord(what), what, 0, Array.MaxLength - 2);

    /// <summary>Reads a number from 1 to a count, and returns it counted from 0.</summary>
    public int ReadIndex(string what, int count) => ParseIndex(ReadWord(what), what, count);

    public int ParseIndex(ReadOnlySpan<byte> word, string what, int count) => InRange(word, what, 1, count) - 1;

    private int InRange(ReadOnlySpan<byte> word, string what, int least, int most)
    {
        Integer value = char.IsAsciiDigit((char)word[0]) ? ParseInteger(word) : -1;
        return value >= least && value <= most
            ? (int)(long)value
            : throw Unexpected($"{what} from {least} to {most}", word);
    }
}
