namespace Certify.Model;

/// <summary>What is claimed about a model.</summary>
public enum Status
{
    /// <summary>A point is feasible, and none is better.</summary>
    Optimal,

    /// <summary>No point is feasible.</summary>
    Infeasible,

    /// <summary>There are feasible points with ever better objectives.</summary>
    Unbounded,

    /// <summary>The search stopped at a limit, perhaps with a point and a bound.</summary>
    Limit,
}

/// <summary>What became of a claim.</summary>
public enum Verdict
{
    /// <summary>The claim is proved.</summary>
    Certified,

    /// <summary>The claim is false, or its proof is invalid.</summary>
    Refuted,

    /// <summary>A limit was reached first.</summary>
    Undecided,
}
