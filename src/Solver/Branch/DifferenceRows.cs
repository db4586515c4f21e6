using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Edges to branch on. Where a balance row ties a few start times together, all of them can shift at little cost, and
/// branching on one of them gains next to nothing. Branching on a difference does, and keeps the relaxation a flow.
/// </summary>
internal static class DifferenceRows
{
    private const int LongestRow = 6;
    private const int NarrowestDomain = 16;
    private const int MostRows = 200;

    /// <summary>Appends and logs the edges that are missing, and returns the rows of all of them.</summary>
    public static List<int> Add(ProofState state, SignedGraph graph)
    {
        IntegerProgram program = state.Program;
        List<int> rows = [];
        List<NewRow> added = [];
        foreach (int row in graph.OtherRows)
        {
            ReadOnlySpan<int> members = program.VariablesOf(row);
            for (int second = 1; members.Length <= LongestRow && second < members.Length; second++)
            {
                for (int first = 0; first < second && rows.Count < MostRows; first++)
                {
                    (int low, int high) = (members[first], members[second]);
                    if (MoveTogether(state, graph, low, high))
                    {
                        rows.Add(FindEdge(graph, low, high) ?? Define(state, graph, added, low, high));
                    }
                }
            }
        }

        if (added.Count > 0)
        {
            state.Append(added);
        }

        return rows;
    }

    private static bool MoveTogether(ProofState state, SignedGraph graph, int first, int second) =>
        graph.Component[first] == graph.Component[second]
        && graph.IsBalanced[graph.Component[first]]
        && state.Upper[first] >= state.Lower[first].Shifted(NarrowestDomain)
        && state.Upper[second] >= state.Lower[second].Shifted(NarrowestDomain);

    private static int? FindEdge(SignedGraph graph, int first, int second)
    {
        foreach (HalfEdge edge in graph.EdgesAt(first))
        {
            if (edge.Other == second)
            {
                return edge.Row;
            }
        }

        return null;
    }

    private static int Define(ProofState state, SignedGraph graph, List<NewRow> added, int low, int high)
    {
        int place = added.FindIndex(row => row.Variables[0] == low && row.Variables[1] == high);
        if (place < 0)
        {
            int sign = -graph.Orientation[low] * graph.Orientation[high];
            state.Log.Step("row").Variable(low).Number(1).Variable(high).Number(sign).End();
            place = added.Count;
            added.Add(new NewRow([low, high], [1, sign], Integer.NegativeInfinity, Integer.Infinity));
        }

        return state.Program.RowCount + place;
    }
}
