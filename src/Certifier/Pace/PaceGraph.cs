using System.Runtime.InteropServices;

namespace Certify.Certifier;

/// <summary>A graph from a PACE .gr file: <c>p tw VERTICES EDGES</c>, and then one edge a line.</summary>
internal sealed class PaceGraph : IHypergraph
{
    private readonly List<int> ends = [];

    public PaceGraph(PaceReader reader)
    {
        reader.ReadSignature("p", "tw");
        VertexRange = reader.ReadCount("a number of vertices");
        int declared = reader.ReadCount("a number of edges");
        while (reader.NextLine())
        {
            if (EdgeCount == declared)
            {
                throw reader.Error($"there are more than the {declared} edges that were declared");
            }

            ends.Add(reader.ReadIndex("a vertex", VertexRange));
            ends.Add(reader.ReadIndex("a vertex", VertexRange));
        }

        if (EdgeCount < declared)
        {
            throw reader.Error($"the file ends after {EdgeCount} of the {declared} edges that were declared");
        }
    }

    public int VertexRange { get; }

    public int EdgeCount => ends.Count / 2;

    public int FirstBagNumber => 1;

    public bool IsVertex(int number) => true;

    public ReadOnlySpan<int> VerticesOf(int edge) => CollectionsMarshal.AsSpan(ends).Slice(2 * edge, 2);

    public string VertexName(int vertex) => $"vertex {vertex + 1}";

    public string EdgeName(int edge) => $"the edge between {VerticesOf(edge)[0] + 1} and {VerticesOf(edge)[1] + 1}";
}
