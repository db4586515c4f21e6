namespace Certify.Tests.Certifier;

/// <summary>
/// Writes a tables step for a small program, with random multipliers, tracked rows, decomposition and leaves.
/// Every cost in it comes from enumerating the whole program, so it shares no recurrence with the certifier.
/// </summary>
internal sealed class TablesProof
{
    private readonly SmallProgram program;
    private readonly Random random;
    private readonly long scale;
    private readonly long[] multipliers;
    private readonly int[] tracked;
    private readonly int[] local;
    private readonly List<Node> bags = [];
    private readonly List<string> lines = [];

    public TablesProof(SmallProgram program, Random random)
    {
        this.program = program;
        this.random = random;
        scale = random.Next(1, 4);
        multipliers = new long[program.Forms.Count];
        foreach (int row in program.Rows)
        {
            multipliers[row] = program.RandomMultiplier(random, row);
        }

        foreach (int variable in program.Variables)
        {
            multipliers[variable] = (scale * program.Cost[variable])
                - program.Rows.Sum(row => multipliers[row] * program.Forms[row].Coefficients[variable]);
        }

        tracked = [.. program.Rows.Where(row => random.Next(VerticesOf(row).Length > 2 ? 2 : 6) == 0 || IsWide(row))];
        local = [.. program.Rows.Except(tracked).Where(row => multipliers[row] != 0 || !IsRedundant(row))];
        Decompose();
    }

    /// <summary>The least cutoff at which the gap is not negative.</summary>
    public long LeastCutoff => (long)Math.Ceiling((double)DualBound / scale);

    private long DualBound => Enumerable.Range(0, multipliers.Length).Sum(form => multipliers[form] * LeanedOn(form));

    /// <summary>The steps of a proof, with these choices or with none.</summary>
    public string Write(long cutoff, long[] choices)
    {
        lines.Clear();
        lines.Add($"cutoff {cutoff} ; scale {scale}");
        lines.Add($"dual {string.Join(' ', program.Rows.Select((row, index) => $"{index} {multipliers[row]}"))}");
        lines.Add($"tables {bags.Count} 99 99 99 ; tracked {Names(tracked)} ; relaxed");
        foreach (Node bag in bags)
        {
            string parent = bag.Parent is null ? "-" : $"{bags.IndexOf(bag.Parent)}";
            lines.Add($"bag {bags.IndexOf(bag)} {parent} {(bag.IsLeaf ? "ii" : "i")} {Names(bag.Vertices)}");
        }

        foreach (Node bag in bags.Where(bag => bag.IsLeaf))
        {
            lines.Add($"leaf {bags.IndexOf(bag)}");
            WriteLeaf(bag, (scale * cutoff) - DualBound);
        }

        foreach (Node bag in choices is null ? [] : bags)
        {
            string values = string.Join(' ', bag.Owned.Select(vertex => choices[vertex]));
            lines.Add($"choice {bags.IndexOf(bag)} {SubtreeCost(bag, choices)} {values}");
        }

        lines.Add("end-tables ; close ; end");
        return string.Join('\n', lines);
    }

    private bool IsWide(int row) => VerticesOf(row).Length > 3;

    private bool IsRedundant(int row) => program.Box.TrueForAll(point => program.Holds(row, point));

    private int[] VerticesOf(int form) =>
    [
        .. program.Variables.Where(variable => program.Forms[form].Coefficients[variable] != 0
            && program.Forms[variable].Lower < program.Forms[variable].Upper),
    ];

    private string Names(IEnumerable<int> forms) => string.Join(' ', forms.Select(program.Name));

    private long LeanedOn(int form) => multipliers[form] > 0 ? program.Forms[form].Lower : program.Forms[form].Upper;

    private int[] RowsOf(Node bag) => bag.Rows ??=
        [.. local.Where(row => bag.Holds(VerticesOf(row)) && bag.Parent?.Holds(VerticesOf(row)) != true)];

    private long OwnCost(Node bag, long[] point) =>
        bag.Owned.Concat(RowsOf(bag)).Sum(form => multipliers[form] * (program.Value(form, point) - LeanedOn(form)));

    private long SubtreeCost(Node bag, long[] point) =>
        OwnCost(bag, point) + bags.Where(child => child.Parent == bag).Sum(child => SubtreeCost(child, point));

    /// <summary>Eliminates the vertices in a random order, below an empty root.</summary>
    private void Decompose()
    {
        int[] order = [.. program.Variables.SelectMany(VerticesOf)];
        random.Shuffle(order);
        List<(int[] Vertices, Node Bag)> cliques = [.. local.Select(row => (VerticesOf(row), (Node)null))];
        foreach (int vertex in order)
        {
            var touching = cliques.FindAll(clique => clique.Vertices.Contains(vertex));
            var bag = new Node([.. touching.SelectMany(clique => clique.Vertices).Append(vertex).Distinct()]);
            random.Shuffle(bag.Vertices);
            touching.ForEach(clique => clique.Bag?.Parent = bag);
            bag.IsLeaf = touching.TrueForAll(clique => clique.Bag is null)
                && !tracked.SelectMany(VerticesOf).Contains(vertex) && random.Next(2) == 0;
            cliques = [.. cliques.Except(touching), ([.. bag.Vertices.Except([vertex])], bag)];
            bags.Insert(random.Next(bags.Count + 1), bag);
        }

        var root = new Node([]);
        cliques.ForEach(clique => clique.Bag?.Parent = root);
        bags.Insert(random.Next(bags.Count + 1), root);
    }

    /// <summary>Branches on every vertex, with an entry between the adhesion and the vertex that is owned.</summary>
    private void WriteLeaf(Node bag, long gap)
    {
        int[] rows = RowsOf(bag);
        long[] point = [.. program.Box[0]];
        int own = bag.Owned[0];
        Branch([.. bag.Vertices.Except([own])], () =>
        {
            long cost = gap + 1;
            for (point[own] = program.Forms[own].Lower; point[own] <= program.Forms[own].Upper; point[own]++)
            {
                cost = rows.All(row => program.Holds(row, point)) ? Math.Min(cost, OwnCost(bag, point)) : cost;
            }

            lines.Add($"entry ; cutoff {cost - 1}");
            Branch(bag.Owned, () =>
            {
                int broken = Array.FindIndex(rows, row => !program.Holds(row, point));
                lines.Add(broken < 0 ? "scale 1" : $"imply r{broken}");
            });
            lines.Add("close");
        });
        lines.Add("close");

        void Branch(int[] vertices, Action refute)
        {
            if (vertices.Length == 0)
            {
                refute();
                return;
            }

            int vertex = vertices[0];
            (_, long lower, long upper) = program.Forms[vertex];
            for (point[vertex] = lower; point[vertex] < upper; point[vertex]++)
            {
                lines.Add($"assume x{bag.Vertices.Count(other => other < vertex)} <= {point[vertex]}");
                Branch(vertices[1..], refute);
                lines.Add("close");
            }

            Branch(vertices[1..], refute);
        }
    }

    private sealed class Node(int[] vertices)
    {
        public int[] Vertices => vertices;

        public Node Parent { get; set; }

        public bool IsLeaf { get; set; }

        public int[] Rows { get; set; }

        public int[] Owned => [.. vertices.Except(Parent?.Vertices ?? [])];

        public bool Holds(int[] others) => others.All(vertices.Contains);
    }
}
