using Certify.Model;

namespace Certify.Solver.Proofs;

/// <summary>
/// A complete method for a program, which runs in instalments of work. It shares nothing with another engine but the
/// program. No member is used while <see cref="Advance"/> runs.
/// </summary>
internal interface IEngine : IStanding
{
    WorkMeter Meter { get; }

    /// <summary>A direction in which any point improves without end, if it has met one.</summary>
    Integer[]? Ray { get; }

    /// <summary>Whether more work would change nothing: it has an answer, or has given up.</summary>
    bool IsFinished { get; }

    /// <summary>Searches on for about this much work, or until its meter stops it.</summary>
    void Advance(long work);

    /// <summary>Takes the other's point if it is better, and notes its bound.</summary>
    void LearnFrom(IStanding other);

    /// <summary>The proof of a <see cref="IStanding.Bound"/> above −∞. That of +∞ suits a zero objective.</summary>
    ProofLog Prove();
}
