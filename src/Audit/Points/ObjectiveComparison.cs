using Certify.Model;

namespace Certify.Audit;

/// <summary>Decides whether a stated objective is the point's own, as a program in floating point prints it.</summary>
internal static class ObjectiveComparison
{
    public static ObjectiveMatch Compare(LinearModel model, SolutionFile solution, PointAssessment point)
    {
        if (solution.Objective is not StatedObjective stated)
        {
            return ObjectiveMatch.NotStated;
        }

        if (stated.Value == point.Objective)
        {
            return ObjectiveMatch.Exact;
        }

        // A solver states the objective of its own values, which lie about as far off as those that were snapped.
        Rational magnitude = Rational.Abs(model.ObjectiveConstant);
        Rational snapped = 0;
        foreach (Variable variable in model.Variables)
        {
            magnitude += Rational.Abs(variable.Cost * point.Values[variable.Index]);
            snapped += variable.Cost * (solution.Values![variable.Index] - point.Values[variable.Index]);
        }

        // Terms that cancel make the error larger, but only so much of that is forgiven.
        magnitude = Rational.Min(magnitude, 1000 * (1000 + Rational.Abs(point.Objective)));
        Rational allowed = stated.Precision + point.ObjectiveSlack + Noise(stated.Value, point.Objective, magnitude);
        bool IsClose(Rational value) =>
            Rational.Abs(value - point.Objective) <= allowed
            || Rational.Abs(value - point.Objective - snapped) <= allowed;

        if (IsClose(stated.Value))
        {
            return ObjectiveMatch.Rounded;
        }

        bool mayNegate = solution.MayNegateObjective && model.Sense == ObjectiveSense.Maximize;
        return mayNegate && IsClose(-stated.Value) ? ObjectiveMatch.Negated : ObjectiveMatch.Wrong;
    }

    /// <summary>
    /// The error of floating point that is forgiven. It shows as a tail of digits, as in 3088.99999987. A round figure
    /// such as 3088 or 1250000.02 is taken to be meant, as far as a double can hold it.
    /// </summary>
    private static Rational Noise(Rational stated, Rational exact, Rational magnitude)
    {
        int places = stated.DecimalPlaces() ?? 0;
        if (places >= 6 || places > exact.DecimalPlaces() + 2)
        {
            return Rational.Max(magnitude, 1) / 1_000_000_000;
        }

        // A double holds each integer below 2^53, and about 14 digits of a sum of other numbers.
        return stated.IsInteger && exact.IsInteger && magnitude < 1L << 53 ? 0 : magnitude / (1L << 46);
    }
}
