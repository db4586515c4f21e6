using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// An <c>entry</c> among the cases of a leaf. It is a contradiction only once the adhesion has values: by the entry's
/// own refutation if they are its values, and else by the limits that fixed the adhesion.
/// </summary>
internal sealed class LeafEntry(Fact contradiction, Assumption cutoff, (Fact Lower, Fact Upper)[] adhesion)
    : Fact(Form.Empty, 1, Integer.One)
{
    public Fact Contradiction => contradiction;

    public Assumption Cutoff => cutoff;

    public (Fact Lower, Fact Upper)[] Adhesion => adhesion;

    public override bool HasEntries => true;
}

/// <summary>
/// A bag of type (ii). Its refutation yields a lower limit on its cost for any values of its adhesion.
/// </summary>
internal sealed class Leaf
{
    private readonly int[] vertices;
    private readonly ExportBudget budget;
    private readonly Dictionary<Integer[], Fact> costs = new(ValuesComparer.Instance);

    /// <param name="core">The program of the tables.</param>
    /// <param name="adhesion">The vertices that the bag shares with its parent.</param>
    /// <param name="owned">The forms that the bag owns: its other vertices, then its rows in order.</param>
    /// <param name="gap">The cutoff of the leaf's refutation.</param>
    /// <param name="budget">The limits of the export.</param>
    public Leaf(Core core, int[] adhesion, List<int> owned, Integer gap, ExportBudget budget)
    {
        this.budget = budget;
        DerivedProgram outer = core.Program;
        vertices = [.. adhesion.Concat(owned.Where(form => form < outer.VariableCount)).Order()];
        Adhesion = adhesion;
        owned.ForEach(form => outer.Builder.Add(outer.FormAt(form), core.MultiplierOf(form)));
        Cost = outer.Builder.Take();
        Slack = Sum.Partial(Cost.Count, [.. owned.Select(core.SlackOf)]);

        int[] origins = Array.ConvertAll(vertices, vertex => outer.Origins[vertex]);
        Program = new DerivedProgram(origins, new Objective(Renumber(Cost, origins)));
        Cutoff = new Cutoff(Program.Objective.Form, -Slack.Right, gap);
        for (int variable = 0; variable < vertices.Length; variable++)
        {
            Program.Tighten(variable, 1, outer.Limit(vertices[variable], 1));
            Program.Tighten(variable, -1, outer.Limit(vertices[variable], -1));
        }

        foreach (int row in owned.Where(form => form >= outer.VariableCount))
        {
            Program.Append(Renumber(outer.FormAt(row), origins), outer.Limit(row, 1), outer.Limit(row, -1));
        }
    }

    public int[] Adhesion { get; }

    /// <summary>The slack terms that the bag owns, without their constant, in the vertices of the core.</summary>
    public Form Cost { get; }

    /// <summary>The lower limit on <see cref="Cost"/> that holds whatever the adhesion is.</summary>
    public Multiple Slack { get; }

    /// <summary>The program of the leaf's refutation.</summary>
    public DerivedProgram Program { get; }

    public Cutoff Cutoff { get; }

    public Fact? Refutation { get; set; }

    /// <summary>Records an entry, while <see cref="Program"/> has the limits that it was opened with.</summary>
    public LeafEntry Enter(Fact contradiction, Cutoff cutoff) => new(
        contradiction,
        cutoff.Assumption,
        [.. Adhesion.Select(Renumber).Select(variable => (Program.Limit(variable, 1)!, Program.Limit(variable, -1)!))]);

    /// <summary>The lower limit on <see cref="Cost"/> under the assumptions that fix the adhesion.</summary>
    public Fact LeastCost(ValueFacts values)
    {
        Integer[] key = Array.ConvertAll(Adhesion, values.ValueOf);
        if (!costs.TryGetValue(key, out Fact? cost))
        {
            Assumption? entered = null;
            Fact contradiction = Complete(Refutation!, values, ref entered);
            costs[key] = cost = entered is null
                ? Split.Negate(Cutoff.Assumption, contradiction)
                : Split.Negate(entered, Split.Discharge(Cutoff.Assumption, contradiction, entered));
        }

        return cost;
    }

    private static Fact? Conflict(Fact limit, int side, int vertex, ValueFacts values) =>
        limit.Right > side * values.ValueOf(vertex) ? Sum.Contradiction(limit, values.Limit(vertex, -side)) : null;

    /// <summary>Turns the cases into a contradiction for these values, and finds the cutoff of their entry.</summary>
    private Fact Complete(Fact cases, ValueFacts values, ref Assumption? entered)
    {
        budget.Check();

        // Later cases nest ever deeper on the opposite side, so only the assumed side is left to recursion.
        var assumed = new Stack<(Assumption Assumption, Fact Contradiction)>();
        while (cases is Split { HasEntries: true } split)
        {
            Assumption assumption = split.Assumption;
            assumed.Push((assumption, Conflict(assumption, values) ?? Complete(split.IfSo, values, ref entered)));
            cases = Conflict(assumption.Opposite, values) ?? split.IfNot;
        }

        if (cases is LeafEntry entry)
        {
            Fact? conflict = null;
            for (int position = 0; position < Adhesion.Length; position++)
            {
                conflict ??= Conflict(entry.Adhesion[position].Lower, 1, Adhesion[position], values)
                    ?? Conflict(entry.Adhesion[position].Upper, -1, Adhesion[position], values);
            }

            entered = conflict is null ? entry.Cutoff : entered;
            cases = conflict ?? entry.Contradiction;
        }

        return assumed.Aggregate(cases, (ifNot, side) => Split.Join(side.Assumption, side.Contradiction, ifNot));
    }

    private Fact? Conflict(Assumption assumption, ValueFacts values) =>
        assumption.Form is { Variables: [int variable], Coefficients: [{ IsUnit: true } coefficient] }
        && Adhesion.Contains(vertices[variable])
            ? Conflict(assumption, assumption.Side * coefficient.Sign, vertices[variable], values)
            : null;

    private int Renumber(int vertex) => Array.BinarySearch(vertices, vertex);

    private Form Renumber(Form form, int[] origins) =>
        new(Array.ConvertAll(form.Variables, Renumber), form.Coefficients, origins);
}
