using Certify.Model;
using Certify.Solver.Presolve;
using Certify.Solver.Proofs;

namespace Certify.Solver.Modular.Relax;

/// <summary>The multipliers of the rows, over a positive scale, that a related program ended with.</summary>
internal sealed record MultiplierHint(Integer Scale, Integer[] OfRows)
{
    /// <summary>The state's multipliers on the rows that remain.</summary>
    public static MultiplierHint? Carry(Reduction reduction, ProofState state, MultiplierHint? fallback)
    {
        if (state.Scale.IsZero && fallback is null)
        {
            return null;
        }

        MultiplierHint? hint = state.Scale.IsZero ? fallback : null;
        var ofRows = new Integer[reduction.RowOrigins.Count];
        for (int row = 0; row < ofRows.Length; row++)
        {
            int origin = reduction.RowOrigins[row];
            Integer multiplier = hint is null ? state.Multiplier[state.VariableCount + origin] : hint.Of(origin);
            ofRows[row] = multiplier * reduction.RowDivisors[row];
        }

        return new MultiplierHint(hint?.Scale ?? state.Scale, ofRows);
    }

    /// <summary>A row that was appended since has none.</summary>
    public Integer Of(int row) => row < OfRows.Length ? OfRows[row] : 0;
}
