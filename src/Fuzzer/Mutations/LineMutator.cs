using System.Globalization;
using System.Numerics;
using System.Text;

namespace Certify.Fuzzer;

/// <summary>Changes to lines, words and numbers, for any format that is made of them.</summary>
internal static class LineMutator
{
    public static List<string> Split(byte[] text) =>
        [.. Encoding.Latin1.GetString(text).Split('\n', StringSplitOptions.RemoveEmptyEntries)];

    public static byte[] Join(List<string> lines) => Encoding.Latin1.GetBytes(string.Join('\n', lines) + "\n");

    public static void Mutate(List<string> lines, int at, Dice dice)
    {
        int other = dice.Chance(60) ? Math.Min(at + 1, lines.Count - 1) : dice.Below(lines.Count);
        switch (dice.Below(10))
        {
            case 0 when lines.Count > 1:
                lines.RemoveAt(at);
                break;
            case 1:
                lines.Insert(at, lines[dice.Chance(50) ? at : other]);
                break;
            case 2:
                (lines[at], lines[other]) = (lines[other], lines[at]);
                break;
            default:
                lines[at] = MutateWords(lines[at], lines[other], dice);
                break;
        }
    }

    /// <summary>
    /// Changes the last integer in a word, as in <c>-7</c>, <c>x3</c> or <c>1/2</c>, or turns a relation.
    /// </summary>
    public static string MutateWord(string word, Dice dice)
    {
        int digits = word.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        if (digits == word.Length)
        {
            return word switch
            {
                "<=" => ">=",
                ">=" => "<=",
                "L" or "G" or "E" => dice.Pick("L", "G", "E"),
                "i" => "ii",
                "ii" => "i",
                _ => dice.Pick("", "0", "-", word + word, word.ToUpperInvariant()),
            };
        }

        int start = digits > 0 && word[digits - 1] == '-' ? digits - 1 : digits;
        BigInteger value = BigInteger.Parse(word.AsSpan(start), CultureInfo.InvariantCulture);
        BigInteger changed = dice.Below(12) switch
        {
            < 3 => value + 1,
            < 6 => value - 1,
            6 => 0,
            7 => -value,
            8 => value * 2,
            9 => value / 2,
            10 => dice.Between(-1, 9),
            _ => dice.Sign() * dice.Huge(),
        };
        return word[..start] + changed.ToString(CultureInfo.InvariantCulture);
    }

    private static string MutateWords(string line, string donor, Dice dice)
    {
        string indent = line.StartsWith(' ') ? " " : "";
        List<string> words = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        if (words.Count == 0)
        {
            return donor;
        }

        int at = words.Count > 1 && dice.Chance(92) ? dice.Between(1, words.Count - 1) : 0;
        switch (dice.Below(10))
        {
            case 0 or 1:
                words.RemoveRange(at, Math.Min(dice.Between(1, 2), words.Count - at));
                break;
            case 2:
                words.InsertRange(at, words[at..Math.Min(at + dice.Between(1, 2), words.Count)]);
                break;
            case 3:
                words[at] = dice.From(donor.Split(' '));
                break;
            default:
                words[at] = MutateWord(words[at], dice);
                break;
        }

        return indent + string.Join(' ', words);
    }
}
