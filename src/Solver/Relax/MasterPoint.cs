using Certify.Model;

namespace Certify.Solver;

/// <summary>A point that the flow solver returned, in the network's parts.</summary>
/// <param name="Cost">Its objective, without the constant.</param>
/// <param name="Activity">Its activity in each extra row.</param>
/// <param name="Changes">Where it differs from the first point, and by how much.</param>
internal sealed record MasterPoint(Integer Cost, Integer[] Activity, List<(int Variable, Integer Amount)> Changes);
