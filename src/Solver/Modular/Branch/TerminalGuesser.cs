using System.Runtime.CompilerServices;
using Certify.Model;
using Certify.Solver.Modular.Relax;
using Certify.Solver.Modular.Settings;
using Certify.Solver.Modular.Split;
using Certify.Solver.Presolve;
using Certify.Solver.Proofs;

namespace Certify.Solver.Modular.Branch;

/// <summary>
/// The paper's way with a few terminals in a large balanced graph: try their assignments, and solve one flow for each.
/// That beats multipliers, each of which would send a heavy flow through the whole graph. An optimum of the edges that
/// is clamped to tighter bounds still meets the edges, so many cases need no flow at all.
/// </summary>
internal static class TerminalGuesser
{
    /// <summary>
    /// Whether the terminals and an odd cycle transversal are so few, in a graph so large, that branching on them alone
    /// is cheaper than any pass that shrinks or decomposes.
    /// </summary>
    public static bool IsShallow(ProofState state, SignedGraph graph)
    {
        int most = Math.Min(Tuning.MostGuesses, state.VariableCount / Tuning.VerticesPerGuess);
        List<int> terminals = [];
        foreach (int row in graph.OtherRows)
        {
            foreach (int variable in state.Program.VariablesOf(row))
            {
                if (terminals.Count > most)
                {
                    return false;
                }

                if (!state.IsFixed(variable) && !terminals.Contains(variable))
                {
                    terminals.Add(variable);
                }
            }
        }

        int guesses = terminals.Count + OddCycleTransversal.Find(graph, vertex => !state.IsFixed(vertex)).Count;
        return guesses > 0 && guesses <= most;
    }

    /// <summary>A terminal that the clamped point must give up or keep, or null if it meets the extra rows.</summary>
    public static Assumption? Choose(ProofState state, SignedGraph graph, RelaxedPoint point)
    {
        IntegerProgram program = state.Program;
        foreach (int row in graph.OtherRows)
        {
            Integer activity = 0;
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
            {
                activity += program.Coefficients[entry] * Clamped(state, point, program.Variables[entry]);
            }

            int form = program.VariableCount + row;
            int excess = activity > state.Upper[form] ? 1 : activity < state.Lower[form] ? -1 : 0;
            Assumption? best = null;
            Integer heaviest = 0;
            for (int entry = program.RowStart[row]; excess != 0 && entry < program.RowStart[row + 1]; entry++)
            {
                int variable = program.Variables[entry];
                bool down = program.Coefficients[entry].Sign == excess;
                Integer target = Clamped(state, point, variable) + (down ? -1 : 1);
                Integer weight = Integer.Abs(program.Coefficients[entry]);
                if (target >= state.Lower[variable] && target <= state.Upper[variable] && weight > heaviest)
                {
                    (best, heaviest) = (new Assumption(variable, down, target), weight);
                }
            }

            if (best is not null)
            {
                return best;
            }
        }

        return null;
    }

    /// <summary>The objective of the clamped point, and how many variables clamping moves.</summary>
    public static (Integer Value, int Moved) Clamp(ProofState state, RelaxedPoint point)
    {
        Integer value = state.Program.CostOffset;
        int moved = 0;
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            Integer clamped = Clamped(state, point, variable);
            value += state.Program.Cost[variable] * clamped;
            moved += clamped == point.Floor[variable] ? 0 : 1;
        }

        return (value, moved);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Integer Clamped(ProofState state, RelaxedPoint point, int variable) =>
        Integer.Max(state.Lower[variable], Integer.Min(point.Floor[variable], state.Upper[variable]));
}
