using Certify.Solver.Proofs;

namespace Certify.Solver.BranchAndCut.Tree;

/// <summary>A search that runs in instalments, and can prove its bound after each.</summary>
internal interface IResumableSearch
{
    /// <summary>Whether the incumbent is optimal, or there is no point.</summary>
    bool IsFinished { get; }

    /// <summary>Whether it is looking for points in earnest, as it is at the latest once past its root.</summary>
    bool IsFindingPoints { get; }

    /// <summary>Whether the relaxation is unbounded, so that going on is pointless.</summary>
    bool IsStuck { get; }

    /// <summary>No feasible point has a lower objective. It changes only in an instalment.</summary>
    ExtendedRational Bound { get; }

    /// <summary>
    /// Searches on for about this much work, and with <paramref name="forPoints"/> mostly by heuristics.
    /// </summary>
    void Advance(long work, bool forPoints = false);

    /// <summary>The proof of <see cref="Bound"/>. If that is +∞, the proof suits a zero objective.</summary>
    ProofLog Prove();
}
