using System.Runtime.CompilerServices;

namespace Certify.Model;

/// <summary>
/// Minimise <c>Cost·x + CostOffset</c>, with every <i>form</i> between its limits. All data are integers, and so is
/// <c>x</c> except where <see cref="Continuous"/> says otherwise. Form <c>j &lt; VariableCount</c> is the variable
/// <c>j</c>, and form <c>VariableCount + i</c> is the row <c>i</c>.
/// The arrays and lists are shared and never written after construction.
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
    public required IntegerList Coefficients { get; init; }

    /// <summary>The lower limit of each form, or −∞.</summary>
    public required IntegerList Lower { get; init; }

    /// <summary>The upper limit of each form, or +∞.</summary>
    public required IntegerList Upper { get; init; }

    /// <summary>A flag for each variable that need not be an integer. Null if there is none.</summary>
    public bool[]? Continuous { get; init => field = value is not null && value.Contains(true) ? value : null; }

    public bool IsPure => Continuous is null;

    public int VariableCount => Cost.Length;

    public int RowCount => RowStart.Length - 1;

    public int EntryCount => RowStart[^1];

    public bool IsContinuous(int variable) => Continuous is not null && Continuous[variable];

    /// <summary>Whether a form takes only integer values, as all its variables do.</summary>
    public bool IsIntegral(int form) =>
        form < VariableCount ? !IsContinuous(form) : AreInteger(VariablesOf(form - VariableCount));

    public bool AreInteger(ReadOnlySpan<int> variables)
    {
        foreach (int variable in IsPure ? default : variables)
        {
            if (IsContinuous(variable))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether no continuous variable has a cost.</summary>
    public bool HasIntegralObjective() =>
        IsPure || Enumerable.Range(0, VariableCount).All(variable => Cost[variable].IsZero || !IsContinuous(variable));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> VariablesOf(int row) =>
        Variables.AsSpan(RowStart[row], RowStart[row + 1] - RowStart[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IntegerSpan CoefficientsOf(int row) => Coefficients.Slice(RowStart[row], RowStart[row + 1] - RowStart[row]);
}
