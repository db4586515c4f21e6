namespace Certify.Model;

/// <summary>What a solution file says about its model.</summary>
public enum ClaimedStatus
{
    /// <summary>The file gives a point, and does not call it optimal.</summary>
    Feasible,

    /// <summary>The file calls its point optimal.</summary>
    Optimal,

    /// <summary>The file says that no point is feasible.</summary>
    Infeasible,

    /// <summary>The file says that the objective can be improved without end.</summary>
    Unbounded,

    /// <summary>The file says that the model has no optimum, and not why.</summary>
    InfeasibleOrUnbounded,

    /// <summary>The solver stopped with no point and no conclusion.</summary>
    NoSolution,
}
