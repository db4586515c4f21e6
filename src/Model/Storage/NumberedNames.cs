namespace Certify.Model;

/// <summary>
/// Names that count upwards after one prefix, like <c>R0 R1 R2</c> or <c>C0000001 C0000002</c>, as solvers and
/// modelling tools make them by default. Such a name gives away its index, so it needs no place in a hash table.
/// </summary>
internal struct NumberedNames
{
    private const int MostDigits = 9;

    private byte[]? prefix;
    private int first;

    // Numbers are padded with zeros to the length of the first.
    private int width;

    public int Count { get; private set; }

    /// <summary>The index of the name, or −1.</summary>
    public readonly int Find(ReadOnlySpan<byte> name) => PlaceOf(name) is int place && place < Count ? place : -1;

    /// <summary>Adds the name if it is the next one in the count.</summary>
    public bool TryAppend(ReadOnlySpan<byte> name)
    {
        if (prefix is null)
        {
            Begin(name);
        }

        bool isNext = PlaceOf(name) == Count;
        Count += isNext ? 1 : 0;
        return isNext;
    }

    private void Begin(ReadOnlySpan<byte> name)
    {
        while (width < Math.Min(name.Length, MostDigits) && char.IsAsciiDigit((char)name[^(width + 1)]))
        {
            width++;
        }

        prefix = name[..^width].ToArray();
        first = Math.Max(0, PlaceOf(name));
    }

    /// <summary>Where the name would come in the count, or −1 if it never would.</summary>
    private readonly int PlaceOf(ReadOnlySpan<byte> name)
    {
        int start = prefix?.Length ?? 0;
        int digits = name.Length - start;
        if (width == 0 || digits < width || digits > MostDigits || (digits > width && name[start] == '0'))
        {
            return -1;
        }

        int number = 0;
        foreach (byte digit in name[start..])
        {
            if (!char.IsAsciiDigit((char)digit))
            {
                return -1;
            }

            number = (number * 10) + (digit - '0');
        }

        return number >= first && name.StartsWith(prefix) ? number - first : -1;
    }
}
