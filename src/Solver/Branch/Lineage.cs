namespace Certify.Solver;

/// <summary>What the search of a reduced program inherits from the searches above it. It only guides.</summary>
/// <param name="Costs">What branching has cost so far.</param>
/// <param name="Origin">The variable of the first program that each variable stands for.</param>
/// <param name="Hint">The last multipliers.</param>
/// <param name="TablesBelow">Tables have failed above, and are tried again with fewer open variables than this.</param>
internal sealed record Lineage(PseudoCosts Costs, int[] Origin, MultiplierHint? Hint, int TablesBelow)
{
    public static Lineage Fresh(int variables)
    {
        int[] origin = new int[variables];
        for (int variable = 0; variable < variables; variable++)
        {
            origin[variable] = variable;
        }

        return new Lineage(new PseudoCosts(variables), origin, null, int.MaxValue);
    }

    public Lineage Through(Reduction reduction, ProofState state, int tablesBelow) => new(
        Costs,
        Array.ConvertAll(reduction.Representatives, variable => Origin[variable]),
        reduction.Carry(state, Hint),
        tablesBelow);
}
