using System.Runtime.InteropServices;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// The edges at each variable, in row order. An <i>edge</i> is a row with exactly two entries, both ±1. The index
/// only guides <see cref="PropagateRule"/>, which reads each row itself.
/// </summary>
internal sealed class EdgeIndex(ProofState state, int firstAppended)
{
    private Buckets? original;
    private Dictionary<int, List<int>>? appended;

    /// <summary>For <see cref="PropagateRule"/>: the variables that have been in the queue, in order.</summary>
    public List<int> Queue => field ??= [];

    /// <summary>A flag for each variable in <see cref="Queue"/>.</summary>
    public bool[] IsQueued => field ??= new bool[state.VariableCount];

    public static bool IsEdge(ReadOnlySpan<Integer> coefficients) =>
        coefficients is [{ IsUnit: true }, { IsUnit: true }];

    /// <summary>The ends at this variable of the program's own edges. End <c>2·form + k</c> is entry k.</summary>
    public ReadOnlySpan<int> OriginalEndsAt(int variable) => (original ??= IndexOriginal())[variable];

    /// <summary>The same for the rows that steps have appended.</summary>
    public ReadOnlySpan<int> AppendedEndsAt(int variable) =>
        CollectionsMarshal.AsSpan(appended?.GetValueOrDefault(variable));

    public void Add(int row)
    {
        for (int entry = 0; entry < 2 && IsEdge(state.CoefficientsOf(row)); entry++)
        {
            appended ??= [];
            int variable = state.VariablesOf(row)[entry];
            appended.TryAdd(variable, []);
            appended[variable].Add((2 * row) + entry);
        }
    }

    /// <summary>Forgets the last row.</summary>
    public void Remove(int row)
    {
        for (int entry = 0; entry < 2 && IsEdge(state.CoefficientsOf(row)); entry++)
        {
            List<int> ends = appended![state.VariablesOf(row)[entry]];
            ends.RemoveAt(ends.Count - 1);
        }
    }

    private Buckets IndexOriginal()
    {
        int[] variableAtEnd = new int[2 * firstAppended];
        Array.Fill(variableAtEnd, -1);
        for (int row = state.VariableCount; row < firstAppended; row++)
        {
            if (IsEdge(state.CoefficientsOf(row)))
            {
                state.VariablesOf(row).CopyTo(variableAtEnd.AsSpan(2 * row));
            }
        }

        return new Buckets(variableAtEnd, state.VariableCount);
    }
}
