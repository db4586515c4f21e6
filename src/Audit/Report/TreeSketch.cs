using Certify.Certifier;

namespace Certify.Audit;

/// <summary>A bag in the picture of a tree-decomposition, or a group of subtrees that are left out.</summary>
/// <param name="Bag">The bag, or null for a group.</param>
/// <param name="Depth">The level in the picture.</param>
/// <param name="Omitted">The number of bags in the group, or left out between this bag and the one above it.</param>
internal sealed record SketchNode(int? Bag, int Depth, int Omitted)
{
    public List<SketchNode> Children { get; } = [];

    /// <summary>The place across, in units of the distance between two ends of the tree.</summary>
    public double Across { get; set; }
}

/// <summary>
/// Chooses what to draw of a tree of any size. Large subtrees are opened first while there is room; a path that is too
/// long is shortened in the middle. Every bag is either drawn or counted in exactly one <see cref="SketchNode.Omitted"/>.
/// </summary>
internal sealed class TreeSketch
{
    private const int MostEnds = 22;
    private const int MostDepth = 8;
    private const int MostChildren = 8;

    private readonly List<int>[] children;
    private readonly int[] size;

    // The length of the path from each bag that always goes to the largest subtree.
    private readonly int[] spine;

    public TreeSketch(IReadOnlyList<BagSummary> bags)
    {
        children = [.. bags.Select(_ => new List<int>())];
        size = new int[bags.Count];
        spine = new int[bags.Count];
        int root = 0;
        foreach ((int index, BagSummary bag) in bags.Index())
        {
            root = bag.Parent is null ? index : root;
            if (bag.Parent is int parent)
            {
                children[parent].Add(index);
            }
        }

        Measure(root);
        Root = new SketchNode(root, 0, 0);
        Open();
        Place(Root);
    }

    public SketchNode Root { get; }

    /// <summary>The nodes, each before those below it.</summary>
    public List<SketchNode> Nodes { get; } = [];

    public int Ends { get; private set; }

    private void Measure(int root)
    {
        List<int> order = [root];
        for (int at = 0; at < order.Count; at++)
        {
            order.AddRange(children[order[at]]);
        }

        order.Reverse();
        foreach (int bag in order)
        {
            children[bag].Sort((left, right) => (size[right], left).CompareTo((size[left], right)));
            size[bag] = 1 + children[bag].Sum(child => size[child]);
            spine[bag] = children[bag].Count == 0 ? 0 : 1 + spine[children[bag][0]];
        }
    }

    private void Open()
    {
        int ends = 1;
        var waiting = new PriorityQueue<SketchNode, (int, int)>([(Root, default)]);
        while (waiting.TryDequeue(out SketchNode? node, out _))
        {
            List<int> below = children[node.Bag!.Value];
            int room = Math.Min(node == Root ? 2 * MostChildren : MostChildren, MostEnds - ends + 1);
            int shown = node.Depth == MostDepth - 1 && size[node.Bag.Value] > below.Count + 1 ? 0
                : below.Count <= room ? below.Count
                : room - 1;
            foreach (int child in below.Take(shown))
            {
                SketchNode next = Shorten(child, node.Depth + 1);
                node.Children.Add(next);
                waiting.Enqueue(next, (-size[next.Bag!.Value], next.Bag.Value));
            }

            if (shown < below.Count)
            {
                node.Children.Add(new SketchNode(null, node.Depth + 1, below.Skip(shown).Sum(child => size[child])));
            }

            ends += Math.Max(0, node.Children.Count - 1);
        }
    }

    // The start and the end of a long path are drawn in full, since that is where its shape shows.
    private SketchNode Shorten(int top, int depth)
    {
        int bag = top;
        while (depth == MostDepth / 2 && spine[bag] > MostDepth - depth)
        {
            bag = children[bag][0];
        }

        return new SketchNode(bag, depth, size[top] - size[bag]);
    }

    private void Place(SketchNode node)
    {
        Nodes.Add(node);
        node.Children.ForEach(Place);
        node.Across = node.Children.Count == 0 ? Ends++ : (node.Children[0].Across + node.Children[^1].Across) / 2;
    }
}
