using Certify.Model;
using Certify.Solver.Presolve;
using Certify.Solver.Proofs;
using Certify.Solver.Simplex.Exact;

namespace Certify.Solver.BranchAndCut;

/// <summary>Branch and cut on the simplex relaxation, for programs far from the paper's class.</summary>
/// <param name="program">The normal form.</param>
/// <param name="incumbent">Where its points go.</param>
/// <param name="meter">Its own work, and its limits.</param>
internal sealed class BranchAndCutEngine(IntegerProgram program, Incumbent incumbent, WorkMeter meter) : IEngine
{
    private RestartingSearch? search;
    private ExtendedRational otherBound = Integer.NegativeInfinity;
    private bool hasGivenUp;

    // Set once the relaxation has proved unbounded, from when the search has a zero objective and looks for any point.
    private Incumbent? anyPoint;

    public WorkMeter Meter => meter;

    public Incumbent Incumbent => incumbent;

    public ExtendedRational Bound => search is not null && (anyPoint is null || !search.Bound.IsFinite)
        ? search.Bound
        : ExtendedRational.NegativeInfinity;

    public Integer[]? Ray { get; private set; }

    public bool IsFinished => hasGivenUp || search is { IsFinished: true };

    public bool IsFindingPoints => search is { IsFindingPoints: true };

    public void Advance(long work)
    {
        search ??= new RestartingSearch(new ReducedModel(program, incumbent, meter), meter);
        search.Advance(work, forPoints: IsFindingPoints && Bound < otherBound);
        hasGivenUp = !GoesOn(search);
    }

    public void LearnFrom(IStanding other)
    {
        incumbent.Adopt(other.Incumbent);
        otherBound = other.Bound;
    }

    public ProofLog Prove() => search?.Prove() ?? throw new InvalidOperationException("There is no bound to prove.");

    private bool GoesOn(RestartingSearch last)
    {
        if (anyPoint?.Best is RationalPoint point)
        {
            incumbent.Offer(program, point);
        }

        if (anyPoint is null && last.IsStuck)
        {
            Ray = ExactFinish.Ray(program, meter);
        }

        if (anyPoint is null && last.IsStuck && incumbent.Point is null && !last.Bound.IsFinite)
        {
            var found = new Incumbent();
            IntegerProgram aimless = program with { Cost = new Integer[program.VariableCount], CostOffset = 0 };
            (search, anyPoint) = (new RestartingSearch(new ReducedModel(aimless, found, meter), meter), found);
            return true;
        }

        return !last.IsStuck && (anyPoint is null || incumbent.Point is null);
    }
}
