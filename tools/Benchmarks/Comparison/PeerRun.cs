using Certify.Certifier.CrossSolve;

namespace Certify.Benchmarks;

/// <summary>
/// A peer's attempt. Its time is that of its own solve call, without start-up or reading, and is the cut-off if it ran
/// into that, however far it overran.
/// </summary>
internal sealed record PeerRun(Peer Peer, PeerAnswer Answer, double Cutoff) : IRun
{
    public string Solver => NameOf(Peer);

    public double Seconds => IsCutOff ? Cutoff : Answer.Elapsed.TotalSeconds;

    public bool IsFinished => Answer.Status is PeerStatus.Optimal or PeerStatus.Infeasible or PeerStatus.Unbounded;

    public bool IsCutOff => Answer.Status == PeerStatus.Limit;

    public Rational? Objective => Answer.Objective;

    public double? Bound => Answer.Bound;

    /// <summary>How the answer compares with Certify's, or null if that has none.</summary>
    public CrossResult? Comparison { get; init; }

    public static string NameOf(Peer peer) => peer switch
    {
        Peer.Scip => "SCIP",
        Peer.Highs => "HiGHS",
        Peer.CpSat => "CP-SAT",
        _ => peer.ToString(),
    };
}
