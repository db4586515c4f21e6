using Certify.Certifier;

namespace Certify.Audit;

/// <summary>A bag in the picture of a tree-decomposition, or a group of subtrees that are left out.</summary>
/// <param name="Bag">The bag, or null for a group.</param>
/// <param name="Depth">The column of the picture; the root is on the left.</param>
/// <param name="Omitted">The number of bags in the group, or left out on the way to this bag.</param>
internal sealed record SketchNode(int? Bag, int Depth, int Omitted)
{
    public List<SketchNode> Children { get; } = [];

    /// <summary>The line of the picture, which the first child shares.</summary>
    public int Lane { get; set; }
}

/// <summary>
/// Chooses what to draw of a tree of any size. Large subtrees are opened first while there is room, and a path that is
/// too long is shortened in the middle. Every bag is either drawn or counted once as omitted.
/// </summary>
internal sealed class TreeSketch
{
    public const int MostDepth = 16;

    private const int MostEnds = 24;
    private const int MostChildren = 5;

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
        Place(Root, 0, new int[MostDepth + 1]);
    }

    public SketchNode Root { get; }

    /// <summary>The nodes, each before its children.</summary>
    public List<SketchNode> Nodes { get; } = [];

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

    // A path of first children runs along one lane: the highest that is free in all the columns which it spans.
    private void Place(SketchNode first, int highest, int[] firstFreeLane)
    {
        List<SketchNode> path = [first];
        while (path[^1].Children.Count > 0)
        {
            path.Add(path[^1].Children[0]);
        }

        int lane = Math.Max(highest, path.Max(node => firstFreeLane[node.Depth]));
        foreach (SketchNode node in path)
        {
            node.Lane = lane;
            firstFreeLane[node.Depth] = lane + 1;
            Nodes.Add(node);
        }

        // From the far end, so that no branch has to cross one that was placed before it.
        path.Reverse();
        foreach (SketchNode branch in path.SelectMany(node => node.Children.Skip(1)))
        {
            Place(branch, lane + 1, firstFreeLane);
        }
    }
}
