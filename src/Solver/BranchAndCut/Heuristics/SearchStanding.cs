using Certify.Solver.Proofs;

namespace Certify.Solver.BranchAndCut.Heuristics;

/// <summary>How far a search is, as its heuristics need to know.</summary>
/// <param name="Bound">An objective that no point beats.</param>
/// <param name="Credit">The work of the search so far, of which each heuristic gets a share.</param>
internal readonly record struct SearchStanding(ExtendedRational Bound, long Credit);
