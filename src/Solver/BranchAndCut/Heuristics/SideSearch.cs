using Certify.Solver.Presolve;
using Certify.Solver.Proofs;

namespace Certify.Solver.BranchAndCut.Heuristics;

/// <summary>Runs branch and cut on a part of the program for this much work, and says whether it finished.</summary>
internal delegate bool SideSearch(ReducedModel part, WorkMeter meter, long work);
