using System.Numerics;
using Certify.Solver.Proofs;

namespace Certify.Solver.Flows;

/// <summary>
/// Mends an optimal pseudoflow after a small change, by augmenting paths, at a cost that depends only on how far the
/// change reaches. An unsettled node searches its own side breadth-first for nodes that can absorb its load. If it
/// finds none, all that it reached changes sides.
/// </summary>
internal sealed class PathRepair<T>(Network network, WorkMeter meter)
    where T : struct, IBinaryInteger<T>
{
    private const int IdleAugmentations = 4;

    // The part of the work that may be spent ahead of the part of the nodes that has been seen to.
    private const double HeadStart = 0.125;

    private readonly long[] seenIn = new long[network.NodeCount];
    private readonly Step[] tree = new Step[network.NodeCount];
    private long search;
    private long budget;
    private int reached;
    private int patience;

    /// <summary>Settles what it can within this much work, and gives up early if it is not on course to.</summary>
    public void Run(Pseudoflow<T> pseudoflow, long work)
    {
        budget = work;
        long reserve = 0;
        for (int node = 0; node < tree.Length && budget > reserve; node++)
        {
            while (pseudoflow.IsUnsettled(node) && budget > reserve && !pseudoflow.ExceedsCeiling)
            {
                reserve = (long)(work * Math.Max(0, 1 - HeadStart - ((double)node / tree.Length)));
                if (!Search(pseudoflow, node))
                {
                    for (int place = 0; place < reached; place++)
                    {
                        pseudoflow.Flip(tree[place].Node);
                    }
                }
            }
        }

        meter.Work += tree.Length + work - budget;
    }

    /// <summary>Augments along one breadth-first tree, and says whether any load moved.</summary>
    private bool Search(Pseudoflow<T> pseudoflow, int start)
    {
        (T[] flow, bool[] isHigh) = (pseudoflow.Flow, pseudoflow.IsHigh);
        (T before, bool high) = (pseudoflow.Load[start], isHigh[start]);
        (Adjacency along, Adjacency against) = pseudoflow.WaysOf(high);
        seenIn[start] = ++search;
        tree[0] = new Step(start, -1, 0);
        reached = 1;
        patience = IdleAugmentations;
        for (int place = 0; place < reached && patience > 0; place++)
        {
            int node = tree[place].Node;
            for (int slot = along.First[node]; slot < along.First[node + 1] && patience > 0; slot++)
            {
                int other = along.Other[slot];
                if (isHigh[other] == high && seenIn[other] != search)
                {
                    Reach(pseudoflow, new Step(other, place, along.Arc[slot]));
                }
            }

            for (int slot = against.First[node]; slot < against.First[node + 1] && patience > 0; slot++)
            {
                int other = against.Other[slot];
                if (flow[against.Arc[slot]] != T.Zero && seenIn[other] != search)
                {
                    Reach(pseudoflow, new Step(other, place, ~against.Arc[slot]));
                }
            }

            budget -= 1 + along.Degree(node) + against.Degree(node);
        }

        return pseudoflow.Load[start] != before;
    }

    private void Reach(Pseudoflow<T> pseudoflow, Step step)
    {
        (T[] flow, T[] load, int start) = (pseudoflow.Flow, pseudoflow.Load, tree[0].Node);
        seenIn[step.Node] = search;
        tree[reached++] = step;
        T amount = pseudoflow.IsFixed[step.Node] ? load[start] : T.Min(load[start], -load[step.Node]);
        if (amount <= T.Zero)
        {
            return;
        }

        for (Step link = step; link.Parent >= 0; link = tree[link.Parent])
        {
            amount = link.Arc < 0 ? T.Min(amount, flow[~link.Arc]) : amount;
            budget--;
        }

        if (amount == T.Zero)
        {
            // Earlier paths have cut this part of the tree off. When that is common, a new tree is cheaper.
            patience--;
            return;
        }

        for (Step link = step; link.Parent >= 0; link = tree[link.Parent])
        {
            flow[link.Arc < 0 ? ~link.Arc : link.Arc] += link.Arc < 0 ? -amount : amount;
        }

        pseudoflow.Move(start, step.Node, amount);
        patience = load[start] == T.Zero ? 0 : patience + 1;
        meter.Pushes++;
    }

    /// <summary>
    /// A node of the tree, its parent's place, and the arc between: complemented if its flow is undone.
    /// </summary>
    private readonly record struct Step(int Node, int Parent, int Arc);
}
