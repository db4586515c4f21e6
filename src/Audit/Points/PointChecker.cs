using Certify.Model;

namespace Certify.Audit;

/// <summary>Snaps a point's integer values, and substitutes it into the model's own rows in exact arithmetic.</summary>
internal sealed class PointChecker
{
    // What printf's %.15g keeps, and the least that a layout without a limit of its own is taken to print.
    private const int DigitsOfDouble = 15;

    // Unrelated fractions make a sum longer with every term, so that a small file could demand hours.
    private const int MaxDenominatorBits = 1 << 16;

    private readonly LinearModel model;
    private readonly AuditOptions options;
    private readonly Rational printingError;
    private readonly Rational[] values;
    private readonly List<Violation> violations = [];
    private readonly bool[] brokenKinds = new bool[3];
    private int brokenCount;
    private int toleratedCount;
    private int snappedCount;
    private Rational largestViolation;
    private Rational largestSnap;

    private PointChecker(LinearModel model, IReadOnlyList<Rational> point, AuditOptions options, int? digits)
    {
        this.model = model;
        this.options = options;
        values = [.. point];
        Rational halfLastDigit = Rational.Of(5, NumberSyntax.PowerOfTen(digits ?? DigitsOfDouble));
        printingError = options.Tolerance.IsZero ? 0 : halfLastDigit;
    }

    /// <param name="model">The model.</param>
    /// <param name="point">One value for each variable.</param>
    /// <param name="options">The tolerances.</param>
    /// <param name="digits">The significant digits that the values were cut to, if that is known.</param>
    public static PointAssessment Assess(
        LinearModel model, IReadOnlyList<Rational> point, AuditOptions options, int? digits = null) =>
        new PointChecker(model, point, options, digits).Run();

    private PointAssessment Run()
    {
        Rational objective = model.ObjectiveConstant;
        Rational? continuousPart = null;
        foreach (Variable variable in model.Variables)
        {
            CheckVariable(variable);
            Rational term = variable.Cost * values[variable.Index];
            objective = Sum(objective, term, 0);
            if (!variable.IsInteger && !variable.Cost.IsZero)
            {
                continuousPart = Sum(continuousPart ?? 0, Rational.Abs(term), 0);
            }
        }

        foreach (Row row in model.Rows)
        {
            CheckRow(row);
        }

        KeepWorst();
        return new PointAssessment
        {
            Values = Array.AsReadOnly(values),
            Objective = objective,
            ObjectiveSlack = continuousPart is Rational magnitude ? Allowance(magnitude, objective) : 0,
            Feasibility = brokenCount > 0 ? Feasibility.Infeasible
                : toleratedCount > 0 ? Feasibility.WithinTolerance
                : Feasibility.Exact,
            Violations = violations,
            BrokenKinds = brokenKinds,
            BrokenCount = brokenCount,
            ToleratedCount = toleratedCount,
            LargestViolation = largestViolation,
            SnappedCount = snappedCount,
            LargestSnap = largestSnap,
        };
    }

    private Rational Sum(Rational sum, Rational term, int line) =>
        sum.IsInteger || sum.Bottom.BitLength <= MaxDenominatorBits
            ? sum + term
            : throw new InputException(
                model.SourcePath ?? "model",
                line,
                $"at this point, the denominator of a sum is past the limit of {MaxDenominatorBits} bits");

    /// <summary>
    /// By how much a target may be missed where the continuous terms have this magnitude. What printing explains is
    /// capped, or huge values that cancel would buy any allowance.
    /// </summary>
    private Rational Allowance(Rational magnitude, Rational target) =>
        options.Tolerance + Rational.Min(printingError * magnitude, (100 + Rational.Abs(target)) / 100_000);

    private void CheckVariable(Variable variable)
    {
        if (variable.IsInteger && !values[variable.Index].IsInteger)
        {
            Snap(variable);
        }

        Rational value = values[variable.Index];
        if (PassedLimit(value, variable.Lower, variable.Upper) is Rational bound)
        {
            bool tolerated = !variable.IsInteger
                && Rational.Abs(value - bound) <= Allowance(Rational.Abs(value), bound);
            Add(new Violation(
                ViolationKind.Bound, variable.Index, variable.Name, variable.Line, value, bound, tolerated));
        }
    }

    private void Snap(Variable variable)
    {
        Rational value = values[variable.Index];
        Rational nearest = (value + (Rational.One / 2)).Floor();
        Rational distance = Rational.Abs(value - nearest);
        if (distance > options.IntegerTolerance)
        {
            Add(new Violation(
                ViolationKind.Integrality, variable.Index, variable.Name, variable.Line, value, nearest, false));
            return;
        }

        values[variable.Index] = nearest;
        snappedCount++;
        largestSnap = Rational.Max(largestSnap, distance);
    }

    private void CheckRow(Row row)
    {
        ReadOnlySpan<int> variables = model.VariablesOf(row.Index);
        Rational activity = 0;
        for (int position = 0; position < variables.Length; position++)
        {
            if (!values[variables[position]].IsZero)
            {
                Rational term = model.CoefficientOf(row.Index, position) * values[variables[position]];
                activity = Sum(activity, term, row.Line);
            }
        }

        if (PassedLimit(activity, row.Lower, row.Upper) is Rational limit)
        {
            bool tolerated = ContinuousMagnitude(row) is Rational magnitude
                && Rational.Abs(activity - limit) <= Allowance(magnitude, limit);
            Add(new Violation(ViolationKind.Row, row.Index, row.Name, row.Line, activity, limit, tolerated));
        }
    }

    /// <summary>The sum of the magnitudes of the row's continuous terms, or null if it has none.</summary>
    private Rational? ContinuousMagnitude(Row row)
    {
        Rational? magnitude = null;
        foreach (Term term in row.Terms)
        {
            if (!model.Variables[term.Variable].IsInteger)
            {
                magnitude = Sum(magnitude ?? 0, Rational.Abs(term.Coefficient * values[term.Variable]), row.Line);
            }
        }

        return magnitude;
    }

    // Where limits cross, both may be passed, and the farther one counts.
    private static Rational? PassedLimit(Rational value, Rational? lower, Rational? upper) =>
        value < lower && !(value - upper > lower - value) ? lower : value > upper ? upper : null;

    private void Add(Violation violation)
    {
        brokenCount += violation.IsTolerated ? 0 : 1;
        toleratedCount += violation.IsTolerated ? 1 : 0;
        brokenKinds[(int)violation.Kind] |= !violation.IsTolerated;
        largestViolation = Rational.Max(largestViolation, violation.Amount);
        violations.Add(violation);
        if (violations.Count == 16 * PointAssessment.MostViolations)
        {
            KeepWorst();
        }
    }

    private void KeepWorst()
    {
        if (violations.Count > 1)
        {
            Violation[] worst = [.. violations
                .OrderBy(violation => violation.IsTolerated)
                .ThenByDescending(violation => violation.Amount)
                .Take(PointAssessment.MostViolations)];
            violations.Clear();
            violations.AddRange(worst);
        }
    }
}
