using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// One move of the sweep: it gives a vertex its value, or charges a leaf whose adhesion has values. The sums that are
/// said to be "ahead" range over the later stages.
/// </summary>
internal sealed class Stage
{
    /// <summary>The vertex, or −1 for a leaf.</summary>
    public int Vertex { get; init; } = -1;

    public Leaf? Leaf { get; init; }

    /// <summary>The local rows that hold the vertex.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>
    /// The forms whose slack terms are settled here: the vertex, and the rows of which it is the last.
    /// </summary>
    public List<int> Settled { get; } = [];

    /// <summary>The vertices that later stages never look at again.</summary>
    public List<int> Forgotten { get; } = [];

    /// <summary>For each budget, the form that this stage takes out of it.</summary>
    public Form[] Spent { get; set; } = [];

    /// <summary>That the slack terms ahead are not negative.</summary>
    public Multiple SlackAhead { get; set; }

    /// <summary>
    /// For each budget of a tracked row, the least and the most that the vertices ahead can spend of it.
    /// </summary>
    public (Multiple Least, Multiple Most)[] SpendingAhead { get; set; } = [];

    public int VerticesAhead { get; set; }
}

/// <summary>
/// Lays a decomposition out as a sequence of stages. A <i>budget</i> is an upper limit on a form that spans the whole
/// core: number 0 is the cutoff on the scaled objective, and the others are the finite limits of the tracked rows.
/// </summary>
internal sealed class SweepPlan
{
    private readonly Core core;
    private readonly List<(int Row, int Side)> trackedLimits = [];

    public SweepPlan(Core core, Decomposition decomposition, IReadOnlyList<Leaf> leaves, Cutoff cutoff)
    {
        this.core = core;
        Budgets.Add(core.Scale * core.Program.Objective.Bound(cutoff));
        Prices.Add(Integer.One);
        foreach (int row in core.Tracked)
        {
            foreach (int side in (ReadOnlySpan<int>)[1, -1])
            {
                if (core.Program.Limit(row, side) is Fact limit)
                {
                    trackedLimits.Add((row, side));
                    Budgets.Add(limit);
                    Prices.Add(Integer.Max(Integer.Zero, side * core.MultiplierOf(row)));
                }
            }
        }

        Arrange(decomposition, leaves);
        Stages.ForEach(stage => stage.Spent = SpentBy(stage));
        SumWhatIsAhead();
    }

    public List<Stage> Stages { get; } = [];

    /// <summary>The budgets before the first stage.</summary>
    public List<Multiple> Budgets { get; } = [];

    /// <summary>With these factors, what is left of the budgets cancels the slack terms ahead.</summary>
    public List<Integer> Prices { get; } = [];

    private void Arrange(Decomposition decomposition, IReadOnlyList<Leaf> leaves)
    {
        List<Stage> moves = decomposition.SweepOrder().ConvertAll(vertex => new Stage { Vertex = vertex });
        int[] turn = new int[core.Program.VariableCount];
        for (int index = 0; index < moves.Count; index++)
        {
            turn[moves[index].Vertex] = index;
            moves[index].Settled.Add(moves[index].Vertex);
        }

        foreach (int row in decomposition.SweptRows)
        {
            int[] vertices = core.Program.FormAt(row).Variables;
            Array.ForEach(vertices, vertex => moves[turn[vertex]].Rows.Add(row));
            moves[vertices.Max(vertex => turn[vertex])].Settled.Add(row);
        }

        ILookup<int, Leaf> ready = leaves.ToLookup(leaf => leaf.Adhesion.Max(vertex => (int?)turn[vertex]) ?? -1);
        for (int index = -1; index < moves.Count; index++)
        {
            Stages.AddRange(index < 0 ? [] : [moves[index]]);
            Stages.AddRange(ready[index].Select(leaf => new Stage { Leaf = leaf }));
        }

        HashSet<int> needed = [];
        foreach (Stage stage in Enumerable.Reverse(Stages))
        {
            IEnumerable<int> read = stage.Leaf?.Adhesion
                ?? stage.Settled.SelectMany(form => core.Program.FormAt(form).Variables);
            stage.Forgotten.AddRange(read.Where(needed.Add));
        }
    }

    private Form[] SpentBy(Stage stage)
    {
        var spent = new Form[Budgets.Count];
        Array.Fill(spent, Form.Empty);
        if (stage.Leaf is not null)
        {
            spent[0] = stage.Leaf.Cost;
            return spent;
        }

        FormBuilder cost = core.Program.Builder;
        stage.Settled.ForEach(form => cost.Add(core.Program.FormAt(form), core.MultiplierOf(form)));
        for (int budget = 1; budget < spent.Length; budget++)
        {
            (int row, int side) = trackedLimits[budget - 1];
            Form weights = core.Program.FormAt(row);
            if (Array.BinarySearch(weights.Variables, stage.Vertex) is int position and >= 0)
            {
                Integer weight = side * weights.Coefficients[position];
                spent[budget] = new Form([stage.Vertex], [-weight], weights.Origins);
                cost.Add(stage.Vertex, Prices[budget] * weight);
            }
        }

        spent[0] = cost.Take();
        return spent;
    }

    private void SumWhatIsAhead()
    {
        Multiple slack = default;
        var spending = new (Multiple Least, Multiple Most)[Budgets.Count];
        int size = 0;
        foreach (Stage stage in Enumerable.Reverse(Stages))
        {
            stage.SlackAhead = slack;
            stage.SpendingAhead = [.. spending];
            stage.VerticesAhead = size;
            size += stage.Leaf?.Cost.Count ?? 1;
            slack = Sum.Partial(size, [slack, stage.Leaf?.Slack ?? default, .. stage.Settled.Select(core.SlackOf)]);
            for (int budget = 1; budget < spending.Length; budget++)
            {
                if (stage.Spent[budget].Coefficients is [Integer weight])
                {
                    spending[budget] = (
                        Sum.Partial(size, spending[budget].Least, core.Program.Least(stage.Vertex, weight)),
                        Sum.Partial(size, spending[budget].Most, core.Program.Least(stage.Vertex, -weight)));
                }
            }
        }
    }
}
