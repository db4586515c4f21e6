namespace Certify.Certifier;

/// <summary>
/// A PACE .td file: <c>s td BAGS LARGEST VERTICES</c>, a line <c>b NUMBER VERTEX ...</c> for each bag in any order, and
/// then the edges of the tree. Nothing is allocated on the strength of a declared number.
/// </summary>
internal sealed class PaceDecomposition
{
    private readonly int headerLine;
    private readonly int declaredLargest;
    private readonly int declaredVertices;
    private readonly List<Bag> bags = [];

    // The two ends of each edge of the tree, and its line.
    private readonly List<int> ends = [];
    private readonly List<int> edgeLines = [];

    public PaceDecomposition(PaceReader reader)
    {
        reader.ReadSignature("s", "td");
        headerLine = reader.Line;
        BagCount = reader.ReadCount("a number of bags");
        declaredLargest = reader.ReadCount("a size of the largest bag");
        declaredVertices = reader.ReadCount("a number of vertices");
        HashSet<int> seen = [];
        while (bags.Count < BagCount)
        {
            if (!reader.NextLine() || reader.ReadWord("b") is not [(byte)'b'])
            {
                throw reader.Error($"only {bags.Count} of the {BagCount} bags that were declared come before this");
            }

            Bag bag = ReadBag(reader);
            bags.Add(seen.Add(bag.Index) ? bag : throw reader.Error($"bag {bag.Index + 1} appears twice"));
            Largest = Math.Max(Largest, bag.Vertices.Length);
        }

        bags.Sort((left, right) => left.Index.CompareTo(right.Index));
        while (reader.NextLine())
        {
            ends.Add(reader.ReadIndex("a tree edge's bag", BagCount));
            ends.Add(reader.ReadIndex("a tree edge's bag", BagCount));
            edgeLines.Add(reader.Line);
        }
    }

    public int BagCount { get; }

    public int Largest { get; }

    public void Check(PaceGraph graph, Ledger ledger)
    {
        if (declaredVertices != graph.VertexRange)
        {
            throw Fault(Obligation.Graph, $"the graph has {graph.VertexRange} vertices, not {declaredVertices}");
        }

        // This also bounds the number of vertices by the size of the file, before arrays of that length are made.
        long listed = bags.Sum(bag => (long)bag.Vertices.Length);
        if (listed < graph.VertexRange)
        {
            HashSet<int> covered = [.. bags.SelectMany(bag => bag.Vertices)];
            int missing = Enumerable.Range(0, graph.VertexRange).First(vertex => !covered.Contains(vertex));
            throw Fault(Obligation.VertexCoverage, $"{graph.VertexName(missing)} is in no bag");
        }

        Orient();
        _ = new TreeDecomposition(graph, BagCount > 0 ? bags : [new Bag(0, headerLine, [])], headerLine, "s", ledger);
        if (declaredLargest != Largest)
        {
            throw Fault(Obligation.Width, $"the largest bag has {Largest} vertices, not {declaredLargest}");
        }

        ledger.Pass(Obligation.Width);
    }

    private Bag ReadBag(PaceReader reader)
    {
        int index = reader.ReadIndex("a bag", BagCount);
        List<int> vertices = [];
        while (reader.HasWord)
        {
            vertices.Add(reader.ReadIndex("a vertex", declaredVertices));
        }

        return new Bag(index, reader.Line, [.. vertices]);
    }

    /// <summary>Gives each component of the edges a root, and each other bag a parent.</summary>
    private void Orient()
    {
        var endsAt = new Buckets([.. ends], BagCount);
        bool[] isReached = new bool[BagCount];
        Stack<(int Bag, int End)> pending = [];
        for (int root = 0; root < BagCount; root++)
        {
            if (!isReached[root])
            {
                isReached[root] = true;
                pending.Push((root, -1));
            }

            while (pending.TryPop(out (int Bag, int End) arrival))
            {
                foreach (int end in endsAt[arrival.Bag])
                {
                    if (end == arrival.End)
                    {
                        continue;
                    }

                    int farEnd = end ^ 1;
                    int other = ends[farEnd];
                    if (isReached[other])
                    {
                        string message = $"the edge between bags {arrival.Bag + 1} and {other + 1} lies on a cycle";
                        throw new ProofException(Obligation.Tree, message).At(edgeLines[end / 2], "edge");
                    }

                    isReached[other] = true;
                    bags[other].Parent = arrival.Bag;
                    pending.Push((other, farEnd));
                }
            }
        }
    }

    private ProofException Fault(Obligation obligation, string message) =>
        new ProofException(obligation, message).At(headerLine, "s");
}
