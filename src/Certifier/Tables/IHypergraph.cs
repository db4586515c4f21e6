namespace Certify.Certifier;

/// <summary>What a tree decomposition is of. An edge may have any number of vertices.</summary>
internal interface IHypergraph
{
    /// <summary>The vertices are some of the numbers below this.</summary>
    int VertexRange { get; }

    int EdgeCount { get; }

    /// <summary>The number that the file gives its first bag, for messages.</summary>
    int FirstBagNumber { get; }

    bool IsVertex(int number);

    ReadOnlySpan<int> VerticesOf(int edge);

    string VertexName(int vertex);

    string EdgeName(int edge);
}
