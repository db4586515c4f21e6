namespace Certify.Model;

/// <summary>
/// A number of a model in eight bytes: a 58-bit mantissa over a power of ten, which covers what solvers print, or
/// the index of any other fraction in a <see cref="NumberPool"/>, or <see cref="None"/> for a missing limit.
/// </summary>
internal readonly struct PackedNumber
{
    public const int MaxPlaces = 18;
    public const long MaxMantissa = (1L << 57) - 1;

    private const int TagBits = 6;
    private const int PooledTag = 62;
    private const int NoneTag = 63;

    private readonly long bits;

    private PackedNumber(long mantissa, int tag)
    {
        bits = (mantissa << TagBits) | (long)tag;
    }

    public static PackedNumber None => new(0, NoneTag);

    public static PackedNumber Zero => default;

    public static PackedNumber One => new(1, 0);

    public bool IsNone => Places == NoneTag;

    public bool IsPooled => Places == PooledTag;

    public bool IsZero => bits == 0;

    /// <summary>Whether the value is the mantissa itself.</summary>
    public bool IsSmallInteger => Places == 0;

    public long Mantissa => bits >> TagBits;

    public int Places => (int)(bits & ((1 << TagBits) - 1));

    public static PackedNumber Pooled(int index) => new(index, PooledTag);

    /// <summary>The mantissa over 10^places; both must be within their limits.</summary>
    public static PackedNumber Decimal(long mantissa, int places)
    {
        while (places > 0 && mantissa % 10 == 0)
        {
            mantissa /= 10;
            places--;
        }

        return new PackedNumber(mantissa, places);
    }

    /// <summary>The readers' fast path: a decimal of up to 17 digits with no exponent.</summary>
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out PackedNumber number)
    {
        number = default;
        int start = !text.IsEmpty && text[0] is (byte)'-' or (byte)'+' ? 1 : 0;
        int point = -1;
        int digits = 0;
        long mantissa = 0;
        for (int position = start; position < text.Length; position++)
        {
            int digit = text[position] - '0';
            if (digit is >= 0 and <= 9 && digits < 17)
            {
                mantissa = (mantissa * 10) + digit;
                digits++;
            }
            else if (text[position] == '.' && point < 0)
            {
                point = digits;
            }
            else
            {
                return false;
            }
        }

        number = Decimal(start == 1 && text[0] == '-' ? -mantissa : mantissa, point < 0 ? 0 : digits - point);
        return digits > 0;
    }
}
