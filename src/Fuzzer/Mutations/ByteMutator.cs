using System.IO.Compression;

namespace Certify.Fuzzer;

/// <summary>Damage that knows nothing of the format.</summary>
internal static class ByteMutator
{
    private static ReadOnlySpan<byte> Telling => "0123456789-+./e \n\r\t#%*:<=>\0"u8;

    public static byte[] Mutate(byte[] original, Dice dice)
    {
        List<byte> bytes = [.. dice.Chance(4) ? Gzip(original) : original];
        for (int changes = dice.Pick(1, 1, 1, 2, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = dice.Below(bytes.Count);
            int length = Math.Min(dice.Pick(1, 1, 2, 8, 40), bytes.Count - at);
            switch (dice.Below(8))
            {
                case 0:
                    bytes[at] ^= (byte)(1 << dice.Below(8));
                    break;
                case 1 or 2:
                    bytes[at] = dice.Pick(Telling);
                    break;
                case 3:
                    bytes.InsertRange(at, Enumerable.Repeat(dice.Pick(Telling), dice.Pick(1, 1, 1, 20, 3000)));
                    break;
                case 4:
                    bytes.RemoveRange(at, length);
                    break;
                case 5:
                    bytes.InsertRange(dice.Below(bytes.Count), bytes[at..(at + length)]);
                    break;
                case 6:
                    bytes.Insert(at, (byte)dice.Below(256));
                    break;
                default:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
            }
        }

        return [.. bytes];
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
