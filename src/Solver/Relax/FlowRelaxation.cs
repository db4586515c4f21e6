using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// The linear relaxation by Lagrange's method: the extra rows move into the objective, and what remains is a flow
/// problem. This holds what lasts from one solve to the next; a <see cref="MultiplierSearch"/> does each solve.
/// </summary>
internal sealed class FlowRelaxation : IRelaxation
{
    private const int FirstScaleBits = 8;

    private readonly IntegerProgram program;
    private readonly Integer[] applied;
    private Integer appliedScale;

    /// <param name="state">Limits that are closed under the edges. Later solves must have these or tighter ones.</param>
    /// <param name="graph">The edges.</param>
    /// <param name="extraRows">The rows to put multipliers on. Any other row that is no edge is left out.</param>
    /// <param name="effort">Where work is counted.</param>
    public FlowRelaxation(ProofState state, SignedGraph graph, int[] extraRows, Effort effort)
    {
        program = state.Program;
        ExtraRows = extraRows;
        Effort = effort;
        Network = new EdgeNetwork(state, graph);
        Optimizer = new EdgeOptimizer(Network, effort);
        applied = new Integer[extraRows.Length];
        long bits = 0;
        foreach (int row in extraRows)
        {
            foreach (Integer coefficient in program.CoefficientsOf(row))
            {
                bits = Math.Max(bits, coefficient.BitLength + FirstScaleBits);
            }
        }

        Scale = Integer.PowerOfTwo((int)bits);
    }

    public int[] ExtraRows { get; }

    public Effort Effort { get; }

    public EdgeNetwork Network { get; }

    public EdgeOptimizer Optimizer { get; }

    /// <summary>Multipliers are rounded to multiples of one over this, so that one flow can start from the last.</summary>
    public Integer Scale { get; set; }

    /// <summary>Where to start while the state has no multipliers of its own.</summary>
    public MultiplierHint? Hint { get; init; }

    public RelaxedPoint? Solve(ProofState state, Goal goal) => new MultiplierSearch(this, state, goal).Run();

    /// <summary>Makes the flow's costs those of the objective at this scale, less these multiples of the extra rows.</summary>
    /// <returns>Whether they changed.</returns>
    public bool Apply(Integer scale, Integer[] multipliers)
    {
        bool changed = scale != appliedScale;
        if (changed)
        {
            Optimizer.SetCosts(scale, program.Cost);
            appliedScale = scale;
            Array.Clear(applied);
        }

        for (int index = 0; index < ExtraRows.Length; index++)
        {
            Integer fall = applied[index] - multipliers[index];
            int row = ExtraRows[index];
            for (int entry = program.RowStart[row]; !fall.IsZero && entry < program.RowStart[row + 1]; entry++)
            {
                Optimizer.AddCost(program.Variables[entry], fall * program.Coefficients[entry]);
                changed = true;
            }

            applied[index] = multipliers[index];
        }

        return changed;
    }

    /// <summary>Puts the last flow and the multipliers that it was solved for into the state.</summary>
    public void Adopt(ProofState state, bool asContradiction = false)
    {
        var ofRows = new Integer[state.Program.RowCount];
        Optimizer.AddMultipliers(ofRows);
        for (int index = 0; !asContradiction && index < ExtraRows.Length; index++)
        {
            ofRows[ExtraRows[index]] = applied[index] * Network.Parts;
        }

        state.SetMultipliers(asContradiction ? 0 : appliedScale * Network.Parts, ofRows);
        Effort.Work += 2 * program.Size();
    }
}
