using Certify.Model;

namespace Certify.Vipr;

/// <summary>A bag as the trace lists it, with the core's numbers for its vertices. The root's parent is −1.</summary>
internal sealed record Bag(int Parent, bool IsLeaf, int[] Vertices);

/// <summary>What the export needs of a decomposition that the certifier has accepted.</summary>
internal sealed class Decomposition
{
    private readonly Core core;
    private readonly IReadOnlyList<Bag> bags;
    private readonly int[][] adhesions;
    private readonly List<int>[] leafRows;

    public Decomposition(Core core, IReadOnlyList<Bag> bags)
    {
        this.core = core;
        this.bags = bags;
        adhesions = new int[bags.Count][];
        Owned = new int[bags.Count][];
        leafRows = [.. bags.Select(_ => new List<int>())];
        var holdings = new HashSet<int>?[bags.Count];
        Dictionary<int, int> leafOf = [];
        for (int bag = 0; bag < bags.Count; bag++)
        {
            (int parent, bool isLeaf, int[] vertices) = bags[bag];
            HashSet<int> above = parent < 0 ? [] : holdings[parent] ??= [.. bags[parent].Vertices];
            adhesions[bag] = Array.FindAll(vertices, above.Contains);
            Owned[bag] = Array.FindAll(vertices, vertex => !above.Contains(vertex));
            foreach (int vertex in isLeaf ? Owned[bag] : [])
            {
                leafOf[vertex] = bag;
            }
        }

        // A vertex that a leaf owns is in no other bag, so its rows are the leaf's too.
        foreach (int row in core.Local)
        {
            int[] vertices = core.Program.FormAt(row).Variables;
            int inner = Array.FindIndex(vertices, leafOf.ContainsKey);
            (inner < 0 ? SweptRows : leafRows[leafOf[vertices[inner]]]).Add(row);
        }
    }

    /// <summary>The vertices that each bag owns, in the bag's order.</summary>
    public int[][] Owned { get; }

    /// <summary>The local rows that no leaf owns.</summary>
    public List<int> SweptRows { get; } = [];

    public Leaf LeafAt(int bag, Integer gap, ExportBudget budget) =>
        new(core, adhesions[bag], [.. Owned[bag], .. leafRows[bag]], gap, budget);

    /// <summary>
    /// The vertices of the bags of type (i), depth-first with the largest subtree last. Then at most log n bags have
    /// finished one child and still await another, which bounds the vertices whose values a case must remember.
    /// </summary>
    public List<int> SweepOrder()
    {
        ILookup<int, int> children = Enumerable.Range(0, bags.Count).ToLookup(bag => bags[bag].Parent);
        List<int> downwards = [.. children[-1]];
        for (int next = 0; next < downwards.Count; next++)
        {
            downwards.AddRange(children[downwards[next]]);
        }

        int[] sizes = new int[bags.Count];
        foreach (int bag in Enumerable.Reverse(downwards))
        {
            sizes[bag] = bags[bag].IsLeaf ? 0 : Owned[bag].Length + children[bag].Sum(child => sizes[child]);
        }

        List<int> order = [];
        var waiting = new Stack<int>(children[-1]);
        while (waiting.TryPop(out int bag))
        {
            order.AddRange(bags[bag].IsLeaf ? [] : Owned[bag]);
            foreach (int child in children[bag].OrderByDescending(child => sizes[child]))
            {
                waiting.Push(child);
            }
        }

        return order;
    }
}
