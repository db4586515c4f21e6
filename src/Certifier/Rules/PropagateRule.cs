using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// <c>propagate VARIABLE</c>. Sound because each tightening is one that <see cref="ImplyRule"/> makes on an edge.
/// A variable is queued at most once, so the step looks at each edge at most twice.
/// </summary>
internal static class PropagateRule
{
    public static Obligation Apply(Refutation proof)
    {
        ProofState state = proof.State;
        EdgeIndex edges = state.Edges;
        Enqueue(edges, proof.Reader.ReadVariable(state));
        for (int next = 0; next < edges.Queue.Count && !state.IsContradictory; next++)
        {
            Follow(state, edges.OriginalEndsAt(edges.Queue[next]));
            Follow(state, edges.AppendedEndsAt(edges.Queue[next]));
        }

        foreach (int variable in edges.Queue)
        {
            edges.IsQueued[variable] = false;
        }

        edges.Queue.Clear();
        return Obligation.Implications;
    }

    private static void Follow(ProofState state, ReadOnlySpan<int> ends)
    {
        foreach (int end in ends)
        {
            (int row, int head) = Math.DivRem(end, 2);
            ReadOnlySpan<int> variables = state.VariablesOf(row);
            ReadOnlySpan<Integer> coefficients = state.CoefficientsOf(row);
            Interval headLimits = state.Limits(variables[head]);
            Interval otherTerm = state.Limits(row) + (coefficients[head].Sign > 0 ? -headLimits : headLimits);
            if (state.Tighten(variables[1 - head], coefficients[1 - head].Sign > 0 ? otherTerm : -otherTerm))
            {
                Enqueue(state.Edges, variables[1 - head]);
            }
        }
    }

    private static void Enqueue(EdgeIndex edges, int variable)
    {
        if (!edges.IsQueued[variable])
        {
            edges.IsQueued[variable] = true;
            edges.Queue.Add(variable);
        }
    }
}
