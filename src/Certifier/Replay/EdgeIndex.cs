using System.Runtime.InteropServices;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// The edges at each variable, in row order, indexed when they are first asked for. An <i>edge</i> is a row with
/// exactly two entries, both ±1.
/// </summary>
internal sealed class EdgeIndex(ProofState state, int firstAppended)
{
    private Dictionary<int, List<Arc>>? appended;

    /// <summary>For <see cref="PropagateRule"/>: the variables that have been in the queue, in order.</summary>
    public List<int> Queue => field ??= [];

    /// <summary>A flag for each variable in <see cref="Queue"/>.</summary>
    public bool[] IsQueued => field ??= new bool[state.VariableCount];

    // The ends of the program's own edges, by variable. End 2·form + k is that row's entry k.
    private Buckets Ends => field ??= IndexEnds();

    private Arc[]?[] Original => field ??= new Arc[state.VariableCount][];

    public static bool IsEdge(IntegerSpan coefficients) =>
        coefficients is [{ IsUnit: true }, { IsUnit: true }];

    /// <summary>The program's own edges at this variable.</summary>
    public ReadOnlySpan<Arc> OriginalAt(int variable) => Original[variable] ??=
        Array.ConvertAll(Ends[variable].ToArray(), end => ArcOf(end / 2, end % 2));

    /// <summary>The same for the rows that steps have appended.</summary>
    public ReadOnlySpan<Arc> AppendedAt(int variable) =>
        CollectionsMarshal.AsSpan(appended?.GetValueOrDefault(variable));

    public void Add(int row)
    {
        for (int entry = 0; entry < 2 && IsEdge(state.CoefficientsOf(row)); entry++)
        {
            appended ??= [];
            int variable = state.VariablesOf(row)[entry];
            appended.TryAdd(variable, []);
            appended[variable].Add(ArcOf(row, entry));
        }
    }

    /// <summary>Forgets the last row.</summary>
    public void Remove(int row)
    {
        for (int entry = 0; entry < 2 && IsEdge(state.CoefficientsOf(row)); entry++)
        {
            List<Arc> arcs = appended![state.VariablesOf(row)[entry]];
            arcs.RemoveAt(arcs.Count - 1);
            SpareRoom.Release(arcs);
        }
    }

    private Arc ArcOf(int row, int head) => new(
        row,
        state.VariablesOf(row)[1 - head],
        state.CoefficientsOf(row)[head] == 1,
        state.CoefficientsOf(row)[1 - head] == 1);

    private Buckets IndexEnds()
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

    /// <summary>An edge as seen from one end, its head: the row is ±head ± other.</summary>
    public readonly record struct Arc(int Row, int Other, bool IsHeadPositive, bool IsOtherPositive);
}
