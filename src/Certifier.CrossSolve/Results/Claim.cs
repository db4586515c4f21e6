using Certify.Model;

namespace Certify.Certifier.CrossSolve;

/// <summary>What is said of a model, in its own sense and scale.</summary>
/// <param name="Status">Optimal, infeasible, unbounded, or stopped at a limit.</param>
/// <param name="Objective">The value of a feasible point; an optimal claim needs one.</param>
/// <param name="Bound">At a limit, a value that no point improves on.</param>
public sealed record Claim(Status Status, Rational? Objective = null, Rational? Bound = null)
{
    /// <summary>The value that no point may improve on, if there is one.</summary>
    internal Rational? Threshold => Status switch
    {
        Status.Optimal => Objective ?? throw new InvalidOperationException("An optimal claim needs an objective."),
        Status.Limit => Bound,
        _ => null,
    };

    /// <summary>Whether a feasible point of this value shows the claim to be false.</summary>
    internal bool IsRefutedBy(Rational value, ObjectiveSense sense) =>
        Status == Status.Infeasible || (Threshold is { } threshold && IsBetter(value, threshold, sense));

    internal static bool IsBetter(Rational value, Rational other, ObjectiveSense sense) =>
        sense == ObjectiveSense.Maximize ? value > other : value < other;
}
