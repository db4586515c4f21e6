using System.Text;
using System.Text.Unicode;

namespace Certify.Model;

/// <summary>Brings text into UTF-8, however it was saved.</summary>
internal static class TextEncoding
{
    public static string Decode(ReadOnlySpan<byte> utf8) => Encoding.UTF8.GetString(utf8);

    /// <summary>Converts a stream that is UTF-16 or UTF-32, told by its byte-order mark or its zero bytes.</summary>
    public static Stream ToUtf8(Stream stream)
    {
        byte[] start = new byte[4];
        ReadOnlyMemory<byte> head = start.AsMemory(0, stream.ReadAtLeast(start, start.Length, false));
        Encoding? wide = head.Span switch
        {
            [0xFF, 0xFE, 0, 0] or [not 0, 0, 0, 0] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF] or [0, 0, 0, not 0] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => null,
        };
        var whole = new FramedStream(head, stream);
        return wide is null ? whole : Encoding.CreateTranscodingStream(whole, wide, Encoding.UTF8);
    }

    /// <summary>
    /// Cleans a line that is not ASCII. What is not UTF-8 is taken as Windows-1252. Invisible marks go, and the
    /// spaces and minus sign of a word processor become plain ones, so that none of them can hide in a name.
    /// </summary>
    public static byte[] Clean(ReadOnlySpan<byte> line)
    {
        Encoding encoding = Utf8.IsValid(line) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var clean = new StringBuilder(line.Length);
        foreach (char letter in encoding.GetString(line))
        {
            if (letter is not ('\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060'))
            {
                clean.Append(letter == '\u2212' ? '-' : letter > 0x7F && char.IsSeparator(letter) ? ' ' : letter);
            }
        }

        return Encoding.UTF8.GetBytes(clean.ToString());
    }

    /// <summary>Whether the text has a combining accent, which makes it differ from text that looks the same.</summary>
    public static bool HasSeparateAccent(ReadOnlySpan<byte> utf8) => utf8.Contains((byte)0xCC);

    /// <summary>Whether the text is the keyword, which must be given in lower case, in any letter case.</summary>
    public static bool IsWord(this ReadOnlySpan<byte> text, ReadOnlySpan<byte> keyword)
    {
        if (text.Length != keyword.Length)
        {
            return false;
        }

        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] + (char.IsAsciiLetterUpper((char)text[index]) ? 0x20 : 0) != keyword[index])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The text without the blanks and control characters around it.</summary>
    public static ReadOnlySpan<byte> TrimBlanks(this ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && text[0] <= ' ')
        {
            text = text[1..];
        }

        while (!text.IsEmpty && text[^1] <= ' ')
        {
            text = text[..^1];
        }

        return text;
    }
}
