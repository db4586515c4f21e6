using Certify.Model;
using Certify.Solver.Presolve.Closures;

namespace Certify.Solver.BranchAndCut.Cuts;

/// <summary>
/// Covers of a knapsack under precedences, in which an item weighs as much as its closure (the induced covers of Park
/// and Park, and of Bley, Boland, Fricke and Froyland). Each fractional item's weight is moved along tight edges to one
/// that needs it, which leaves a few heavy items. Rounding the result finds a cover, and lifts it to all the rest.
/// </summary>
internal sealed class InducedCoverSeparator
{
    private const double Tight = 1e-6;

    private readonly CutBuilder builder;
    private readonly MixedRounding rounding;
    private readonly Precedences graph;
    private readonly Aggregation sum;
    private readonly int[] ranks;

    // The knapsacks, and the budgets of single periods that they are sums of.
    private readonly List<(int Row, Integer Multiplier)[]> budgets;

    public InducedCoverSeparator(
        CutBuilder builder, MixedRounding rounding, Precedences graph, List<Knapsack> knapsacks)
    {
        (this.builder, this.rounding, this.graph) = (builder, rounding, graph);
        sum = new Aggregation(builder);
        budgets =
        [
            .. knapsacks.Select(knapsack => knapsack.Rows),
            .. from knapsack in knapsacks where knapsack.Rows.Length > 1 select knapsack.Rows[^1..],
        ];
        ranks = new int[builder.Point.Length];
        foreach ((int rank, int variable) in (knapsacks.Count > 0 ? graph.TopologicalOrder() : []).Index())
        {
            ranks[variable] = rank + 1;
        }
    }

    /// <summary>Adds cuts until the builder's work reaches the limit.</summary>
    public void Separate(List<Candidate> cuts, long workLimit)
    {
        foreach ((int Row, Integer Multiplier)[] budget in budgets.TakeWhile(_ => builder.Work < workLimit))
        {
            sum.Clear();
            Array.ForEach(budget, term => sum.Add(term.Row, -term.Multiplier));
            if (!sum.Support.Exists(variable => sum[variable] != 0 && builder.IsFractional(variable)))
            {
                continue;
            }

            int[] items = [.. sum.Support.Where(variable => sum[variable] > 0 && ranks[variable] > 0)];
            Array.Sort(Array.ConvertAll(items, item => ranks[item]), items);
            builder.Work += 20 * items.Length;
            Array.ForEach(items, Move);
            rounding.Consider(sum, -1, withCovers: true);
            rounding.Consider(sum, 1, withCovers: true);
            rounding.Conclude(cuts);
        }
    }

    // A weight goes where it cancels, as a period's does against the one before, or else to the latest item.
    // Items that are wholly packed stay apart, since merging them makes the cover too coarse.
    private void Move(int item)
    {
        double value = builder.Point[item];
        (int Row, int Rank) best = (-1, 0);
        foreach (Precedences.Arc arc in sum[item] > 0 ? graph.Needing(item) : [])
        {
            int rank = value - builder.Point[arc.Other] > Tight || sum[arc.Other] == 0 ? 0
                : sum[arc.Other] == -sum[item] ? int.MaxValue
                : sum[arc.Other] > 0 && value is > Tight and < 1 - Tight ? ranks[arc.Other]
                : 0;
            best = rank > best.Rank ? (arc.Row, rank) : best;
            builder.Work += 3;
        }

        if (best.Row >= 0)
        {
            sum.Eliminate(item, best.Row);
        }
    }
}
