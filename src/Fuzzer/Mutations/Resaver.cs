using System.Text;

namespace Certify.Fuzzer;

/// <summary>What editors and archivers do to a text file without changing its meaning.</summary>
internal static class Resaver
{
    public static byte[] Resave(byte[] original, Dice dice)
    {
        string text = Encoding.UTF8.GetString(original);
        text = dice.Chance(30) ? text.Replace(' ', '\t') : text;
        text = dice.Chance(30) ? text.Replace("\n", dice.Pick(" \n", "\n\n"), StringComparison.Ordinal) : text;
        text = dice.Chance(30) ? text.TrimEnd() : text;
        text = dice.Chance(40) ? text.ReplaceLineEndings("\r\n") : text;
        Encoding encoding = dice.Pick(Encoding.ASCII, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];
        return dice.Chance(20) ? ByteMutator.Gzip(bytes) : bytes;
    }
}
