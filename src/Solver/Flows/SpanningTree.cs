using System.Numerics;

namespace Certify.Solver.Flows;

/// <summary>
/// The basis of the network simplex method, as parents only. Its root, the last node, has the value 0. With no depths
/// or threads to keep up, an exchange costs only the length of its cycle.
/// </summary>
internal sealed class SpanningTree<T>
    where T : struct, IBinaryInteger<T>
{
    private const int SweepsPerOrder = 12;

    // Scratch space, which copies share.
    private readonly int[] order;
    private readonly int[] earlierOrder;
    private readonly int[] top;
    private readonly bool[] isPlaced;
    private long visit;
    private long sweeps;

    public SpanningTree(int nodes)
    {
        Branches = new Branch[nodes + 1];
        Values = new T[nodes + 1];
        order = [.. Enumerable.Range(0, nodes)];
        (earlierOrder, top, isPlaced) = (new int[nodes], new int[nodes + 1], new bool[nodes + 1]);
    }

    public SpanningTree(SpanningTree<T> original)
    {
        Branches = [.. original.Branches];
        (Values, order, earlierOrder) = (original.Values, original.order, original.earlierOrder);
        (top, isPlaced, visit, sweeps) = (original.top, original.isPlaced, original.visit, original.sweeps);
    }

    public int Root => order.Length;

    public Branch[] Branches { get; }

    /// <summary>Each node's value, as of the last <see cref="UpdateValues"/>.</summary>
    public T[] Values { get; }

    /// <summary>The child of the root that the node is under, as of the last <see cref="UpdateValues"/>.</summary>
    public int TopOf(int node) => top[node];

    public void UpdateValues()
    {
        (Branch[] branches, T[] values, int[] tops, int root) = (Branches, Values, top, Root);
        foreach (int node in TopDown())
        {
            int parent = branches[node].Parent;
            values[node] = values[parent] + branches[node].Rise;
            tops[node] = parent == root ? node : tops[parent];
        }
    }

    /// <summary>
    /// The nodes, each after its parent. It mends the order that it gave last, which a few pivots leave nearly right.
    /// That order drifts away from memory's, so now and then it starts afresh.
    /// </summary>
    public ReadOnlySpan<int> TopDown()
    {
        (Branch[] branches, int[] nodes, bool[] isIn) = (Branches, order, isPlaced);
        bool startsAfresh = ++sweeps % SweepsPerOrder == 0;
        for (int place = 0; place < nodes.Length; place++)
        {
            earlierOrder[place] = startsAfresh ? place : nodes[place];
        }

        Array.Clear(isIn);
        isIn[Root] = true;
        int placed = 0;
        foreach (int start in earlierOrder)
        {
            int first = placed;
            for (int node = start; !isIn[node]; node = branches[node].Parent)
            {
                isIn[node] = true;
                nodes[placed++] = node;
            }

            if (placed - first > 1)
            {
                nodes.AsSpan(first..placed).Reverse();
            }
        }

        return nodes;
    }

    /// <summary>
    /// The lowest common ancestor, found by climbing from both nodes in turn, and the steps that took.
    /// </summary>
    public (int Apex, int Steps) FindApex(int first, int second)
    {
        long mark = ++visit;
        for (int steps = 1; ; steps++)
        {
            if (first >= 0)
            {
                if (Branches[first].Visit == mark)
                {
                    return (first, steps);
                }

                Branches[first].Visit = mark;
                first = first == Root ? -1 : Branches[first].Parent;
            }

            (first, second) = (second, first);
        }
    }

    /// <summary>Adds flow on the way from a node up to an ancestor.</summary>
    public void SendUp(int start, int apex, T amount)
    {
        for (int node = start; node != apex; node = Branches[node].Parent)
        {
            Branches[node].Flow += Branches[node].PointsUp ? amount : -amount;
        }
    }

    /// <summary>
    /// Gives a node a new branch, and turns round the path from it up to the node whose branch leaves.
    /// </summary>
    public void Rehang(int node, Branch branch, int leaving)
    {
        while (branch.Parent != leaving)
        {
            Branch old = Branches[node];
            Branches[node] = branch;
            (branch, node) = (new Branch(node, old.Arc, !old.PointsUp, -old.Rise, old.Flow), old.Parent);
        }
    }

    /// <summary>A node's arc to its parent. The node's value is its parent's plus the rise.</summary>
    internal record struct Branch(int Parent, int Arc, bool PointsUp, T Rise, T Flow)
    {
        public long Visit { get; set; }
    }
}
