using Certify.Model;

namespace Certify.Solver;

/// <summary>Where a running solve stands, in the model's own sense and scale.</summary>
/// <param name="Objective">The value of the best point so far.</param>
/// <param name="Bound">The bound that has been proved so far.</param>
public sealed record SolveProgress(Rational? Objective, Rational? Bound);
