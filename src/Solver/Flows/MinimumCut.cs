using System.Numerics;
using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Minimum closure by push-relabel (Goldberg and Tarjan, 1988), first in first out, with global relabelling: O(n³) at
/// worst, and close to linear in practice.
/// <para>
/// It needs nodes that take one of two adjacent values and arcs that say "if the tail is high, so is the head". Bounds
/// must be closed under the arcs, so that an arc at a fixed node asks nothing more. There is no source or sink: a node's
/// profit is its excess, and any flow is a valid start. What cannot reach a deficit in the end is the high side.
/// </para>
/// </summary>
internal sealed class MinimumCut<T> : IFlowSolver
    where T : struct, IBinaryInteger<T>
{
    private const int Unreached = int.MaxValue - 1;
    private const int Fixed = int.MaxValue;

    private readonly Network network;
    private readonly Effort effort;
    private readonly Integer[] low;
    private readonly Side[] side;
    private readonly T[] cost;
    private readonly T[] excess;
    private readonly T[] flow;
    private readonly int[] label;
    private readonly int[] queue;
    private bool newlyFixed;

    /// <param name="network">The implications.</param>
    /// <param name="low">The lower of each node's two values.</param>
    /// <param name="effort">Where work is counted.</param>
    public MinimumCut(Network network, Integer[] low, Effort effort)
    {
        this.network = network;
        this.low = low;
        this.effort = effort;
        side = new Side[network.NodeCount];
        cost = new T[network.NodeCount];
        excess = new T[network.NodeCount];
        flow = new T[network.ArcCount];
        label = new int[network.NodeCount];
        queue = new int[network.NodeCount + 1];
    }

    private enum Side : byte
    {
        Free,
        Low,
        High,
    }

    public void SetBounds(int node, Integer lower, Integer upper)
    {
        Side now = lower != upper ? Side.Free : lower == low[node] ? Side.Low : Side.High;
        newlyFixed |= now != side[node];
        side[node] = now;
    }

    public void SetCost(int node, Integer cost)
    {
        T narrow = Width.Narrow<T>(cost);
        excess[node] += this.cost[node] - narrow;
        this.cost[node] = narrow;
    }

    public void SetLimit(int arc, Integer limit) => throw new NotSupportedException("Implications have no limit.");

    public Integer Value(int node) =>
        side[node] == Side.High || label[node] == Unreached ? low[node] + 1 : low[node];

    public Integer Flow(int arc) => Width.Widen(flow[arc]);

    public bool Solve()
    {
        if (newlyFixed)
        {
            ReleaseFixedNodes();
        }

        int active;
        while ((active = GlobalRelabel()) > 0)
        {
            DischargeAll(active);
        }

        return true;
    }

    // Only an arc within one side is sure to be tight, and only a tight arc may carry flow.
    private void ReleaseFixedNodes()
    {
        for (int tail = 0; tail < network.NodeCount; tail++)
        {
            for (int arc = network.FirstOut[tail]; arc < network.FirstOut[tail + 1]; arc++)
            {
                if (flow[arc] != T.Zero && side[tail] != side[network.Head[arc]])
                {
                    excess[tail] += flow[arc];
                    excess[network.Head[arc]] -= flow[arc];
                    flow[arc] = T.Zero;
                }
            }
        }

        newlyFixed = false;
    }

    /// <summary>Labels each node with its distance to a deficit, and queues those with an excess.</summary>
    private int GlobalRelabel()
    {
        (int[] firstOut, int[] head) = (network.FirstOut, network.Head);
        (int[] firstIn, int[] inTail) = (network.FirstIn, network.InTail);
        (int[] labels, int[] order, T[] flows) = (label, queue, flow);
        int reached = 0;
        for (int node = 0; node < labels.Length; node++)
        {
            labels[node] = side[node] != Side.Free ? Fixed : excess[node] < T.Zero ? 0 : Unreached;
            if (labels[node] == 0)
            {
                order[reached++] = node;
            }
        }

        long scanned = 0;
        for (int next = 0; next < reached; next++)
        {
            int node = order[next];
            int distance = labels[node] + 1;
            for (int slot = firstIn[node]; slot < firstIn[node + 1]; slot++)
            {
                if (labels[inTail[slot]] == Unreached)
                {
                    labels[inTail[slot]] = distance;
                    order[reached++] = inTail[slot];
                }
            }

            for (int arc = firstOut[node]; arc < firstOut[node + 1]; arc++)
            {
                if (flows[arc] != T.Zero && labels[head[arc]] == Unreached)
                {
                    labels[head[arc]] = distance;
                    order[reached++] = head[arc];
                }
            }

            scanned += firstIn[node + 1] - firstIn[node] + firstOut[node + 1] - firstOut[node];
        }

        int active = 0;
        for (int next = 0; next < reached; next++)
        {
            if (excess[order[next]] > T.Zero)
            {
                order[active++] = order[next];
            }
        }

        // The farthest go first, so that excess gathers as it travels.
        Array.Reverse(order, 0, active);
        effort.Check(labels.Length + scanned);
        return active;
    }

    /// <summary>Pushes and relabels until no excess can move, or the labels have gone stale.</summary>
    private void DischargeAll(int active)
    {
        (int[] firstOut, int[] head) = (network.FirstOut, network.Head);
        (int[] firstIn, int[] inTail, int[] inArc) = (network.FirstIn, network.InTail, network.InArc);
        (int[] labels, T[] flows, T[] excesses) = (label, flow, excess);
        long budget = 4L * labels.Length + 2L * head.Length;
        long scanned = 0;
        long pushes = 0;
        int front = 0;
        int back = active;
        while (front != back && scanned < budget)
        {
            int node = queue[front];
            front = front == labels.Length ? 0 : front + 1;
            while (excesses[node] > T.Zero && labels[node] < Unreached)
            {
                int wanted = labels[node] - 1;
                int nearest = Unreached;
                scanned += 1 + firstIn[node + 1] - firstIn[node] + firstOut[node + 1] - firstOut[node];
                for (int slot = firstIn[node]; slot < firstIn[node + 1] && excesses[node] > T.Zero; slot++)
                {
                    int distance = labels[inTail[slot]];
                    if (distance < nearest && flows[inArc[slot]] != T.Zero)
                    {
                        if (distance > wanted)
                        {
                            nearest = distance;
                            continue;
                        }

                        T amount = T.Min(excesses[node], flows[inArc[slot]]);
                        flows[inArc[slot]] -= amount;
                        back = Push(node, inTail[slot], amount, back);
                        pushes++;
                    }
                }

                for (int arc = firstOut[node]; arc < firstOut[node + 1] && excesses[node] > T.Zero; arc++)
                {
                    int distance = labels[head[arc]];
                    if (distance > wanted)
                    {
                        nearest = Math.Min(nearest, distance);
                        continue;
                    }

                    flows[arc] += excesses[node];
                    back = Push(node, head[arc], excesses[node], back);
                    pushes++;
                }

                if (excesses[node] > T.Zero)
                {
                    labels[node] = nearest < labels.Length ? nearest + 1 : Unreached;
                }
            }
        }

        effort.Pushes += pushes;
        effort.Work += scanned;
    }

    /// <summary>Moves excess along a residual arc, and returns the queue's new end.</summary>
    private int Push(int from, int to, T amount, int back)
    {
        T before = excess[to];
        excess[from] -= amount;
        excess[to] = before + amount;
        if (before > T.Zero || excess[to] <= T.Zero)
        {
            return back;
        }

        queue[back] = to;
        return back == label.Length ? 0 : back + 1;
    }
}
