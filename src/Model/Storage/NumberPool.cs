namespace Certify.Model;

/// <summary>Converts between fractions and <see cref="PackedNumber"/>, and keeps those that do not fit one.</summary>
internal sealed class NumberPool
{
    private GrowingArray<Rational> pooled = new();

    public Rational this[PackedNumber number] =>
        number.IsSmallInteger ? number.Mantissa
        : number.IsPooled ? pooled[(int)number.Mantissa]
        : Rational.Of(number.Mantissa, NumberSyntax.PowerOfTen(number.Places));

    public Rational? Limit(PackedNumber number) => number.IsNone ? null : this[number];

    public PackedNumber Pack(Rational? limit) => limit is Rational value ? Pack(value) : PackedNumber.None;

    public PackedNumber Pack(Rational value)
    {
        if (value.Bottom.IsSmall && value.DecimalPlaces() is int places and <= PackedNumber.MaxPlaces)
        {
            Integer mantissa = places == 0 ? value.Top : value.Top * (NumberSyntax.PowerOfTen(places) / value.Bottom);
            if (Integer.Abs(mantissa) <= PackedNumber.MaxMantissa)
            {
                return PackedNumber.Decimal((long)mantissa, places);
            }
        }

        return PackedNumber.Pooled(pooled.Add(value));
    }

    public PackedNumber Add(PackedNumber left, PackedNumber right) =>
        left.IsZero ? right : Pack(this[left] + this[right]);

    public PackedNumber Negate(PackedNumber number) =>
        number.IsNone ? number
        : number.IsPooled ? Pack(-this[number])
        : PackedNumber.Decimal(-number.Mantissa, number.Places);

    public NumberPool Copy() => new() { pooled = pooled.Copy() };
}
