using System.Numerics;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>Describes the tables step that a result shows. No verdict depends on this.</summary>
internal static class Summaries
{
    public static DecompositionSummary Of(
        int line, RowGraph graph, TreeDecomposition tree, Integer[]? costs, bool madePoint)
    {
        List<BagSummary> bags = tree.Bags.ConvertAll(bag =>
        {
            int[] named = Array.FindAll(bag.Vertices, vertex => graph.State.Origin(vertex) >= 0);
            return new BagSummary(
                bag == tree.Root ? null : bag.Parent,
                bag.Type,
                Array.ConvertAll(named, graph.State.Origin),
                bag.Adhesion.Length,
                bag.EntryCount,
                costs is null ? null : Array.ConvertAll(named, vertex => (BigInteger)graph.Values[vertex]),
                costs is null ? null : (BigInteger)costs[bag.Index]);
        });
        int terminals = graph.IsTerminal.AsSpan().Count(true);
        return new DecompositionSummary(line, madePoint, graph.Tracked.Count, terminals, bags);
    }
}
