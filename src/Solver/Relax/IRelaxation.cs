namespace Certify.Solver;

/// <summary>A way to solve one program's linear relaxation, again and again as its limits change.</summary>
internal interface IRelaxation
{
    /// <summary>
    /// Puts good multipliers into the state, and offers the goal any integer point met on the way. Any multipliers are
    /// sound, so neither they nor the point need be optimal.
    /// </summary>
    /// <returns>The relaxation's optimum, or null if the state is now refuted.</returns>
    RelaxedPoint? Solve(ProofState state, Goal goal);
}
