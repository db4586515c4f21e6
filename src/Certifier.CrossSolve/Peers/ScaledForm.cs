using System.Numerics;
using Certify.Model;

namespace Certify.Certifier.CrossSolve;

/// <summary>
/// A row, a variable's bounds or the objective, multiplied out to integers. It holds for exactly the same points, so
/// a peer that knows only integers or doubles sees 0.1 without error. The certifier's normal form is not used: a
/// fault there must not reach the second opinion.
/// </summary>
internal sealed record ScaledForm(int[] Variables, BigInteger[] Coefficients, BigInteger? Lower, BigInteger? Upper)
{
    /// <summary>The positive number that the original was multiplied by.</summary>
    public required BigInteger Scale { get; init; }

    public static ScaledForm Of(LinearModel model, Row row) => Of(model, row.Terms, row.Lower, row.Upper);

    public static ScaledForm Of(LinearModel model, Variable variable) =>
        Of(model, [new Term(variable.Index, 1)], variable.Lower, variable.Upper);

    /// <summary>The objective without its constant, with <paramref name="value"/> as both limits.</summary>
    public static ScaledForm OfObjective(LinearModel model, Rational? value = null)
    {
        var terms = model.Variables.Where(x => x.Cost != 0).Select(x => new Term(x.Index, x.Cost)).ToArray();
        return Of(model, terms, value - model.ObjectiveConstant, value - model.ObjectiveConstant);
    }

    private static ScaledForm Of(LinearModel model, IReadOnlyList<Term> terms, Rational? lower, Rational? upper)
    {
        var scale = BigInteger.One;
        var isIntegral = true;
        foreach (var term in terms)
        {
            scale = Multiple(scale, term.Coefficient);
            isIntegral &= model.Variables[term.Variable].IsInteger;
        }

        // A form that takes only integer values loses nothing when its limits move inwards to integers.
        if (!isIntegral)
        {
            scale = Multiple(Multiple(scale, lower ?? 0), upper ?? 0);
        }

        return new(
            [.. terms.Select(term => term.Variable)],
            [.. terms.Select(term => (term.Coefficient * scale).Numerator)],
            lower is { } least ? (least * scale).Ceiling() : null,
            upper is { } most ? (most * scale).Floor() : null)
        {
            Scale = scale,
        };
    }

    private static BigInteger Multiple(BigInteger scale, Rational value) =>
        scale / BigInteger.GreatestCommonDivisor(scale, value.Denominator) * value.Denominator;
}
