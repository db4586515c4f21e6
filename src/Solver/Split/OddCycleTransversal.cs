namespace Certify.Solver;

/// <summary>
/// Finds vertices that hit every odd cycle, greedily: vertices are put back one by one, and one that would close an odd
/// cycle is left out. Low degrees go first, so that hubs are the ones left out, and ties go breadth-first, which keeps
/// the cut through a grid short.
/// </summary>
internal static class OddCycleTransversal
{
    /// <summary>A transversal, in increasing order, of the subgraph on the vertices that are present.</summary>
    public static List<int> Find(SignedGraph graph, Predicate<int> isPresent)
    {
        List<int> transversal = [];
        if (!graph.HasOddCycle)
        {
            return transversal;
        }

        var forest = new TieForest(graph.VertexCount);
        bool[] placed = new bool[graph.VertexCount];
        int[] seenBy = new int[graph.VertexCount];
        int[] signSeen = new int[graph.VertexCount];
        foreach (int vertex in ByDegree(graph, isPresent))
        {
            bool closesOddCycle = false;
            foreach (HalfEdge edge in graph.EdgesAt(vertex))
            {
                if (placed[edge.Other])
                {
                    Tie tie = forest.Find(edge.Other);
                    int sign = edge.IsOdd ? -tie.Sign : tie.Sign;
                    closesOddCycle |= seenBy[tie.Target] == vertex + 1 && signSeen[tie.Target] != sign;
                    (seenBy[tie.Target], signSeen[tie.Target]) = (vertex + 1, sign);
                }
            }

            if (closesOddCycle)
            {
                transversal.Add(vertex);
                continue;
            }

            placed[vertex] = true;
            foreach (HalfEdge edge in graph.EdgesAt(vertex))
            {
                if (placed[edge.Other])
                {
                    forest.Join(vertex, new Tie(edge.Other, edge.IsOdd ? -1 : 1, 0));
                }
            }
        }

        transversal.Sort();
        return transversal;
    }

    private static int[] ByDegree(SignedGraph graph, Predicate<int> isPresent)
    {
        List<long> keys = [];
        for (int place = 0; place < graph.VertexCount; place++)
        {
            int vertex = graph.Order[place];
            if (!graph.IsBalanced[graph.Component[vertex]] && isPresent(vertex))
            {
                keys.Add(((long)graph.Degree(vertex) << 32) + place);
            }
        }

        keys.Sort();
        int[] vertices = new int[keys.Count];
        for (int index = 0; index < vertices.Length; index++)
        {
            vertices[index] = graph.Order[(int)(keys[index] & int.MaxValue)];
        }

        return vertices;
    }
}
