using System.Runtime.InteropServices;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>Rows with limits in flat lists, which grow and shrink at the end.</summary>
internal sealed class RowList(Budget budget)
{
    private readonly List<int> start = [0];
    private readonly List<int> variables = [];
    private readonly IntegerList coefficients = [];

    public IntervalList Limits { get; } = new();

    public int Count => Limits.Count;

    /// <summary>The rows and entries that there is room for.</summary>
    public long Capacity => (long)start.Capacity + Limits.Capacity + variables.Capacity + coefficients.Capacity;

    public ReadOnlySpan<int> VariablesOf(int row) => CollectionsMarshal.AsSpan(variables)[start[row]..start[row + 1]];

    public IntegerSpan CoefficientsOf(int row) => coefficients[start[row]..start[row + 1]];

    /// <summary>Adds to the row being written. Its variables must increase, and no coefficient is zero.</summary>
    public void AddEntry(int variable, Integer coefficient)
    {
        budget.Hold(1);
        variables.Add(variable);
        coefficients.Add(budget.Admit(coefficient));
    }

    public void EndRow(Interval limits)
    {
        budget.Hold(1);
        start.Add(variables.Count);
        Limits.Add(budget.Admit(limits));
    }

    public void RemoveLast()
    {
        Limits.Truncate(Count - 1);
        start.RemoveAt(Count + 1);
        CollectionsMarshal.SetCount(variables, start[Count]);
        coefficients.Truncate(start[Count]);
    }

    public void ReleaseSpareRoom()
    {
        SpareRoom.Release(start);
        SpareRoom.Release(variables);
        SpareRoom.Release(coefficients);
        Limits.ReleaseSpareRoom();
    }

    /// <summary>The program with these rows, and variables with the given costs and limits.</summary>
    public IntegerProgram ToProgram(
        Integer[] costs, Integer costOffset, ReadOnlySpan<Interval> variableLimits, bool[]? continuous = null)
    {
        var lower = new IntegerList(costs.Length + Count);
        var upper = new IntegerList(costs.Length + Count);
        for (int form = 0; form < lower.Length; form++)
        {
            (lower[form], upper[form]) =
                form < costs.Length ? budget.Admit(variableLimits[form]) : Limits[form - costs.Length];
        }

        foreach (Integer cost in costs)
        {
            budget.Admit(cost);
        }

        return new IntegerProgram
        {
            Cost = costs,
            CostOffset = budget.Admit(costOffset),
            RowStart = [.. start],
            Variables = [.. variables],
            Coefficients = coefficients.Copy(),
            Lower = lower,
            Upper = upper,
            Continuous = continuous,
        };
    }
}
