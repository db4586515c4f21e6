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
            Rational[] point = RequireFeasible(problem.Reader.ReadVector());
            Rational objective = problem.Objective.Times(point);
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

    private Rational[] RequireFeasible(SparseVector values)
    {
        var point = new Rational[problem.Names.Count];
        for (int position = 0; position < values.Count; position++)
        {
            int variable = values.Variables[position];
            point[variable] = values[position];
            if (problem.IsInteger[variable] && !point[variable].IsInteger)
            {
                throw new UnmetObligationException(
                    $"the integer variable {Quote.Of(problem.Names[variable])} has the value {point[variable]}");
            }
        }

        foreach ((string name, _, ViprConstraint constraint) in problem.Constraints)
        {
            Rational activity = constraint.Left.Times(point);
            if (!constraint.Admits(activity))
            {
                throw new UnmetObligationException(
                    $"it breaks {Quote.Of(name)}: {activity} is not "
                    + $"{ViprConstraint.Symbol(constraint.Sense)} {constraint.Right}");
            }
        }

        return point;
    }
}
