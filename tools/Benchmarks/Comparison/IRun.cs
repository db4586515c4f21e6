namespace Certify.Benchmarks;

/// <summary>One solver's attempt at one model.</summary>
internal interface IRun
{
    string Solver { get; }

    double Seconds { get; }

    /// <summary>Whether it said optimal, infeasible or unbounded.</summary>
    bool IsFinished { get; }

    /// <summary>Whether it stopped at the cut-off. A run that neither finished nor did so has failed.</summary>
    bool IsCutOff { get; }

    /// <summary>The value of its point, if that is exactly feasible.</summary>
    Rational? Objective { get; }

    double? Bound { get; }
}
