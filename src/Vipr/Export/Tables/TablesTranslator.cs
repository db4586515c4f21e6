using Certify.Model;

namespace Certify.Vipr;

/// <summary>Reads a <c>tables</c> step, and refutes the cutoff that the step leaves behind.</summary>
internal sealed class TablesTranslator(TraceReader reader, Translator translator, ProofState state, ExportBudget budget)
{
    public Fact Refute(Cutoff cutoff)
    {
        Integer bagCount = reader.ReadInteger();
        Integer gap = state.Gap(cutoff);
        var core = new Core(state, tracked: ReadRows(), relaxed: ReadRows());
        List<Bag> bags = [];
        while (bags.Count < bagCount)
        {
            bags.Add(ReadBag(core));
        }

        var decomposition = new Decomposition(core, bags);
        List<Leaf> leaves = [];
        for (int bag = 0; bag < bags.Count; bag++)
        {
            if (bags[bag].IsLeaf)
            {
                reader.NextKeyword();
                reader.ReadInteger();
                Leaf leaf = decomposition.LeafAt(bag, gap, budget);
                leaf.Refutation = translator.Refute(new ProofState(leaf.Program), leaf.Cutoff, leaf);
                leaves.Add(leaf);
            }
        }

        if (reader.NextKeyword() == Keyword.Choice)
        {
            // The bound says −objective ≥ Right, and has to exclude the chosen point by exactly one.
            Integer chosen = ReadChosenObjective(core, decomposition);
            cutoff.LowerBy(1 - chosen - core.Program.Objective.Bound(cutoff).Right);
        }

        return core.Program.Contradiction
            ?? new Sweep(core.Program, new SweepPlan(core, decomposition, leaves, cutoff), budget).Refute();
    }

    private HashSet<int> ReadRows()
    {
        reader.SkipToNextKeyword();
        return [.. reader.ReadFormsOf(state.Program)];
    }

    private Bag ReadBag(Core core)
    {
        reader.NextKeyword();
        reader.ReadInteger();
        ReadOnlySpan<byte> word = reader.ReadWord("the parent");
        int parent = word is [(byte)'-'] ? -1 : (int)(long)reader.ParseInteger(word);
        bool isLeaf = reader.ReadEither("ii", "i");
        return new Bag(parent, isLeaf, [.. reader.ReadFormsOf(state.Program).Select(core.VertexOf)]);
    }

    private Integer ReadChosenObjective(Core core, Decomposition decomposition)
    {
        var point = new Integer[core.Program.VariableCount];
        foreach (int[] owned in decomposition.Owned)
        {
            // The bag's number and its cost come before the values.
            reader.ReadInteger();
            reader.ReadInteger();
            Array.ForEach(owned, vertex => point[vertex] = reader.ReadInteger());
            reader.NextKeyword();
        }

        Form costs = core.Program.Objective.Form;
        return costs.Variables.Zip(costs.Coefficients)
            .Aggregate(Integer.Zero, (sum, term) => sum + (point[term.First] * term.Second));
    }
}
