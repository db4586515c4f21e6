using Certify.Model;

namespace Certify.Solver;

/// <summary>The multipliers of the rows, over a positive scale, that a related program ended with.</summary>
internal sealed record MultiplierHint(Integer Scale, Integer[] OfRows)
{
    /// <summary>A row that was appended since has none.</summary>
    public Integer Of(int row) => row < OfRows.Length ? OfRows[row] : 0;
}
