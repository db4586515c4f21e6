using Certify.Model;
using Certify.Solver.BranchAndCut.Settings;
using Certify.Solver.Presolve.Closures;

namespace Certify.Solver.BranchAndCut.Cuts;

/// <summary>
/// Cuts for knapsacks under precedences. Multiply a knapsack by one variable y: the product of y and what it needs is
/// y, that of y and what needs it is the other variable, and any other product is at least x + y − 1. This gives the
/// hourglass cuts of Espinoza, Goycoolea and Moreno, and fixes y if its closure alone is too heavy.
/// </summary>
internal sealed class ClosureSeparator
{
    private const double Negligible = 1e-6;

    private readonly CutBuilder builder;
    private readonly List<Knapsack> budgets;
    private readonly Precedences.Tree needed;
    private readonly Precedences.Tree needing;
    private readonly Integer[] weights;
    private readonly double[][] roughWeights;
    private int next;

    public ClosureSeparator(CutBuilder builder, Precedences graph, List<Knapsack> budgets)
    {
        (this.builder, this.budgets) = (builder, budgets);
        (needed, needing) = (new(graph, ofNeeded: true), new(graph, ofNeeded: false));
        weights = new Integer[builder.Point.Length];
        roughWeights = [.. budgets.Select(budget => Array.ConvertAll(budget.Weights, weight => (double)weight))];
    }

    /// <summary>Adds cuts until the builder's work reaches the limit. The next call goes on from there.</summary>
    public void Separate(List<Cut> cuts, long workLimit)
    {
        double[] point = builder.Point;
        List<(double Efficacy, int Variable, int Budget)> found = [];
        for (int tried = 0; tried < point.Length && budgets.Count > 0 && builder.Work < workLimit; tried++)
        {
            next = (next + 1) % point.Length;
            if (builder.IsFractional(next))
            {
                Grow(next);
                found.Add(Enumerable.Range(0, budgets.Count).Max(index => (Efficacy(next, index), next, index)));
            }
        }

        foreach ((double efficacy, int variable, int budget) in found.OrderDescending().Take(Tuning.MostClosureCuts))
        {
            if (efficacy > Tuning.LeastEfficacy && Derive(variable, budgets[budget]) is Cut cut)
            {
                cuts.Add(cut);
            }
        }
    }

    private void Grow(int variable) =>
        builder.Work += needed.Grow(variable) + needing.Grow(variable, other => builder.Point[other] > Negligible);

    private bool IsProductPositive(int variable, int other) =>
        builder.Point[variable] + builder.Point[other] > 1 + Negligible;

    private double Efficacy(int variable, int index)
    {
        double[] point = builder.Point;
        double own = -(double)budgets[index].Capacity;
        double rest = 0;
        double squares = 0;
        int[] variables = budgets[index].Variables;
        for (int entry = 0; entry < variables.Length; entry++)
        {
            (int other, double weight) = (variables[entry], roughWeights[index][entry]);
            if (needed.Holds(other))
            {
                own += weight;
            }
            else if (needing.Holds(other) || IsProductPositive(variable, other))
            {
                own += needing.Holds(other) ? 0 : weight;
                rest += weight * (needing.Holds(other) ? point[other] : point[other] - 1);
                squares += weight * weight;
            }
        }

        builder.Work += 2 * variables.Length;
        return (own * point[variable] + rest) / Math.Sqrt(squares + own * own + 1);
    }

    private CutTerm Term((int Row, Integer Multiplier) term) => new(weights.Length + term.Row, null, term.Multiplier);

    // The first sum says the cut when y is 0, and the second when it is 1.
    private Cut? Derive(int variable, Knapsack budget)
    {
        Grow(variable);
        List<CutTerm> first = [];
        List<CutTerm> second = [.. budget.Rows.Select(Term)];
        foreach ((int other, Integer weight) in budget.Variables.Zip(budget.Weights))
        {
            weights[other] = weight;
            if (!needed.Holds(other) && !needing.Holds(other))
            {
                bool isKept = IsProductPositive(variable, other);
                (isKept ? first : second).Add(new CutTerm(other, null, isKept ? -weight : weight));
            }
        }

        second.AddRange(needed.Edges(weights).Select(Term));
        needed.Members.ForEach(member => weights[member] = 0);
        first.AddRange(needing.Edges(weights).Select(Term));
        Array.ForEach(budget.Variables, other => weights[other] = 0);
        return builder.Mix([.. first], [.. second]);
    }
}
