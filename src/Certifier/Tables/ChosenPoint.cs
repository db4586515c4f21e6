using Certify.Model;

namespace Certify.Certifier;

/// <summary>A <c>tables</c> step whose choices are checked, kept for comparing them with the trace's point.</summary>
/// <param name="Line">Where the step starts.</param>
/// <param name="Graph">Its graph, with the chosen values.</param>
/// <param name="Tree">Its decomposition.</param>
/// <param name="Costs">The cost of each bag's subtree.</param>
/// <param name="Value">The objective of the choices, in the normal form.</param>
internal sealed record ChosenPoint(int Line, RowGraph Graph, TreeDecomposition Tree, Integer[] Costs, Integer Value);
