using Certify.Model;

namespace Certify.Vipr;

/// <summary>The section <c>SOL</c>, and the rule <c>sol</c> that rests on it.</summary>
internal sealed class Solutions(ViprProblem problem)
{
    private readonly bool integralObjective = problem.Objective.IsIntegral(problem.IsInteger);

    /// <summary>The objective of the best solution, or null if there is none.</summary>
    public Rational? Best { get; private set; }

    public Rational[]? Point { get; private set; }

    public void Check(CertificateReader words, Obligations obligations, CancellationToken cancellation)
    {
        words.Expect("SOL"u8, "the section SOL");
        for (int left = words.ReadCount("the number of solutions"); left > 0; left--)
        {
            cancellation.ThrowIfCancellationRequested();
            string name = TextEncoding.Decode(words.Read("the name of a solution"));
            obligations.Begin(Obligation.Solution, words.Line, name);
            SparseVector values = problem.Reader.ReadVector();
            Rational[] point = RequireIntegers(values, cancellation);
            Rational objective = RequireFeasible(values, cancellation);
            if (Best is not Rational best || problem.IsBetter(objective, best))
            {
                Best = objective;
                Point = point;
            }
        }
    }

    /// <summary>
    /// Holds the claim against the best solution. Derivations cannot replace this: after a <c>sol</c> step they speak
    /// only of better points, so the claim must be true of the best solution itself.
    /// </summary>
    public void RequireRelation()
    {
        if (Best is Rational best)
        {
            if (problem.ClaimsInfeasible)
            {
                throw new UnmetObligationException("the problem is called infeasible, but has a solution");
            }

            if (problem.DualBound is Rational bound && problem.IsBetter(best, bound))
            {
                throw new UnmetObligationException($"a solution has the objective {best}, past the bound {bound}");
            }
        }

        if (problem.PrimalBound is Rational promised
            && (Best is not Rational found || problem.IsBetter(promised, found)))
        {
            throw new UnmetObligationException($"no solution reaches the objective {promised}");
        }
    }

    /// <summary>
    /// The rule <c>sol</c>: a cutoff may exclude only points that are no better than the best solution.
    /// </summary>
    public void RequireCutoff(ViprConstraint cutoff)
    {
        if (Best is not Rational best)
        {
            throw new UnmetObligationException("a cutoff needs a solution, and none was given");
        }

        if (!cutoff.Left.Equals(problem.Objective))
        {
            throw new UnmetObligationException("a cutoff must have the objective on its left");
        }

        if (cutoff.Sense != -problem.Sense)
        {
            throw new UnmetObligationException(problem.Sense > 0
                ? "a cutoff of a minimised objective must have the sense L"
                : "a cutoff of a maximised objective must have the sense G");
        }

        if (!cutoff.Admits(integralObjective ? best - (Rational)problem.Sense : best))
        {
            throw new UnmetObligationException(
                $"the cutoff {cutoff.Right} excludes points that beat the best solution, {best}");
        }
    }

    private Rational[] RequireIntegers(SparseVector values, CancellationToken cancellation)
    {
        var point = new Rational[problem.Names.Count];
        for (int position = 0; position < values.Count; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            int variable = values.Variables[position];
            point[variable] = values[position];
            if (problem.IsInteger[variable] && !point[variable].IsInteger)
            {
                throw new UnmetObligationException(
                    $"the integer variable {Quote.Of(problem.Names[variable])} has the value {point[variable]}");
            }
        }

        return point;
    }

    /// <summary>Substitutes a solution into every constraint, and returns its objective.</summary>
    private Rational RequireFeasible(SparseVector values, CancellationToken cancellation)
    {
        var numerators = new Integer[problem.Names.Count];
        for (int position = 0; position < values.Count; position++)
        {
            numerators[values.Variables[position]] = values.Numerators[position];
        }

        foreach ((string name, _, ViprConstraint constraint) in problem.Constraints)
        {
            cancellation.ThrowIfCancellationRequested();
            Integer numerator = constraint.Left.NumeratorsTimes(numerators);
            Integer denominator = constraint.Left.Denominator * values.Denominator;
            if (!constraint.Admits(numerator, denominator))
            {
                throw new UnmetObligationException(
                    $"it breaks {Quote.Of(name)}: {Rational.Of(numerator, denominator)} is not "
                    + $"{ViprConstraint.Symbol(constraint.Sense)} {constraint.Right}");
            }
        }

        SparseVector objective = problem.Objective;
        return Rational.Of(objective.NumeratorsTimes(numerators), objective.Denominator * values.Denominator);
    }
}
