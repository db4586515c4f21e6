using System.Numerics;
using Certify.Model;

namespace Certify.Tests.Model;

public class IntegerTests
{
    /// <summary>Values on both sides of every size at which the representation or a fast path changes.</summary>
    internal static readonly BigInteger[] Edges =
    [
        .. new[] { 1, 31, 32, 57, 62, 63, 64, 127 }
            .Select(bits => BigInteger.One << bits)
            .Append(3_037_000_500)
            .SelectMany(edge => new[] { edge - 2, edge - 1, edge, edge + 1 })
            .SelectMany(value => new[] { value, -value })
            .Distinct(),
    ];

    [Fact]
    public void Operators_AtTheEdges_EqualBigInteger()
    {
        foreach (var (left, right) in Edges.SelectMany(left => Edges.Select(right => (left, right))))
        {
            (Integer first, Integer second) = (left, right);
            AssertSame(left + right, first + second);
            AssertSame(left - right, first - second);
            AssertSame(left * right, first * second);
            AssertSame(BigInteger.GreatestCommonDivisor(left, right), Integer.Gcd(first, second));
            Assert.Equal(left.CompareTo(right), Math.Sign(first.CompareTo(second)));
            Assert.Equal(left < right, first < second);
            Assert.Equal(left == right, first == second);
            if (!right.IsZero)
            {
                BigInteger floor = (left - (((left % right) + right) % right)) / right;
                AssertSame(left / right, first / second);
                AssertSame(left % right, first % second);
                AssertSame(floor, Integer.FloorDivide(first, second));
                AssertSame((left % right).IsZero ? floor : floor + 1, Integer.CeilingDivide(first, second));
            }
        }
    }

    [Fact]
    public void Negation_OfTheLeastLong_IsExact() => AssertSame(BigInteger.One << 63, -(Integer)long.MinValue);

    [Fact]
    public void Infinity_AgainstAnyValue_ComparesAndRefusesArithmetic()
    {
        Assert.All(Edges, edge => Assert.True(Integer.NegativeInfinity < edge && edge < Integer.Infinity));
        Assert.Equal(Integer.NegativeInfinity, -Integer.Infinity);
        Assert.Throws<ArithmeticException>(() => Integer.Infinity + 1);
        Assert.Throws<ArithmeticException>(() => Integer.Infinity * 0);
    }

    // Equality and hashing need each value to have one representation, however it was reached.
    private static void AssertSame(BigInteger expected, Integer actual)
    {
        Assert.Equal(expected, (BigInteger)actual);
        Assert.True(actual == expected);
        Assert.Equal(((Integer)expected).GetHashCode(), actual.GetHashCode());
    }
}
