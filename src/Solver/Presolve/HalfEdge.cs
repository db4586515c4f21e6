using System.Runtime.CompilerServices;
using Certify.Model;
using Certify.Solver.Proofs;

namespace Certify.Solver.Presolve;

/// <summary>An edge as one of its ends sees it: its row, the other end, and the two coefficients.</summary>
internal readonly record struct HalfEdge(int Row, int Other, sbyte Sign, sbyte OtherSign)
{
    /// <summary>
    /// For the commonest edge, one with a single small limit in its program: +1 if that is an upper limit and −1 if it
    /// is a lower one; otherwise 0. With <see cref="Limit"/> it saves a sweep one cache miss for each edge.
    /// </summary>
    public sbyte LimitSide { get; init; }

    public sbyte Limit { get; init; }

    public bool IsOdd => Sign == OtherSign;

    /// <summary>The present limits of its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Integer Lower, Integer Upper) LimitsIn(ProofState state) => (state.HasTightenedRows ? 0 : LimitSide) switch
    {
        > 0 => (Integer.NegativeInfinity, (int)Limit),
        < 0 => ((int)Limit, Integer.Infinity),
        _ => (state.Lower[state.VariableCount + Row], state.Upper[state.VariableCount + Row]),
    };
}
