namespace Certify.Model;

/// <summary>
/// Minimise <c>Cost·x + CostOffset</c> over integer <c>x</c>, with every <i>form</i> between its limits. Form
/// <c>j &lt; VariableCount</c> is the variable <c>j</c>, and form <c>VariableCount + i</c> is the row <c>i</c>.
/// The arrays are shared and never written after construction.
/// </summary>
internal sealed record IntegerProgram
{
    public required Integer[] Cost { get; init; }

    public Integer CostOffset { get; init; }

    /// <summary>Row <c>i</c> holds the entries from <c>RowStart[i]</c> up to <c>RowStart[i + 1]</c>.</summary>
    public required int[] RowStart { get; init; }

    /// <summary>The variable of each entry, increasing within a row.</summary>
    public required int[] Variables { get; init; }

    /// <summary>The coefficient of each entry, never zero.</summary>
    public required Integer[] Coefficients { get; init; }

    /// <summary>The lower limit of each form, or −∞.</summary>
    public required Integer[] Lower { get; init; }

    /// <summary>The upper limit of each form, or +∞.</summary>
    public required Integer[] Upper { get; init; }

    public int VariableCount => Cost.Length;

    public int RowCount => RowStart.Length - 1;

    public int EntryCount => RowStart[^1];

    public ReadOnlySpan<int> VariablesOf(int row) =>
        Variables.AsSpan(RowStart[row], RowStart[row + 1] - RowStart[row]);

    public ReadOnlySpan<Integer> CoefficientsOf(int row) =>
        Coefficients.AsSpan(RowStart[row], RowStart[row + 1] - RowStart[row]);
}
