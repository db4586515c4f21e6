using System.Numerics;
using Certify.Model;

namespace Certify.Solver.Flows;

/// <summary>The values of a network's nodes at the end of one solve, in the solver's own compact form.</summary>
internal abstract class NodeValues
{
    public abstract int Count { get; }

    public abstract Integer this[int node] { get; }

    public static NodeValues OfClosure(IntegerList low, bool[] isHigh) => new Closure(low, isHigh);

    public static NodeValues OfPotentials<T>(T[] values)
        where T : struct, IBinaryInteger<T> => new Potentials<T>(values);

    /// <summary>Reports each node whose value differs from the other's, and by how much it is greater.</summary>
    public virtual void ReportChanges(NodeValues other, Action<int, Integer> report)
    {
        for (int node = 0; node < Count; node++)
        {
            if (this[node] != other[node])
            {
                report(node, this[node] - other[node]);
            }
        }
    }

    private sealed class Closure(IntegerList low, bool[] isHigh) : NodeValues
    {
        private readonly bool[] isHigh = isHigh;

        public override int Count => isHigh.Length;

        public override Integer this[int node] => low[node] + (isHigh[node] ? 1 : 0);

        public override void ReportChanges(NodeValues other, Action<int, Integer> report)
        {
            bool[] before = ((Closure)other).isHigh;
            for (int node = 0; node < isHigh.Length; node++)
            {
                if (isHigh[node] != before[node])
                {
                    report(node, isHigh[node] ? 1 : -1);
                }
            }
        }
    }

    private sealed class Potentials<T>(T[] values) : NodeValues
        where T : struct, IBinaryInteger<T>
    {
        private readonly T[] values = values;

        public override int Count => values.Length;

        public override Integer this[int node] => Width.Widen(values[node]);

        public override void ReportChanges(NodeValues other, Action<int, Integer> report)
        {
            if (other is Potentials<T> alike)
            {
                Width.ReportChanges(values, alike.values, report);
            }
            else
            {
                base.ReportChanges(other, report);
            }
        }
    }
}
