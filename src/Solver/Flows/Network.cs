namespace Certify.Solver;

/// <summary>
/// A directed graph in flat arrays, with its arcs numbered by tail. Each node has an integer value <c>z</c>, and an arc
/// from <c>p</c> to <c>q</c> stands for a limit on <c>z[p] − z[q]</c>. The flow on the arc is that limit's multiplier.
/// </summary>
internal sealed class Network
{
    /// <param name="firstOut">The first arc out of each node, and then the number of arcs.</param>
    /// <param name="head">The head of each arc.</param>
    public Network(int[] firstOut, int[] head)
    {
        FirstOut = firstOut;
        Head = head;
        FirstIn = new int[firstOut.Length];
        InArc = new int[head.Length];
        InTail = new int[head.Length];
        foreach (int node in head)
        {
            FirstIn[node]++;
        }

        for (int node = 0; node < NodeCount; node++)
        {
            FirstIn[node + 1] += FirstIn[node];
        }

        for (int tail = NodeCount - 1; tail >= 0; tail--)
        {
            for (int arc = firstOut[tail + 1] - 1; arc >= firstOut[tail]; arc--)
            {
                int slot = --FirstIn[head[arc]];
                InArc[slot] = arc;
                InTail[slot] = tail;
            }
        }
    }

    public int NodeCount => FirstOut.Length - 1;

    public int ArcCount => Head.Length;

    public int[] FirstOut { get; }

    public int[] Head { get; }

    /// <summary>Where each node's incoming arcs start in <see cref="InArc"/> and <see cref="InTail"/>.</summary>
    public int[] FirstIn { get; }

    public int[] InArc { get; }

    public int[] InTail { get; }
}
