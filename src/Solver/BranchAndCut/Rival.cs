using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Lets branch and cut take turns with the rounds of the flow search. Neither is always the faster, so they share the
/// incumbent, the first to finish wins, and the one with the better bound gets most of the work. The paper's class is
/// solved before the first turn.
/// </summary>
/// <param name="program">The normal form.</param>
/// <param name="incumbent">The best point of either search.</param>
/// <param name="effort">The work so far, and its limits.</param>
internal sealed class Rival(IntegerProgram program, Incumbent incumbent, Effort effort)
{
    // The head start of the flows, in passes over the program.
    private const int PassesIfFar = 80;
    private const int PassesIfNear = 3000;
    private const long WorkIfFar = 200_000;
    private const long WorkIfNear = 5_000_000;

    // The first turn on a program far from the class is long enough for a root that closes the gap.
    private const int OpeningPasses = 3000;
    private const long OpeningWork = 2_000_000;

    // A program with more extra rows or a larger transversal of its odd cycles is far from the paper's class.
    private const int MostExtraRows = 8;
    private const int LargestTransversal = 40;
    private const int VariablesPerTransversalVertex = 500;

    // A unit of the flows' work, being exact arithmetic, takes about as long as this many here.
    private const double EvenShare = 2;
    private const double GreatestFavour = 8;

    private IResumableSearch? search;
    private bool? isFar;

    // Set once the relaxation has proved unbounded, from when the search has a zero objective and looks for any point.
    private Incumbent? anyPoint;

    /// <summary>The work of the flows at which the first turn is due.</summary>
    public long FirstTurn => WorkIfFar + PassesIfFar * program.Size();

    public Integer Bound =>
        search is not null && (anyPoint is null || !search.Bound.IsFinite) ? search.Bound : Integer.NegativeInfinity;

    /// <summary>An improving ray of the relaxation, if it has met one.</summary>
    public Integer[]? Ray { get; private set; }

    /// <summary>Whether it has shown the program to be optimal, infeasible or unbounded.</summary>
    public bool IsFinished =>
        (Ray is not null && incumbent.Point is not null) || (search is { IsFinished: true } && anyPoint?.Point is null);

    /// <summary>Whether it is past its root, and so is looking for points in earnest.</summary>
    public bool IsBranching => search is { IsBranching: true };

    /// <summary>Runs for a while, and returns the work of the flows at which the next turn is due.</summary>
    public long TakeTurn(Integer flowBound)
    {
        long flowWork = effort.Work;
        long headStart = WorkIfNear + PassesIfNear * program.Size();
        isFar ??= IsFar();
        if (isFar is false && flowWork < headStart)
        {
            return headStart;
        }

        long flowTurn = flowWork / 4;
        double favour = Math.Clamp(flowWork / 1e7, isFar is true ? 4 : 1, GreatestFavour);
        double share = EvenShare * (Bound > flowBound ? favour : Bound < flowBound ? 1 / favour : 1);
        long opening = isFar is true ? OpeningWork + OpeningPasses * program.Size() : 0;
        long work = search is null ? Math.Max(opening, 2 * flowTurn) : (long)(share * flowTurn);
        search ??= ComponentSearch.For(new ReducedModel(program, incumbent, effort), effort);
        search.Advance(work, forPoints: IsBranching && Bound < flowBound);
        return GoesOn(search) ? flowWork + flowTurn : long.MaxValue;
    }

    /// <summary>The proof of <see cref="Bound"/>.</summary>
    public ProofLog? Prove() => search?.Prove();

    private bool GoesOn(IResumableSearch last)
    {
        if (anyPoint?.Point is Integer[] point && incumbent.Point is null)
        {
            incumbent.Replace(point, program.Objective(point));
        }

        if (anyPoint is null && last.IsStuck)
        {
            Ray = SimplexRay.Find(program, OpeningWork + OpeningPasses * program.Size(), effort);
        }

        if (anyPoint is null && last.IsStuck && incumbent.Point is null && !last.Bound.IsFinite)
        {
            var found = new Incumbent();
            IntegerProgram aimless = program with { Cost = new Integer[program.VariableCount] };
            (search, anyPoint) = (ComponentSearch.For(new ReducedModel(aimless, found, effort), effort), found);
            return true;
        }

        return !last.IsStuck && (anyPoint is null || incumbent.Point is null);
    }

    private bool IsFar()
    {
        var graph = new SignedGraph(program);
        int largestTransversal = Math.Max(LargestTransversal, program.VariableCount / VariablesPerTransversalVertex);
        return (graph.OtherRows.Length > MostExtraRows && new BlockForm(program).ExtraRows.Count > MostExtraRows)
            || OddCycleTransversal.Find(graph, _ => true).Count > largestTransversal;
    }
}
