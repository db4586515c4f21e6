using System.Globalization;
using System.Text;
using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// Writes words with one blank between them. Values are integers or fractions, since viprchk reads no others.
/// </summary>
internal sealed class WordWriter(Stream stream)
{
    private const int LongestNumber = 24;

    private readonly byte[] buffer = new byte[1 << 16];
    private long flushed;
    private int length;
    private bool lineStarted;

    public long BytesWritten => flushed + length;

    public WordWriter Word(string word)
    {
        Separate();
        Append(Encoding.UTF8.GetBytes(word));
        return this;
    }

    public WordWriter Word(ReadOnlySpan<byte> word)
    {
        Separate();
        Append(word);
        return this;
    }

    public WordWriter Number(Integer value)
    {
        Separate();
        return Digits(value);
    }

    public WordWriter Value(Rational value) => value.IsInteger ? Number(value.Top) : Word(value.ToFractionString());

    /// <summary>Continues the present word with a number.</summary>
    public WordWriter Digits(Integer value)
    {
        if (value.IsSmall && buffer.Length - length >= LongestNumber)
        {
            ((long)value).TryFormat(buffer.AsSpan(length), out int written, default, CultureInfo.InvariantCulture);
            length += written;
        }
        else
        {
            Append(Encoding.ASCII.GetBytes(value.ToString()));
        }

        return this;
    }

    public void EndLine()
    {
        Append("\n"u8);
        lineStarted = false;
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        flushed += length;
        length = 0;
    }

    private void Separate()
    {
        if (lineStarted)
        {
            Append(" "u8);
        }

        lineStarted = true;
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        foreach (byte letter in text)
        {
            if (length == buffer.Length)
            {
                Flush();
            }

            buffer[length++] = letter;
        }
    }
}
