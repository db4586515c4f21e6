using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Model;

/// <summary>
/// An integer of any size, or ±∞. A value that fits 64 bits is held inline and costs a few instructions per
/// operation; a result that does not fit moves to <see cref="BigInteger"/>, so nothing overflows. The infinities
/// stand for missing limits: they compare and negate, and any other arithmetic on them throws.
/// </summary>
internal readonly struct Integer : IEquatable<Integer>, IComparable<Integer>
{
    private static readonly object Endless = new();

    // The value when large is null, and otherwise long.MaxValue with its sign, so that two values whose small parts
    // differ are ordered by them. Never long.MinValue, so negation is safe.
    private readonly long small;

    // Null, Endless, or a boxed BigInteger whose magnitude exceeds long.MaxValue.
    private readonly object? large;

    private Integer(long small, object? large)
    {
        this.small = small;
        this.large = large;
    }

    public static Integer Zero => default;

    public static Integer One => new(1, null);

    public static Integer Infinity => new(long.MaxValue, Endless);

    public static Integer NegativeInfinity => new(-long.MaxValue, Endless);

    public bool IsZero => small == 0;

    public bool IsFinite => large != Endless;

    /// <summary>Whether the value converts to <see cref="long"/>.</summary>
    public bool IsSmall => large is null;

    /// <summary>Whether the value is 1 or −1.</summary>
    public bool IsUnit => small is 1 or -1;

    public int Sign => Math.Sign(small);

    /// <summary>The number of bits in the magnitude.</summary>
    public long BitLength =>
        IsSmall ? 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(small)) : BigInteger.Abs(Big).GetBitLength();

    private BigInteger Big => large switch
    {
        null => small,
        BigInteger value => value,
        _ => throw new ArithmeticException("Arithmetic on an infinite value."),
    };

    public static implicit operator Integer(int value) => new(value, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Integer(long value) =>
        value != long.MinValue ? new Integer(value, null) : Box(value);

    public static implicit operator Integer(BigInteger value) =>
        value > long.MinValue && value <= long.MaxValue ? new Integer((long)value, null) : Box(value);

    public static explicit operator BigInteger(Integer value) => value.Big;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static explicit operator long(Integer value) => value.large is null ? value.small : (long)value.Big;

    /// <summary>The nearest double, for display and for guiding a search.</summary>
    public static explicit operator double(Integer value) =>
        value.large is null ? value.small : value.IsFinite ? (double)value.Big : value.small * double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator +(Integer left, Integer right)
    {
        long sum = unchecked(left.small + right.small);
        bool wrapped = ((left.small ^ sum) & (right.small ^ sum)) < 0 || sum == long.MinValue;
        return left.large is null && right.large is null && !wrapped ? new Integer(sum, null) : AddLarge(left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator -(Integer left, Integer right) => left + -right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator -(Integer value) =>
        value.IsSmall || !value.IsFinite ? new(unchecked(-value.small), value.large) : NegateLarge(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator *(Integer left, Integer right) =>
        FitsInt32(left.small) && FitsInt32(right.small)
            ? new Integer(unchecked(left.small * right.small), null)
            : MultiplyWide(left, right);

    /// <summary>The quotient, rounded towards zero.</summary>
    public static Integer operator /(Integer left, Integer right) =>
        left.IsSmall && right.IsSmall ? new Integer(left.small / right.small, null) : (Integer)(left.Big / right.Big);

    /// <summary>The remainder, with the sign of the dividend.</summary>
    public static Integer operator %(Integer left, Integer right) =>
        left.IsSmall && right.IsSmall ? new Integer(left.small % right.small, null) : (Integer)(left.Big % right.Big);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator ==(Integer left, Integer right) =>
        left.small == right.small && (left.large == right.large || CompareLarge(left, right) == 0);

    public static bool operator !=(Integer left, Integer right) => !(left == right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(Integer left, Integer right) =>
        left.small < right.small
        || (left.small == right.small && left.large != right.large && CompareLarge(left, right) < 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(Integer left, Integer right) => right < left;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <=(Integer left, Integer right) => !(right < left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >=(Integer left, Integer right) => !(left < right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer Abs(Integer value) => value.small < 0 ? -value : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer Min(Integer left, Integer right) => right < left ? right : left;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer Max(Integer left, Integer right) => left < right ? right : left;

    public static Integer PowerOfTwo(int exponent) =>
        exponent < 63 ? (Integer)(1L << exponent) : (Integer)(BigInteger.One << exponent);

    /// <summary>The quotient, rounded towards −∞.</summary>
    public static Integer FloorDivide(Integer dividend, Integer divisor)
    {
        Integer quotient = dividend / divisor;
        return dividend.Sign * divisor.Sign < 0 && quotient * divisor != dividend ? quotient - 1 : quotient;
    }

    /// <summary>The quotient, rounded towards +∞.</summary>
    public static Integer CeilingDivide(Integer dividend, Integer divisor) => -FloorDivide(-dividend, divisor);

    /// <summary>The greatest common divisor, which is never negative.</summary>
    public static Integer Gcd(Integer left, Integer right)
    {
        if (left.large is not null || right.large is not null)
        {
            return BigInteger.GreatestCommonDivisor(left.Big, right.Big);
        }

        long divisor = Math.Abs(left.small);
        long remainder = Math.Abs(right.small);
        while (remainder != 0 && divisor != 1)
        {
            (divisor, remainder) = (remainder, divisor % remainder);
        }

        return divisor;
    }

    /// <summary>The least common multiple of two numbers that are not zero, which is positive.</summary>
    public static Integer Lcm(Integer left, Integer right) => Abs(left * (right / Gcd(left, right)));

    public int CompareTo(Integer other) =>
        large is null && other.large is null ? small.CompareTo(other.small) : CompareLarge(this, other);

    public bool Equals(Integer other) => this == other;

    public override bool Equals(object? obj) => obj is Integer other && this == other;

    public override int GetHashCode() => large is BigInteger value ? value.GetHashCode() : small.GetHashCode();

    public override string ToString() =>
        IsFinite ? Big.ToString(CultureInfo.InvariantCulture) : small > 0 ? "inf" : "-inf";

    private static bool FitsInt32(long value) => value == unchecked((int)value);

    private static Integer Box(BigInteger value) => new(value.Sign * long.MaxValue, value);

    private static Integer AddLarge(Integer left, Integer right) => left.Big + right.Big;

    private static Integer NegateLarge(Integer value) => Box(-value.Big);

    private static Integer MultiplyWide(Integer left, Integer right)
    {
        if (left.large is null && right.large is null)
        {
            long high = Math.BigMul(left.small, right.small, out long low);
            if (high == low >> 63)
            {
                return low;
            }
        }

        return left.Big * right.Big;
    }

    private static int CompareLarge(Integer left, Integer right) =>
        left.large is BigInteger first && right.large is BigInteger second
            ? first.CompareTo(second)
            : left.Tier().CompareTo(right.Tier());

    // Orders the kinds of value: −∞, large negative, small, large positive, +∞.
    private long Tier() => large is null ? 0 : large == Endless ? 2 * Sign : Sign;
}
