using System.Numerics;
using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Minimum-cost flow by the primal network simplex method, on strongly feasible trees (Cunningham, 1976). Its
/// potentials are the values of the nodes, so the widths of their domains play no part in the number of pivots. No
/// polynomial bound is known for this pricing rule.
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
    private readonly Network network;
    private readonly Effort effort;
    private readonly int root;
    private readonly int graphArcs;
    private readonly int[] tail;
    private readonly int[] head;
    private readonly T[] limit;
    private readonly T[] flow;
    private readonly T[] supply;
    private readonly T[] value;
    private readonly Branch[] tree;
    private readonly int[] topOf;
    private readonly List<int> candidates = [];
    private int[] topDown;
    private int[] spare;
    private long visit;

    public NetworkSimplex(Network network, Effort effort)
    {
        this.network = network;
        this.effort = effort;
        root = network.NodeCount;
        graphArcs = network.ArcCount;
        tail = new int[graphArcs + (2 * root)];
        head = new int[tail.Length];
        limit = new T[tail.Length];
        flow = new T[graphArcs];
        supply = new T[root];
        value = new T[root + 1];
        tree = new Branch[root + 1];
        topDown = new int[root];
        spare = new int[root];
        topOf = new int[root + 1];
        network.Out.Other.CopyTo(head, 0);
        for (int node = 0; node < root; node++)
        {
            tail.AsSpan(network.Out.First[node]..network.Out.First[node + 1]).Fill(node);
            (tail[UpperArc(node)], head[UpperArc(node)]) = (node, root);
            (tail[LowerArc(node)], head[LowerArc(node)]) = (root, node);
            topDown[node] = node;
        }
    }

    private NetworkSimplex(NetworkSimplex<T> original)
    {
        (network, effort, root, graphArcs) = (original.network, original.effort, original.root, original.graphArcs);
        (tail, head, spare, topOf) = (original.tail, original.head, new int[original.root], original.topOf);
        (value, visit) = (original.value, original.visit);
        (limit, supply, tree) = ([.. original.limit], [.. original.supply], [.. original.tree]);
        topDown = [.. original.topDown];
        flow = new T[graphArcs];
    }

    public bool SetBounds(int node, Integer lower, Integer upper)
    {
        (T, T) before = (limit[UpperArc(node)], limit[LowerArc(node)]);
        limit[UpperArc(node)] = Width.Narrow<T>(upper);
        limit[LowerArc(node)] = Width.Narrow<T>(-lower);
        return before.Item1 != limit[UpperArc(node)] || before.Item2 != limit[LowerArc(node)];
    }

    public void AddCost(int node, Integer change) => supply[node] -= Width.Narrow<T>(change);

    public void SetLimit(int arc, Integer limit) => this.limit[arc] = Width.Narrow<T>(limit);

    public NodeValues Values() => NodeValues.OfPotentials(value[..root]);

    public IFlowSolver Clone() => new NetworkSimplex<T>(this);

    public void ReportChanges(IFlowSolver? original, Action<int, Integer> report) =>
        Width.ReportChanges(flow, (original as NetworkSimplex<T>)?.flow, report);

    public bool Solve(Integer ceiling)
    {
        Array.Clear(flow);
        if (visit == 0)
        {
            PlantTree();
        }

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
            Publish(tree[node].Arc, tree[node].Flow);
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

    // The flows on the bounds follow from the others, as reduced costs.
    private void Publish(int arc, T amount)
    {
        if (arc < graphArcs)
        {
            flow[arc] = amount;
        }
    }

    private int? ArcBetween(int from, int to)
    {
        (Adjacency arcs, int node) =
            network.Out.Degree(from) <= network.In.Degree(to) ? (network.Out, from) : (network.In, to);
        for (int slot = arcs.First[node]; slot < arcs.First[node + 1]; slot++)
        {
            int arc = arcs.Arc[slot];
            if (tail[arc] == from && head[arc] == to)
            {
                return arc;
            }
        }

        return null;
    }

    /// <summary>
    /// The first tree joins nodes that are limited both ways. Left on the root, they would settle at bounds that may be
    /// far apart, and the border between the two camps would then move by only a few nodes a pass.
    /// </summary>
    private void PlantTree()
    {
        bool[] planted = new bool[root];
        var queue = new Queue<int>();
        for (int top = 0; top < root; top++)
        {
            if (!planted[top])
            {
                planted[top] = true;
                Attach(top, root, UpperArc(top), T.Zero);
                queue.Enqueue(top);
            }

            while (queue.TryDequeue(out int node))
            {
                for (int arc = network.Out.First[node]; arc < network.Out.First[node + 1]; arc++)
                {
                    if (!planted[head[arc]] && ArcBetween(head[arc], node) is not null)
                    {
                        planted[head[arc]] = true;
                        Attach(head[arc], node, arc, T.Zero);
                        queue.Enqueue(head[arc]);
                    }
                }
            }
        }
    }

    private void Attach(int node, int parent, int arc, T carried)
    {
        ref Branch branch = ref tree[node];
        (branch.Parent, branch.Arc, branch.Flow) = (parent, arc, carried);
        branch.PointsUp = tail[arc] == node;
        branch.Rise = branch.PointsUp ? limit[arc] : -limit[arc];
    }

    /// <summary>
    /// Routes the supplies along the old tree, turning arcs round or else hanging subtrees on the root.
    /// </summary>
    private void RepairTree()
    {
        UpdateValues();
        T[] gathered = value;
        supply.CopyTo(gathered, 0);
        gathered[root] = T.Zero;
        for (int place = root - 1; place >= 0; place--)
        {
            int node = topDown[place];
            ref Branch branch = ref tree[node];
            bool sendsUp = gathered[node] >= T.Zero;
            if (branch.PointsUp != sendsUp)
            {
                int? turned = branch.Parent == root ? null
                    : sendsUp ? ArcBetween(node, branch.Parent) : ArcBetween(branch.Parent, node);
                branch.Parent = turned is null ? root : branch.Parent;
                branch.Arc = turned ?? (sendsUp ? UpperArc(node) : LowerArc(node));
                branch.PointsUp = sendsUp;
            }

            branch.Flow = T.Abs(gathered[node]);
            branch.Rise = sendsUp ? limit[branch.Arc] : -limit[branch.Arc];
            gathered[branch.Parent] += gathered[node];
        }
    }

    /// <summary>
    /// Computes the values from the root down. The last order is nearly right, so few nodes have to climb.
    /// </summary>
    private void UpdateValues()
    {
        (Branch[] branches, T[] values, int[] order, int[] tops) = (tree, value, spare, topOf);
        long mark = branches[root].Visit = ++visit;
        values[root] = T.Zero;
        int placed = 0;
        foreach (int start in topDown)
        {
            int first = placed;
            for (int node = start; branches[node].Visit != mark; node = branches[node].Parent)
            {
                branches[node].Visit = mark;
                order[placed++] = node;
            }

            if (placed - first > 1)
            {
                order.AsSpan(first..placed).Reverse();
            }

            for (; first < placed; first++)
            {
                int node = order[first];
                int parent = branches[node].Parent;
                values[node] = values[parent] + branches[node].Rise;
                tops[node] = parent == root ? node : tops[parent];
            }
        }

        (topDown, spare) = (order, topDown);
    }

    /// <summary>
    /// Lists the worst broken limit out of each node. Bounds close long cycles, and one pivot often mends many, so only
    /// the worst of each subtree of the root is listed.
    /// </summary>
    private bool FindCandidates()
    {
        UpdateValues();
        candidates.Clear();
        (T[] values, T[] limits, int[] tails, int[] heads) = (value, limit, tail, head);
        for (int arc = 0; arc < tails.Length; arc++)
        {
            if (values[tails[arc]] - values[heads[arc]] > limits[arc])
            {
                Nominate(arc);
            }
        }

        effort.Check(tails.Length + root);
        return candidates.Count > 0;
    }

    private void Nominate(int arc)
    {
        ref int place = ref tree[GroupOf(arc)].Candidate;
        bool taken = place < candidates.Count
            && GroupOf(candidates[place]) == GroupOf(arc)
            && (candidates[place] < graphArcs) == (arc < graphArcs);
        if (!taken)
        {
            place = candidates.Count;
            candidates.Add(arc);
        }
        else if (Violation(arc) > Violation(candidates[place]))
        {
            candidates[place] = arc;
        }
    }

    private int GroupOf(int arc) => arc < graphArcs ? tail[arc] : topOf[(arc - graphArcs) / 2];

    private T Violation(int arc) => value[tail[arc]] - value[head[arc]] - limit[arc];

    /// <summary>
    /// Brings the arc into the tree if its cycle is still negative. False if nothing blocks that cycle.
    /// </summary>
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
        Publish(entering, T.One);
        foreach (int end in (ReadOnlySpan<int>)[tail[entering], head[entering]])
        {
            for (int node = end; node != apex; node = tree[node].Parent)
            {
                Publish(tree[node].Arc, T.One);
            }
        }
    }

    /// <summary>A node's arc to its parent. The node's value is its parent's plus <see cref="Rise"/>.</summary>
    private struct Branch
    {
        public int Parent;
        public int Arc;
        public int Candidate;
        public bool PointsUp;
        public long Visit;
        public T Flow;
        public T Rise;
    }
}
