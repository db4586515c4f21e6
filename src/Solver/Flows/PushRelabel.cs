using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Solver.Proofs;

namespace Certify.Solver.Flows;

/// <summary>
/// Push-relabel (Goldberg and Tarjan, 1988), first in first out, with global relabelling and gaps: O(n³) at worst, and
/// close to linear in practice. It settles one side of any pseudoflow. Nodes that can reach no negative load in the end
/// change sides.
/// </summary>
internal sealed class PushRelabel<T>(Network network, WorkMeter meter)
    where T : struct, IBinaryInteger<T>
{
    private const int Unreached = int.MaxValue - 1;
    private const int OtherSide = int.MaxValue;
    private const int WordBits = 64;

    private readonly int[] label = new int[network.NodeCount];
    private readonly ulong[] members = new ulong[(network.NodeCount / WordBits) + 1];

    // The nodes of this pass, and those that it has made active for the next.
    private int[] queue = new int[network.NodeCount];
    private int[] nextQueue = new int[network.NodeCount];

    // How many nodes have each label. Once some label has none, those above that gap can reach nothing.
    private readonly int[] population = new int[network.NodeCount + 1];

    public void Settle(Pseudoflow<T> pseudoflow, bool high)
    {
        int active;
        while ((active = GlobalRelabel(pseudoflow, high)) > 0)
        {
            DischargeAll(pseudoflow, high, active);
            if (pseudoflow.ExceedsCeiling || meter.ShouldStop())
            {
                return;
            }
        }

        for (int node = 0; node < label.Length; node++)
        {
            if (label[node] == Unreached)
            {
                pseudoflow.Flip(node);
            }
        }
    }

    /// <summary>
    /// Labels each node with its distance to one that can absorb load, and queues those that have some.
    /// </summary>
    private int GlobalRelabel(Pseudoflow<T> pseudoflow, bool high)
    {
        (int[] alongFirst, int[] alongOther, int[] alongArc) = pseudoflow.WaysOf(high).Along;
        (int[] againstFirst, int[] againstOther, _) = pseudoflow.WaysOf(high).Against;
        (int[] labels, int[] order, T[] flow, T[] load) = (label, queue, pseudoflow.Flow, pseudoflow.Load);
        int reached = 0;
        for (int node = 0; node < labels.Length; node++)
        {
            bool absorbs = load[node] < T.Zero || pseudoflow.IsFixed[node];
            labels[node] = pseudoflow.IsHigh[node] != high ? OtherSide : absorbs ? 0 : Unreached;
            if (labels[node] == 0)
            {
                order[reached++] = node;
            }
        }

        long scanned = 0;
        for (int next = 0, levelEnd = reached; next < reached; next++)
        {
            if (next == levelEnd)
            {
                Arrange(order.AsSpan(next..reached));
                levelEnd = reached;
            }

            int node = order[next];
            int distance = labels[node] + 1;
            for (int slot = againstFirst[node], end = againstFirst[node + 1]; slot < end; slot++)
            {
                if (labels[againstOther[slot]] == Unreached)
                {
                    labels[againstOther[slot]] = distance;
                    order[reached++] = againstOther[slot];
                }
            }

            for (int slot = alongFirst[node], end = alongFirst[node + 1]; slot < end; slot++)
            {
                if (labels[alongOther[slot]] == Unreached && flow[alongArc[slot]] != T.Zero)
                {
                    labels[alongOther[slot]] = distance;
                    order[reached++] = alongOther[slot];
                }
            }

            scanned += againstFirst[node + 1] - againstFirst[node] + alongFirst[node + 1] - alongFirst[node];
        }

        int active = 0;
        Array.Clear(population);
        for (int next = 0; next < reached; next++)
        {
            population[labels[order[next]]]++;
            if (pseudoflow.IsUnsettled(order[next]))
            {
                order[active++] = order[next];
            }
        }

        // The farthest go first, so that load gathers as it travels.
        Array.Reverse(order, 0, active);
        meter.Work += labels.Length + scanned;
        return active;
    }

    /// <summary>Pushes and relabels until no load can move, or the labels have gone stale.</summary>
    private void DischargeAll(Pseudoflow<T> pseudoflow, bool high, int active)
    {
        (int[] alongFirst, int[] alongOther, int[] alongArc) = pseudoflow.WaysOf(high).Along;
        (int[] againstFirst, int[] againstOther, int[] againstArc) = pseudoflow.WaysOf(high).Against;
        (int[] labels, T[] flow, T[] load) = (label, pseudoflow.Flow, pseudoflow.Load);
        long budget = (4L * labels.Length) + (2L * flow.Length);
        long scanned = 0;
        int back = 0;
        int gap = labels.Length;
        for (int front = 0; (front < active || back > 0) && scanned < budget && !pseudoflow.ExceedsCeiling; front++)
        {
            if (front == active)
            {
                (queue, nextQueue, front, active, back) = (nextQueue, queue, 0, back, 0);
                Arrange(queue.AsSpan(0, active));
            }

            int node = queue[front];
            while (load[node] > T.Zero && labels[node] < gap)
            {
                int wanted = labels[node] - 1;
                int nearest = Unreached;
                scanned += 1 + againstFirst[node + 1] - againstFirst[node] + alongFirst[node + 1] - alongFirst[node];
                for (int slot = againstFirst[node], end = againstFirst[node + 1]; slot < end; slot++)
                {
                    int distance = labels[againstOther[slot]];
                    if (distance >= nearest || flow[againstArc[slot]] == T.Zero)
                    {
                        continue;
                    }

                    if (distance > wanted)
                    {
                        nearest = distance;
                    }
                    else if (load[node] > T.Zero)
                    {
                        T amount = T.Min(load[node], flow[againstArc[slot]]);
                        flow[againstArc[slot]] -= amount;
                        back = Push(pseudoflow, node, againstOther[slot], amount, back);
                    }
                }

                for (int slot = alongFirst[node], end = alongFirst[node + 1]; slot < end && load[node] > T.Zero; slot++)
                {
                    int distance = labels[alongOther[slot]];
                    nearest = Math.Min(nearest, distance);
                    if (distance <= wanted)
                    {
                        flow[alongArc[slot]] += load[node];
                        back = Push(pseudoflow, node, alongOther[slot], load[node], back);
                    }
                }

                if (load[node] > T.Zero)
                {
                    gap = --population[labels[node]] == 0 ? labels[node] : gap;
                    labels[node] = Math.Min(nearest, labels.Length - 1) + 1;
                    population[labels[node]]++;
                }
            }
        }

        meter.Work += scanned;
    }

    /// <summary>Moves load along a residual arc, and returns the next queue's new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Push(Pseudoflow<T> pseudoflow, int from, int to, T amount, int back)
    {
        bool wasQueued = pseudoflow.Load[to] > T.Zero;
        pseudoflow.Move(from, to, amount);
        meter.Pushes++;
        if (wasQueued || !pseudoflow.IsUnsettled(to))
        {
            return back;
        }

        nextQueue[back] = to;
        return back + 1;
    }

    /// <summary>Puts many nodes into the order of memory, which makes a pass over them several times faster.</summary>
    private void Arrange(Span<int> nodes)
    {
        if (nodes.Length < members.Length / 8)
        {
            return;
        }

        foreach (int node in nodes)
        {
            members[node / WordBits] |= 1UL << (node % WordBits);
        }

        for (int word = 0, placed = 0; placed < nodes.Length; word++)
        {
            for (; members[word] != 0; members[word] &= members[word] - 1)
            {
                nodes[placed++] = (word * WordBits) + BitOperations.TrailingZeroCount(members[word]);
            }
        }
    }
}
