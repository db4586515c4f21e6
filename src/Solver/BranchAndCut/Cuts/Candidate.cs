using Certify.Solver.BranchAndCut.Settings;

namespace Certify.Solver.BranchAndCut.Cuts;

/// <summary>
/// A cut in floating point. Most are too long, too shallow or too like another, and so are never made exactly.
/// </summary>
/// <param name="Variables">In any order.</param>
/// <param name="Values">Their coefficients.</param>
/// <param name="Efficacy">The distance by which it cuts off the point.</param>
/// <param name="Derive">Makes the exact cut, as long as the point has not changed. That may fail.</param>
internal sealed record Candidate(int[] Variables, double[] Values, double Efficacy, Func<Cut?> Derive)
{
    /// <summary>Its depth, less a penalty for its length, since a long cut slows every later pivot.</summary>
    public double Score => Efficacy / Math.Pow(Variables.Length + 10, Tuning.LengthPenalty);

    public static Candidate Of(Cut cut, double efficacy) =>
        new(cut.Variables, Array.ConvertAll(cut.Coefficients, coefficient => (double)coefficient), efficacy, () => cut);
}
