using Certify.Certifier.CrossSolve;

namespace Certify.Benchmarks;

/// <summary>
/// The time of the faster of SCIP and HiGHS over Certify's. A cut-off makes it a bound on the true ratio.
/// </summary>
internal readonly record struct Speedup(double Ratio, bool IsAtLeast, bool IsAtMost)
{
    /// <summary>Null if neither side finished, or if one has no run that counts.</summary>
    public static Speedup? Of(IRun ours, IEnumerable<PeerRun> peers)
    {
        // A peer that finishes with a wrong answer keeps its time, which can only lower the ratio.
        PeerRun? fastest = peers
            .Where(run => run.Peer is Peer.Scip or Peer.Highs && (run.IsFinished || run.IsCutOff))
            .MinBy(run => run.Seconds);
        return fastest is not null && (ours.IsFinished || (ours.IsCutOff && fastest.IsFinished))
            ? new Speedup(fastest.Seconds / ours.Seconds, fastest.IsCutOff, ours.IsCutOff)
            : null;
    }

    public static Speedup GeometricMean(IReadOnlyList<Speedup> all) => new(
        Math.Exp(all.Average(one => Math.Log(one.Ratio))), all.Any(one => one.IsAtLeast), all.Any(one => one.IsAtMost));

    public override string ToString() => (IsAtLeast, IsAtMost) switch
    {
        (true, true) => "about ",
        (true, false) => "≥ ",
        (false, true) => "≤ ",
        _ => "",
    } + (Ratio < 0.1 ? $"{Ratio:G2}" : Ratio < 10 ? $"{Ratio:F2}" : $"{Ratio:F1}");
}
