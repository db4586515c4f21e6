using Certify.Solver.Simplex;

namespace Certify.Solver.BranchAndCut.Nodes;

/// <summary>
/// What a node's relaxation starts from: the variables and pool rows of an earlier one, and its basis.
/// </summary>
/// <param name="Variables">Every other variable is fixed.</param>
/// <param name="Rows">Every other row of the program is redundant.</param>
/// <param name="Basis">Over these variables, then these rows. It may have no weights.</param>
internal sealed record WarmStart(int[] Variables, int[] Rows, SimplexBasis Basis)
{
    /// <summary>The lane whose pool numbers the rows.</summary>
    public int Lane { get; init; }

    public static WarmStart Cold(int variables, int rows)
    {
        var sides = new sbyte[variables + rows];
        Array.Fill(sides, (sbyte)1, 0, variables);
        return new([.. Enumerable.Range(0, variables)], [.. Enumerable.Range(0, rows)], new SimplexBasis(sides, []));
    }
}
