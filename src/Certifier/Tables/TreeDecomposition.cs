namespace Certify.Certifier;

/// <summary>
/// A tree decomposition that has been checked: the bags form one tree, every vertex is in a bag, the bags that hold a
/// vertex are connected, and every edge lies within a bag. It serves both traces and PACE files.
/// </summary>
/// <remarks>
/// A bag <i>owns</i> the vertices that its parent lacks. Each connected set of bags that hold a vertex has one top,
/// which owns the vertex, so the first two axioms say that every vertex has exactly one owner. A bag that holds a whole
/// edge lies below the owners of all its vertices. The deepest of those owners then holds the edge too, and is the
/// topmost bag that does. So the third axiom needs a look at one bag for each edge.
/// </remarks>
internal sealed class TreeDecomposition
{
    private readonly IHypergraph graph;
    private readonly int line;
    private readonly string step;
    private readonly Buckets children;
    private readonly Bag?[] owners;

    // The last bag that was found to hold each vertex.
    private readonly Bag?[] marks;

    // The edges by their vertex with the deepest owner. Those with no vertex come last.
    private readonly Buckets edgesAt;

    /// <summary>Checks the bags. A fault that lies with no one bag is put down to the given line and step.</summary>
    public TreeDecomposition(IHypergraph graph, List<Bag> bags, int line, string step, Ledger ledger)
    {
        this.graph = graph;
        this.line = line;
        this.step = step;
        Bags = bags;
        owners = new Bag?[graph.VertexRange];
        marks = new Bag?[graph.VertexRange];
        int[] parents = new int[bags.Count];
        foreach (Bag bag in bags)
        {
            parents[bag.Index] = bag.Parent;
            CheckVertices(bag);
        }

        children = new Buckets(parents, bags.Count);
        CheckTree();
        ledger.Pass(Obligation.Tree);
        CheckVertexCoverage();
        ledger.Pass(Obligation.VertexCoverage);
        CheckConnectivity();
        ledger.Pass(Obligation.Connectivity);
        edgesAt = GroupEdges();
        CheckEdgeCoverage();
        ledger.Pass(Obligation.EdgeCoverage);
    }

    public List<Bag> Bags { get; }

    /// <summary>The bags depth-first from the root, so that each comes before its children.</summary>
    public List<Bag> TopDown { get; } = [];

    public Bag Root => TopDown[0];

    public ReadOnlySpan<int> ChildrenOf(Bag bag) => children[bag.Index];

    public bool Owns(Bag bag, int vertex) => owners[vertex] == bag;

    /// <summary>Edges of this vertex that its owner owns. Every edge with a vertex is listed at just one.</summary>
    public ReadOnlySpan<int> EdgesAt(int vertex) => edgesAt[vertex];

    /// <summary>The edges for which this is the topmost bag that holds all their vertices, in order.</summary>
    public List<int> EdgesOwnedBy(Bag bag)
    {
        List<int> edges = bag == Root ? [.. edgesAt[graph.VertexRange]] : [];
        foreach (int vertex in bag.Owned)
        {
            edges.AddRange(edgesAt[vertex]);
        }

        edges.Sort();
        return edges;
    }

    public ProofException Fault(Obligation obligation, Bag bag, string message) =>
        new ProofException(obligation, $"bag {Number(bag)} {message}").At(bag.Line, "bag");

    private int Number(Bag bag) => bag.Index + graph.FirstBagNumber;

    private void CheckVertices(Bag bag)
    {
        foreach (int vertex in bag.Vertices)
        {
            if (!graph.IsVertex(vertex))
            {
                throw Fault(Obligation.Graph, bag, $"holds {graph.VertexName(vertex)}, which is fixed and no vertex");
            }

            if (marks[vertex] == bag)
            {
                throw Fault(Obligation.Graph, bag, $"lists {graph.VertexName(vertex)} twice");
            }

            marks[vertex] = bag;
        }
    }

    private void CheckTree()
    {
        Bag root = Bags.Find(bag => bag.Parent == Bag.NoParent)
            ?? throw new ProofException(Obligation.Tree, "no bag is the root").At(line, step);
        bool[] isReached = new bool[Bags.Count];
        Stack<Bag> pending = new([root]);
        while (pending.TryPop(out Bag? bag))
        {
            TopDown.Add(bag);
            isReached[bag.Index] = true;
            foreach (int child in ChildrenOf(bag))
            {
                Bags[child].Depth = bag.Depth + 1;
                pending.Push(Bags[child]);
            }
        }

        if (Bags.Find(bag => !isReached[bag.Index]) is Bag stray)
        {
            string cause = Bags.Exists(bag => bag != root && bag.Parent == Bag.NoParent) ? "a forest" : "a cycle";
            throw Fault(Obligation.Tree, stray, $"is not connected to bag {Number(root)}: the bags form {cause}");
        }
    }

    private void CheckVertexCoverage()
    {
        for (int vertex = 0; vertex < graph.VertexRange; vertex++)
        {
            if (marks[vertex] is null && graph.IsVertex(vertex))
            {
                throw new ProofException(Obligation.VertexCoverage, $"{graph.VertexName(vertex)} is in no bag")
                    .At(line, step);
            }
        }
    }

    private void CheckConnectivity()
    {
        Own(Root, Root.Vertices);
        List<int> shared = [];
        List<int> owned = [];
        foreach (Bag parent in TopDown)
        {
            Mark(parent);
            foreach (int child in ChildrenOf(parent))
            {
                shared.Clear();
                owned.Clear();
                foreach (int vertex in Bags[child].Vertices)
                {
                    (marks[vertex] == parent ? shared : owned).Add(vertex);
                }

                Bags[child].Adhesion = [.. shared];
                Own(Bags[child], [.. owned]);
            }
        }
    }

    private void Own(Bag bag, int[] vertices)
    {
        bag.Owned = vertices;
        foreach (int vertex in vertices)
        {
            if (owners[vertex] is Bag other)
            {
                throw Fault(
                    Obligation.Connectivity,
                    bag,
                    $"and bag {Number(other)} hold {graph.VertexName(vertex)}, but a bag between them does not");
            }

            owners[vertex] = bag;
        }
    }

    private Buckets GroupEdges()
    {
        int[] deepest = new int[graph.EdgeCount];
        for (int edge = 0; edge < deepest.Length; edge++)
        {
            deepest[edge] = graph.VertexRange;
            int depth = -1;
            foreach (int vertex in graph.VerticesOf(edge))
            {
                if (owners[vertex]!.Depth > depth)
                {
                    deepest[edge] = vertex;
                    depth = owners[vertex]!.Depth;
                }
            }
        }

        return new Buckets(deepest, graph.VertexRange + 1);
    }

    private void CheckEdgeCoverage()
    {
        foreach (Bag bag in Bags)
        {
            Mark(bag);
            foreach (int edge in EdgesOwnedBy(bag))
            {
                foreach (int vertex in graph.VerticesOf(edge))
                {
                    if (marks[vertex] != bag)
                    {
                        throw new ProofException(Obligation.EdgeCoverage, $"no bag holds all of {graph.EdgeName(edge)}")
                            .At(line, step);
                    }
                }
            }
        }
    }

    private void Mark(Bag bag)
    {
        foreach (int vertex in bag.Vertices)
        {
            marks[vertex] = bag;
        }
    }
}
