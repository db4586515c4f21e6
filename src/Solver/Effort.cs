using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Certify.Solver;

/// <summary>
/// Counts the work of one solve and stops it at a limit. Every decision of the search is taken from these counts and
/// never from the clock, so the same input gives the same trace.
/// </summary>
internal sealed class Effort(SolveOptions options, CancellationToken cancellation)
{
    private const long WorkBetweenLooks = 50_000;

    private readonly long started = Stopwatch.GetTimestamp();
    private long nextLook;
    private long allowance = long.MaxValue;
    private Func<long>? interlude;
    private long nextInterlude = long.MaxValue;
    private long interludeWork;

    /// <summary>Elementary operations so far, each of the order of one array access.</summary>
    public long Work { get; set; }

    /// <summary>The work with that of the interludes, which is what the user's limit applies to.</summary>
    public long TotalWork => Work + interludeWork;

    public long Pushes { get; set; }

    public long States { get; set; }

    public long Branches { get; set; }

    /// <summary>Whether a limit of the user's has been reached.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>Whether <see cref="Check"/> would throw.</summary>
    public bool ShouldStop()
    {
        if (Work >= nextLook)
        {
            nextLook = Work + WorkBetweenLooks;
            IsExhausted |= cancellation.IsCancellationRequested
                || Stopwatch.GetElapsedTime(started) >= options.TimeLimit
                || (options.MemoryLimit is long bytes && GC.GetTotalMemory(false) > bytes);
        }

        IsExhausted |= TotalWork > options.WorkLimit;
        return IsExhausted || Work > allowance;
    }

    /// <summary>Adds work, and unwinds the search if a limit has been reached.</summary>
    public void Check(long work = 1)
    {
        Work += work;
        if (Work >= nextInterlude && !IsExhausted)
        {
            RunInterlude();
        }

        if (ShouldStop())
        {
            throw new LimitReachedException();
        }
    }

    /// <summary>Has <see cref="Check"/> run something else once this much work is done, unseen by the search.</summary>
    /// <param name="work">When the first interlude is due.</param>
    /// <param name="run">An interlude, which returns when the next is due.</param>
    public void Interleave(long work, Func<long> run) => (nextInterlude, interlude) = (work, run);

    /// <summary>Treats a search that is about to run out of stack as one that has reached its memory limit.</summary>
    public void CheckDepth()
    {
        IsExhausted |= !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        Check();
    }

    /// <summary>Runs a side search for at most this much work, and says whether it finished.</summary>
    public bool TryWithin(long work, Action search)
    {
        long outer = allowance;
        allowance = work < outer - Work ? Work + work : outer;
        try
        {
            search();
            return true;
        }
        catch (LimitReachedException) when (!IsExhausted && Work <= outer)
        {
            return false;
        }
        finally
        {
            allowance = outer;
        }
    }

    private void RunInterlude()
    {
        (long work, long outer) = (Work, allowance);
        (nextInterlude, allowance) = (long.MaxValue, long.MaxValue);
        try
        {
            nextInterlude = interlude?.Invoke() ?? long.MaxValue;
        }
        finally
        {
            interludeWork += Work - work;
            (Work, allowance, nextLook) = (work, outer, 0);
        }
    }
}
