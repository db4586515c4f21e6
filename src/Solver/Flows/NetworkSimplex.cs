using System.Numerics;
using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Minimum-cost flow by the primal network simplex method, on strongly feasible trees (Cunningham, 1976). Its potentials
/// are the values of the nodes, so the widths of their domains play no part in the number of pivots. No polynomial bound
/// is known for this pricing rule.
/// <para>
/// The root stands for the value 0, and a node's bounds are its two arcs with the root. The tree keeps parents only.
/// Values are computed once a pass, to list the arcs whose limits they break; each is then priced again along its own
/// cycle. A pivot thus costs the length of the cycle rather than the size of a subtree, which is what long, thin
/// graphs such as schedules need.
/// </para>
/// </summary>
internal sealed class NetworkSimplex<T> : IFlowSolver
    where T : struct, IBinaryInteger<T>
{
    private readonly Effort effort;
    private readonly int root;
    private readonly int graphArcs;
    private readonly int[] tail;
    private readonly int[] head;
    private readonly T[] limit;
    private readonly bool[] isAbsent;
    private readonly T[] flow;
    private readonly T[] supply;
    private readonly T[] value;
    private readonly Branch[] tree;
    private readonly int[] topDown;
    private readonly List<int> candidates = [];
    private long visit;

    public NetworkSimplex(Network network, Effort effort)
    {
        this.effort = effort;
        root = network.NodeCount;
        graphArcs = network.ArcCount;
        tail = new int[graphArcs + (2 * root)];
        head = new int[tail.Length];
        limit = new T[tail.Length];
        isAbsent = new bool[tail.Length];
        flow = new T[tail.Length];
        supply = new T[root];
        value = new T[root + 1];
        tree = new Branch[root + 1];
        topDown = new int[root];
        network.Head.CopyTo(head, 0);
        for (int node = 0; node < root; node++)
        {
            tail.AsSpan(network.FirstOut[node]..network.FirstOut[node + 1]).Fill(node);
            (tail[UpperArc(node)], head[UpperArc(node)]) = (node, root);
            (tail[LowerArc(node)], head[LowerArc(node)]) = (root, node);
            Attach(node, root, UpperArc(node), T.Zero);
        }
    }

    public void SetBounds(int node, Integer lower, Integer upper)
    {
        limit[UpperArc(node)] = Width.Narrow<T>(upper);
        limit[LowerArc(node)] = Width.Narrow<T>(-lower);
    }

    public void SetCost(int node, Integer cost) => supply[node] = Width.Narrow<T>(-cost);

    public void SetLimit(int arc, Integer limit)
    {
        isAbsent[arc] = !limit.IsFinite;
        this.limit[arc] = limit.IsFinite ? Width.Narrow<T>(limit) : T.Zero;
    }

    public Integer Value(int node) => Width.Widen(value[node]);

    public Integer Flow(int arc) => Width.Widen(flow[arc]);

    public bool Solve()
    {
        Array.Clear(flow);
        RepairTree();
        while (FindCandidates())
        {
            // A scattered order merges subtrees evenly, and so keeps cycles through the root short.
            int stride = CoprimeStride(candidates.Count);
            for (int done = 0, place = 0; done < candidates.Count; done++, place = (place + stride) % candidates.Count)
            {
                if (!TryPivot(candidates[place]))
                {
                    return false;
                }
            }
        }

        for (int node = 0; node < root; node++)
        {
            flow[tree[node].Arc] = tree[node].Flow;
        }

        return true;
    }

    private static int CoprimeStride(int count)
    {
        int stride = (int)(count * 0.618) + 1;
        while (Integer.Gcd(stride, count) != 1)
        {
            stride++;
        }

        return stride;
    }

    private int UpperArc(int node) => graphArcs + (2 * node);

    private int LowerArc(int node) => graphArcs + (2 * node) + 1;

    private void Attach(int node, int parent, int arc, T carried)
    {
        ref Branch branch = ref tree[node];
        (branch.Parent, branch.Arc, branch.Flow) = (parent, arc, carried);
        branch.PointsUp = tail[arc] == node;
        branch.Rise = branch.PointsUp ? limit[arc] : -limit[arc];
    }

    /// <summary>Routes the supplies along the old tree, and hangs on the root each subtree that it cannot serve.</summary>
    private void RepairTree()
    {
        OrderTopDown();
        T[] gathered = value;
        supply.CopyTo(gathered, 0);
        gathered[root] = T.Zero;
        for (int place = root - 1; place >= 0; place--)
        {
            int node = topDown[place];
            Branch branch = tree[node];
            bool sendsUp = gathered[node] >= T.Zero;
            if (isAbsent[branch.Arc] || branch.PointsUp != sendsUp)
            {
                (branch.Parent, branch.Arc) = (root, sendsUp ? UpperArc(node) : LowerArc(node));
            }

            Attach(node, branch.Parent, branch.Arc, T.Abs(gathered[node]));
            gathered[branch.Parent] += gathered[node];
        }
    }

    private void OrderTopDown()
    {
        tree[root].Visit = ++visit;
        int placed = 0;
        for (int start = 0; start < root; start++)
        {
            int first = placed;
            for (int node = start; tree[node].Visit != visit; node = tree[node].Parent)
            {
                tree[node].Visit = visit;
                topDown[placed++] = node;
            }

            if (placed - first > 1)
            {
                Array.Reverse(topDown, first, placed - first);
            }
        }
    }

    /// <summary>Updates the values, and lists for each node the arc out of it whose limit they break the most.</summary>
    private bool FindCandidates()
    {
        OrderTopDown();
        value[root] = T.Zero;
        foreach (int node in topDown)
        {
            value[node] = value[tree[node].Parent] + tree[node].Rise;
        }

        candidates.Clear();
        int lastTail = -1;
        T worst = T.Zero;
        for (int arc = 0; arc < tail.Length; arc++)
        {
            T violation = value[tail[arc]] - value[head[arc]] - limit[arc];
            if (violation <= T.Zero || isAbsent[arc])
            {
                continue;
            }

            if (tail[arc] != lastTail || arc >= graphArcs)
            {
                candidates.Add(arc);
                (lastTail, worst) = (tail[arc], violation);
            }
            else if (violation > worst)
            {
                (candidates[^1], worst) = (arc, violation);
            }
        }

        effort.Check(tail.Length + root);
        return candidates.Count > 0;
    }

    /// <summary>Brings the arc into the tree if its cycle is still negative. False if nothing blocks that cycle.</summary>
    private bool TryPivot(int entering)
    {
        (int from, int to) = (tail[entering], head[entering]);
        int apex = FindApex(from, to);

        // Flow runs down from the apex to the tail and up from the head. The last arc to block it leaves.
        T violation = -limit[entering];
        T amount = T.Zero;
        int leaving = -1;
        bool leavesOnTailSide = true;
        for (int node = from; node != apex; node = tree[node].Parent)
        {
            violation += tree[node].Rise;
            if (tree[node].PointsUp && (leaving < 0 || tree[node].Flow < amount))
            {
                (leaving, amount) = (node, tree[node].Flow);
            }
        }

        for (int node = to; node != apex; node = tree[node].Parent)
        {
            violation -= tree[node].Rise;
            if (!tree[node].PointsUp && (leaving < 0 || tree[node].Flow <= amount))
            {
                (leaving, amount, leavesOnTailSide) = (node, tree[node].Flow, false);
            }
        }

        if (violation <= T.Zero)
        {
            return true;
        }

        if (leaving < 0)
        {
            MarkCycle(entering, apex);
            return false;
        }

        if (amount != T.Zero)
        {
            SendUp(from, apex, -amount);
            SendUp(to, apex, amount);
        }

        Rehang(leavesOnTailSide ? from : to, leavesOnTailSide ? to : from, entering, amount, leaving);
        effort.Pushes++;
        return true;
    }

    // Climbing from both ends in turn finds the apex without knowing depths.
    private int FindApex(int first, int second)
    {
        long mark = ++visit;
        for (int steps = 1; ; steps++)
        {
            if (first >= 0)
            {
                if (tree[first].Visit == mark)
                {
                    effort.Check(2L * steps);
                    return first;
                }

                tree[first].Visit = mark;
                first = first == root ? -1 : tree[first].Parent;
            }

            (first, second) = (second, first);
        }
    }

    private void SendUp(int start, int apex, T amount)
    {
        for (int node = start; node != apex; node = tree[node].Parent)
        {
            tree[node].Flow += tree[node].PointsUp ? amount : -amount;
        }
    }

    /// <summary>Hangs a node on a new parent, and turns round the path from it up to the leaving arc.</summary>
    private void Rehang(int node, int parent, int arc, T carried, int leaving)
    {
        while (parent != leaving)
        {
            Branch old = tree[node];
            Attach(node, parent, arc, carried);
            (parent, node, arc, carried) = (node, old.Parent, old.Arc, old.Flow);
        }
    }

    private void MarkCycle(int entering, int apex)
    {
        flow[entering] = T.One;
        foreach (int end in (ReadOnlySpan<int>)[tail[entering], head[entering]])
        {
            for (int node = end; node != apex; node = tree[node].Parent)
            {
                flow[tree[node].Arc] = T.One;
            }
        }
    }

    /// <summary>A node's arc to its parent. The node's value is its parent's plus <see cref="Rise"/>.</summary>
    private struct Branch
    {
        public int Parent;
        public int Arc;
        public bool PointsUp;
        public long Visit;
        public T Flow;
        public T Rise;
    }
}
