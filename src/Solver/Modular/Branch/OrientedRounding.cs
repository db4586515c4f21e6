using Certify.Model;
using Certify.Solver.Modular.Relax;
using Certify.Solver.Presolve;
using Certify.Solver.Proofs;

namespace Certify.Solver.Modular.Branch;

/// <summary>
/// Rounds a relaxed point along its edges. Where the fractional variables span no odd cycle, they can be oriented so
/// that every edge is a difference, and rounding them all one way then keeps the edges.
/// </summary>
internal static class OrientedRounding
{
    /// <summary>Offers the primal both roundings, if they keep the other rows.</summary>
    public static void Offer(
        ProofState state, SignedGraph graph, RelaxedPoint point, PrimalBound primal, WorkMeter meter)
    {
        if (!primal.Wants(state.Bound))
        {
            return;
        }

        meter.Work += 4L * graph.VertexCount;
        sbyte[] orientation = Orient(graph, point.Fraction);
        for (int direction = -1; direction <= 1; direction += 2)
        {
            IntegerList rounded = point.Floor.Copy();
            for (int variable = 0; variable < rounded.Length; variable++)
            {
                if (orientation[variable] == direction)
                {
                    rounded[variable] += 1;
                }
            }

            if (Array.TrueForAll(graph.OtherRows, row => state.Program.Meets(row, rounded)))
            {
                primal.Offer(state.Program, rounded);
            }
        }
    }

    /// <summary>±1 for each fractional variable and 0 for the others. Those around an odd cycle all get 1.</summary>
    private static sbyte[] Orient(SignedGraph graph, double[] fraction)
    {
        sbyte[] orientation = new sbyte[graph.VertexCount];
        List<int> component = [];
        for (int start = 0; start < orientation.Length; start++)
        {
            if (fraction[start] == 0 || orientation[start] != 0)
            {
                continue;
            }

            bool balanced = true;
            orientation[start] = graph.Orientation[start];
            if (graph.IsBalanced[graph.Component[start]])
            {
                continue;
            }

            component.Add(start);
            for (int next = 0; next < component.Count; next++)
            {
                foreach (HalfEdge edge in graph.EdgesAt(component[next]))
                {
                    sbyte wanted = (sbyte)(orientation[component[next]] * (edge.IsOdd ? -1 : 1));
                    if (fraction[edge.Other] > 0 && orientation[edge.Other] == 0)
                    {
                        orientation[edge.Other] = wanted;
                        component.Add(edge.Other);
                    }

                    balanced &= orientation[edge.Other] != -wanted;
                }
            }

            if (!balanced)
            {
                component.ForEach(vertex => orientation[vertex] = 1);
            }

            component.Clear();
        }

        return orientation;
    }
}
