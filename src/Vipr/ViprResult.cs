using Certify.Certifier;
using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// What a VIPR certificate proves. If it was checked against a model, values are in that model's sense, scale and
/// order of variables, with the objective's constant; otherwise they are the certificate's own.
/// </summary>
public sealed class ViprResult
{
    internal ViprResult()
    {
    }

    /// <summary>Certified if the certificate proves its relation, and otherwise refuted.</summary>
    public Verdict Verdict => Failure is null ? Verdict.Certified : Verdict.Refuted;

    /// <summary>
    /// Optimal, infeasible, or limit for a range that stays open. If refuted, it is only what was claimed.
    /// </summary>
    public Status Status { get; internal init; }

    /// <summary>The objective of the best solution; null if there is none or the certificate is refuted.</summary>
    public Rational? Objective { get; internal init; }

    /// <summary>The proved bound, which no feasible point beats, or null.</summary>
    public Rational? Bound { get; internal init; }

    /// <summary>The best solution; null if there is none or the certificate is refuted.</summary>
    public IReadOnlyList<Rational>? Point { get; internal init; }

    /// <summary>The number of derivations that were found valid.</summary>
    public long Derivations { get; internal init; }

    /// <summary>Each kind of obligation that was taken up, and how often.</summary>
    public IReadOnlyList<CheckOutcome> Checks { get; internal init; } = [];

    /// <summary>The first obligation that was not met, or null.</summary>
    public ProofFailure? Failure { get; internal init; }
}
