using Certify.Model;

namespace Certify.Certifier;

/// <summary>What checking a tree decomposition of a graph showed. Immutable.</summary>
public sealed class DecompositionResult
{
    internal DecompositionResult()
    {
    }

    /// <summary><see cref="Verdict.Certified"/> or <see cref="Verdict.Refuted"/>.</summary>
    public Verdict Verdict => Failure is null ? Verdict.Certified : Verdict.Refuted;

    /// <summary>The number of vertices of the graph.</summary>
    public int Vertices { get; internal init; }

    /// <summary>The number of edges of the graph.</summary>
    public int Edges { get; internal init; }

    /// <summary>The number of bags.</summary>
    public int Bags { get; internal init; }

    /// <summary>The size of the largest bag, less one.</summary>
    public int Width { get; internal init; }

    /// <summary>The obligations that were checked.</summary>
    public IReadOnlyList<CheckOutcome> Checks { get; internal init; } = [];

    /// <summary>What is wrong, at a line of the decomposition's file, or null.</summary>
    public ProofFailure? Failure { get; internal init; }
}
