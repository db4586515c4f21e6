using Certify.Solver.BranchAndCut.Cuts;

namespace Certify.Solver.BranchAndCut.Tree;

/// <summary>What one lane has learned in a turn, for the others.</summary>
/// <param name="Lane">Which lane it was.</param>
/// <param name="Cuts">The new rows of its pool, in order.</param>
/// <param name="Rises">What its branches gained.</param>
/// <param name="EdgesGiveCuts">Whether cliques or odd cycles have been found.</param>
internal sealed record Findings(int Lane, Cut[] Cuts, ReliabilityBrancher.Rise[] Rises, bool EdgesGiveCuts);
