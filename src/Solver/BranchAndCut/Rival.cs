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

    // A program with more of either is far from the paper's class.
    private const int MostExtraRows = 8;
    private const int LargestTransversal = 40;

    // A unit of the flows' work, being exact arithmetic, takes about as long as this many here.
    private const double EvenShare = 2;
    private const double GreatestFavour = 8;

    private IResumableSearch? search;
    private bool? isFar;

    /// <summary>The work of the flows at which the first turn is due.</summary>
    public long FirstTurn => WorkIfFar + PassesIfFar * program.Size();

    public Integer Bound => search?.Bound ?? Integer.NegativeInfinity;

    public bool IsFinished => search is { IsFinished: true };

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
        return search.IsStuck ? long.MaxValue : flowWork + flowTurn;
    }

    /// <summary>The proof of <see cref="Bound"/>.</summary>
    public ProofLog? Prove() => search?.Prove();

    private bool IsFar()
    {
        var graph = new SignedGraph(program);
        return (graph.OtherRows.Length > MostExtraRows && new BlockForm(program).ExtraRows.Count > MostExtraRows)
            || OddCycleTransversal.Find(graph, _ => true).Count > LargestTransversal;
    }
}
