using Certify.Model;
using Certify.Solver.Modular.Relax;
using Certify.Solver.Modular.Settings;
using Certify.Solver.Presolve;
using Certify.Solver.Proofs;

namespace Certify.Solver.Modular.Branch;

/// <summary>
/// The search of a large program with few terminals and odd cycles: it guesses their values, and each guess is a flow
/// that starts from the last. Nothing is shrunk, since the cases are few.
/// </summary>
internal sealed class GuessingSearch(ProofState start, SignedGraph graph, SearchContext context, SearchHints hints)
    : Search(start, graph, context, hints, isGuessing: true)
{
    public override void Explore(ProofState state, PrimalBound primal, RelaxedPoint? known = null)
    {
        RelaxedPoint? point = known;
        while (Tighten(state, primal))
        {
            Assumption? branch = GuessFor(state, point);
            branch = point is not null && branch is not null && !NeedsFlow(state, point, primal) ? branch : null;
            if (branch is null)
            {
                point = Relax(state, primal);
                if (point is null)
                {
                    return;
                }

                branch = GuessFor(state, point) ?? Brancher.Choose(state, point);
            }

            if (branch is not Assumption guess)
            {
                Evaluate(state, primal);
                return;
            }

            Assume(state, guess);
            Explore(state, primal, point);
            Close(state, guess);
        }
    }

    /// <summary>
    /// No flow can refute a case whose clamped point is within the cutoff. It is still worth one if much is clamped,
    /// since every case below it would otherwise mend the same damage.
    /// </summary>
    private static bool NeedsFlow(ProofState state, RelaxedPoint point, PrimalBound primal)
    {
        (Integer value, int moved) = TerminalGuesser.Clamp(state, point);
        return value > primal.Cutoff || moved > state.VariableCount / Tuning.VariablesPerClamped;
    }

    private Assumption? GuessFor(ProofState state, RelaxedPoint? point) =>
        LeavesOutExtraRows && point is not null ? TerminalGuesser.Choose(state, Graph, point) : null;
}
