namespace Certify.Certifier;

/// <summary>A bag as it was written. <see cref="TreeDecomposition"/> fills in what follows from the tree.</summary>
internal sealed class Bag(int index, int line, int[] vertices)
{
    public const int NoParent = -1;

    public int Index => index;

    public int Line => line;

    public int[] Vertices => vertices;

    public int Parent { get; set; } = NoParent;

    public BagType Type { get; init; }

    /// <summary>The vertices that it shares with its parent, in this bag's order.</summary>
    public int[] Adhesion { get; set; } = [];

    /// <summary>Its other vertices, in order.</summary>
    public int[] Owned { get; set; } = [];

    public int Depth { get; set; }

    /// <summary>Its table, from when that is computed until its parent's is.</summary>
    public Table? Table { get; set; }

    /// <summary>The size that its table had, for the report.</summary>
    public int EntryCount { get; set; }

    /// <summary>The line of its choice, for messages.</summary>
    public int ChoiceLine { get; set; }
}
