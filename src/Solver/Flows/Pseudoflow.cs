using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Solver.Flows;

/// <summary>
/// A flow on implications that need not be conserved, and a closure; only arcs within one side carry flow. There is no
/// source or sink. A node's <i>load</i> is what it would gain by changing sides, counting the flow: on the low side an
/// excess, which can move with the arcs, and on the high side a deficit, which can move against them. Either can also
/// move the other way by undoing flow. The closure is optimal once no free node has a positive load.
/// </summary>
internal sealed class Pseudoflow<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Network network;

    // How much more load has to be absorbed to prove that the optimum is above the ceiling.
    private T shortfall;
    private bool hasCeiling;

    /// <summary>No flow, no cost, and every node free and low.</summary>
    public Pseudoflow(Network network)
    {
        this.network = network;
        Flow = new T[network.ArcCount];
        Load = new T[network.NodeCount];
        IsHigh = new bool[network.NodeCount];
        IsFixed = new bool[network.NodeCount];
    }

    public Pseudoflow(Pseudoflow<T> original)
    {
        network = original.network;
        (Flow, Load) = ([.. original.Flow], [.. original.Load]);
        (IsHigh, IsFixed) = ([.. original.IsHigh], [.. original.IsFixed]);
    }

    public T[] Flow { get; }

    public T[] Load { get; }

    public bool[] IsHigh { get; }

    public bool[] IsFixed { get; }

    /// <summary>Whether the flow already proves that no closure costs as little as the ceiling.</summary>
    public bool ExceedsCeiling => hasCeiling && shortfall < T.Zero;

    /// <summary>The arcs that take any amount of this side's load, and those that take only what they carry.</summary>
    public (Adjacency Along, Adjacency Against) WaysOf(bool high) =>
        high ? (network.In, network.Out) : (network.Out, network.In);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUnsettled(int node) => Load[node] > T.Zero && !IsFixed[node];

    /// <summary>Raises the cost of being high.</summary>
    public void AddCost(int node, T cost) => Load[node] += IsHigh[node] ? cost : -cost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int node) => (IsHigh[node], Load[node]) = (!IsHigh[node], -Load[node]);

    /// <summary>
    /// The flow's bound is the closure's cost less the positive loads, so it rises as they are absorbed.
    /// </summary>
    public void SetCeiling(T ceiling)
    {
        (hasCeiling, shortfall) = (true, ceiling);
        for (int node = 0; node < Load.Length; node++)
        {
            shortfall += (IsUnsettled(node) ? Load[node] : T.Zero) - (IsHigh[node] ? Load[node] : T.Zero);
        }
    }

    /// <summary>Moves load between two nodes of one side. A fixed node absorbs any amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int from, int to, T amount)
    {
        if (hasCeiling)
        {
            shortfall -= IsFixed[to] ? amount : T.Min(amount, T.Max(T.Zero, -Load[to]));
        }

        Load[from] -= amount;
        Load[to] += amount;
    }

    /// <summary>
    /// Takes the flow off the arcs between a node that was made to change sides and the side it left.
    /// </summary>
    public void Release(int node)
    {
        (_, Adjacency against) = WaysOf(!IsHigh[node]);
        for (int slot = against.First[node]; slot < against.First[node + 1]; slot++)
        {
            int other = against.Other[slot];
            if (IsHigh[other] != IsHigh[node])
            {
                Load[node] += Flow[against.Arc[slot]];
                Load[other] += Flow[against.Arc[slot]];
                Flow[against.Arc[slot]] = T.Zero;
            }
        }
    }
}
