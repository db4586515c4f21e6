using System.Globalization;
using System.Numerics;
using System.Text;
using Certify.Model;

namespace Certify.Vipr;

/// <summary>Splits a certificate into words and numbers. Line breaks count as blanks, as the format has it.</summary>
internal sealed class CertificateReader(Stream stream, string name, ViprLimits limits, CancellationToken cancellation)
{
    private const int LongDigits = 18;

    private readonly byte[] buffer = new byte[limits.WordBytes + (1 << 16)];
    private int position;
    private int end;
    private long line = 1;

    /// <summary>The line of the last word.</summary>
    public int Line => (int)Math.Min(line, int.MaxValue);

    public InputException Fault(string cause) => new(name, Line, cause);

    public InputException Unexpected(string expected, ReadOnlySpan<byte> word) =>
        Fault($"expected {expected}, but found {Quote.Of(word)}");

    public void SkipComments()
    {
        while (SkipBlanks() && buffer[position] == '%')
        {
            SkipLine();
        }
    }

    /// <summary>The next word outside comments, valid until the next call; empty at the end of the file.</summary>
    public ReadOnlySpan<byte> TryRead()
    {
        SkipComments();
        return TakeWord();
    }

    public ReadOnlySpan<byte> Read(string expected) => Require(TryRead(), expected);

    /// <summary>The next word, even if it starts like a comment.</summary>
    public ReadOnlySpan<byte> ReadName(string expected)
    {
        SkipBlanks();
        return Require(TakeWord(), expected);
    }

    public void Expect(ReadOnlySpan<byte> keyword, string expected)
    {
        ReadOnlySpan<byte> word = Read(expected);
        if (!word.SequenceEqual(keyword))
        {
            throw Unexpected(expected, word);
        }
    }

    /// <summary>Passes over this text if it comes next, and says whether it did.</summary>
    public bool SkipOnThisLine(ReadOnlySpan<byte> text)
    {
        while ((position < end || Fill()) && buffer[position] is (byte)' ' or (byte)'\t')
        {
            position++;
        }

        while (end - position < text.Length && Fill())
        {
        }

        bool found = buffer.AsSpan(position, end - position).StartsWith(text);
        position += found ? text.Length : 0;
        return found;
    }

    public long ReadIndex(string expected) => ToIndex(Read(expected), expected);

    public int ReadCount(string expected) => ToCount(Read(expected), expected);

    public Rational ReadValue(string expected) => ToValue(Read(expected));

    public int ToCount(ReadOnlySpan<byte> word, string expected)
    {
        long count = ToIndex(word, expected);
        return count < 0 ? throw Unexpected(expected, word)
            : count > limits.Count ? throw Fault($"{expected} is past the limit of {limits.Count}")
            : (int)count;
    }

    public Rational ToValue(ReadOnlySpan<byte> word)
    {
        if (TryParseLong(word, out long small))
        {
            return small;
        }

        // Exact solvers write fractions far longer than a model's numbers may be.
        int slash = word.IndexOf((byte)'/');
        Integer denominator = Integer.One;
        if (TryParseInteger(slash < 0 ? word : word[..slash], out Integer numerator)
            && (slash < 0 || (TryParseInteger(word[(slash + 1)..], out denominator) && denominator.Sign > 0)))
        {
            cancellation.ThrowIfCancellationRequested();
            return Rational.Of(numerator, denominator);
        }

        NumberFault fault = NumberSyntax.Parse(word, out Rational value);
        return fault == NumberFault.None ? value : throw Fault(NumberSyntax.Explain(fault, word));
    }

    private static bool TryParseLong(ReadOnlySpan<byte> word, out long value)
    {
        bool negative = !word.IsEmpty && word[0] == '-';
        ReadOnlySpan<byte> digits = negative ? word[1..] : word;
        value = 0;
        if (digits.IsEmpty || digits.Length > LongDigits)
        {
            return false;
        }

        long magnitude = 0;
        foreach (byte digit in digits)
        {
            if (digit is < (byte)'0' or > (byte)'9')
            {
                return false;
            }

            magnitude = unchecked((magnitude * 10) + (digit - '0'));
        }

        value = negative ? -magnitude : magnitude;
        return true;
    }

    private static bool TryParseInteger(ReadOnlySpan<byte> word, out Integer value)
    {
        if (TryParseLong(word, out long small))
        {
            value = small;
            return true;
        }

        bool parsed = BigInteger.TryParse(
            Encoding.ASCII.GetString(word), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var large);
        value = large;
        return parsed;
    }

    // Control characters other than white space belong to a word, so that they are reported.
    private static bool IsBlank(byte letter) => letter is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r');

    private long ToIndex(ReadOnlySpan<byte> word, string expected) =>
        TryParseLong(word, out long index) ? index : throw Unexpected(expected, word);

    private ReadOnlySpan<byte> Require(ReadOnlySpan<byte> word, string expected) =>
        word.IsEmpty ? throw Fault($"the file ends where {expected} was expected") : word;

    /// <summary>Returns false at the end of the file.</summary>
    private bool SkipBlanks()
    {
        while (position < end || Fill())
        {
            byte letter = buffer[position];
            if (!IsBlank(letter))
            {
                return true;
            }

            line += letter == '\n' ? 1 : 0;
            position++;
        }

        return false;
    }

    private void SkipLine()
    {
        while ((position < end || Fill()) && buffer[position] is not ((byte)'\n' or (byte)'\r'))
        {
            position++;
        }
    }

    private ReadOnlySpan<byte> TakeWord()
    {
        int length = 0;
        do
        {
            ReadOnlySpan<byte> rest = buffer.AsSpan(position, end - position);
            while (length < rest.Length && !IsBlank(rest[length]))
            {
                length++;
            }

            if (length > limits.WordBytes)
            {
                throw Fault($"the word {Quote.Of(rest)} is longer than the limit of {limits.WordBytes} bytes");
            }
        }
        while (position + length == end && Fill());

        position += length;
        return buffer.AsSpan(position - length, length);
    }

    /// <summary>Moves what is unread to the front and reads more. Returns false at the end of the file.</summary>
    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        buffer.AsSpan(position, end - position).CopyTo(buffer);
        end -= position;
        position = 0;
        try
        {
            int count = stream.Read(buffer, end, buffer.Length - end);
            end += count;
            return count > 0;
        }
        catch (IOException fault)
        {
            throw Fault("cannot be read: " + fault.Message);
        }
    }
}
