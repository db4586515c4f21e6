namespace Certify.Certifier.CrossSolve;

/// <summary>A solver that can give a second opinion.</summary>
public enum Peer
{
    /// <summary>Z3, in exact arithmetic.</summary>
    Z3,

    /// <summary>OR-Tools' CP-SAT, in 64-bit integers.</summary>
    CpSat,

    /// <summary>SCIP through OR-Tools, in floating point.</summary>
    Scip,

    /// <summary>HiGHS through OR-Tools, in floating point.</summary>
    Highs,
}
