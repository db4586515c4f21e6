using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Minimises a linear cost over the values of a <see cref="Network"/>'s nodes, and proves it with a flow. Each solve
/// starts from the flow of the one before. Any member may throw <see cref="OverflowException"/>, and the caller then
/// starts again with a wider number type.
/// </summary>
internal interface IFlowSolver
{
    /// <summary>Sets a node's finite bounds.</summary>
    void SetBounds(int node, Integer lower, Integer upper);

    void SetCost(int node, Integer cost);

    /// <summary>Sets an arc's limit, which may be +∞.</summary>
    void SetLimit(int arc, Integer limit);

    /// <summary>
    /// True with optimal values and flows that are complementary. False if no values meet the limits, with a unit of
    /// flow on each arc of a negative cycle, which may pass through the bounds.
    /// </summary>
    bool Solve();

    Integer Value(int node);

    Integer Flow(int arc);
}
