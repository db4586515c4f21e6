using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Chooses the scale of multipliers: as coarse as keeps the bound, since their digits are most of a trace.
/// </summary>
internal sealed class MultiplierRounder(Effort effort)
{
    private const int MostBits = 60;
    private const int SuccessesBeforeCoarsening = 16;
    private const long GreatestDenominator = 1 << 24;

    private int bits = 4;
    private int successes;

    /// <summary>How much of a relaxation's value may be lost to rounding.</summary>
    public static double Tolerance(double value, Integer cutoff) =>
        0.02 + 1e-10 * Math.Abs(value) + (cutoff.IsFinite ? 0.002 * Math.Max(0, (double)cutoff - value) : 0);

    public DualBound Round(NodeRelaxation relaxation, SimplexStatus status, Integer cutoff)
    {
        if (status == SimplexStatus.Infeasible)
        {
            return Refine(relaxation, isRay: true, 8, bound => bound.Bound == Integer.Infinity, out _);
        }

        double value = relaxation.Simplex.Objective;
        double tolerance = Tolerance(value, cutoff);
        bool closes = value > (double)cutoff + 1e-6;
        bool IsFaithful(DualBound bound) => status is SimplexStatus.Stopped or SimplexStatus.Unbounded
            || (closes ? bound.Bound > cutoff : bound.Value >= value - tolerance);

        DualBound result = Refine(relaxation, isRay: false, bits, IsFaithful, out int needed);
        if (needed > bits && needed <= MostBits)
        {
            bits++;
            successes = 0;
        }
        else if (++successes == SuccessesBeforeCoarsening)
        {
            bits = Math.Max(0, bits - 1);
            successes = 0;
        }

        return result;
    }

    private DualBound Refine(
        NodeRelaxation relaxation, bool isRay, int first, Func<DualBound, bool> suffices, out int needed)
    {
        DualBound best = Evaluate(relaxation, Math.ScaleB(1, first), isRay);
        needed = first;
        for (int step = 3; !suffices(best); step *= 2)
        {
            if (needed >= MostBits)
            {
                // A variable without a limit needs its reduced cost exactly, which only the true fractions give.
                needed = MostBits + 1;
                long denominator = CommonDenominator.Of(relaxation.Simplex.RowMultipliers, GreatestDenominator);
                return denominator == 0 ? best : Better(best, Evaluate(relaxation, denominator, isRay));
            }

            needed = Math.Min(MostBits, needed + step);
            best = Better(best, Evaluate(relaxation, Math.ScaleB(1, needed), isRay));
        }

        return best;
    }

    private static DualBound Better(DualBound first, DualBound second) =>
        second.Bound > first.Bound || (second.Bound == first.Bound && second.Value > first.Value) ? second : first;

    private DualBound Evaluate(NodeRelaxation relaxation, double factor, bool isRay)
    {
        effort.Work += 3 * relaxation.Program.Size();
        return new DualBound(relaxation, factor, isRay);
    }
}
