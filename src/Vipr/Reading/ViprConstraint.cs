using Certify.Model;

namespace Certify.Vipr;

/// <summary><c>Left·x</c> against <c>Right</c>. The sense is 1 for ≥, 0 for = and −1 for ≤.</summary>
internal sealed record ViprConstraint(SparseVector Left, int Sense, Rational Right)
{
    /// <summary>The indices of the assumptions that the constraint rests on, in no order.</summary>
    public int[] Assumptions { get; set; } = [];

    public bool IsAbsurd => Left.Count == 0 && !Admits(Rational.Zero);

    /// <summary>Whether the constraint holds when its left side has this value.</summary>
    public bool Admits(Rational value) => value == Right || Math.Sign(value.CompareTo(Right)) == Sense;

    /// <summary>The same for a fraction that need not be in lowest terms. Its denominator is positive.</summary>
    public bool Admits(Integer numerator, Integer denominator)
    {
        int side = ((numerator * Right.Bottom) - (Right.Top * denominator)).Sign;
        return side == 0 || side == Sense;
    }

    public bool Dominates(ViprConstraint other) =>
        IsAbsurd || (Left.Equals(other.Left) && other.FollowsFrom(Sense, Right));

    /// <summary>Whether the constraint follows from one with the same left side.</summary>
    public bool FollowsFrom(int sense, Rational right) => (sense == 0 || sense == Sense) && Admits(right);

    public static string Symbol(int sense) => sense > 0 ? ">=" : sense < 0 ? "<=" : "=";
}
