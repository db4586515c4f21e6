using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Decides a program: optimal, infeasible or unbounded. The objective is attacked in rounds of widening gap. Whether
/// there is any point at all is a search of its own, with a zero objective, which is also how infeasibility is proved.
/// If that takes long, branch and cut takes turns with it.
/// </summary>
internal sealed class Pipeline
{
    // A round that costs less than this, besides its passes over the whole program, is no reason to look for points.
    private const long CheapRound = 20_000_000;
    private const int PassesPerRound = 40;

    private readonly IntegerProgram program;
    private readonly SolveOptions options;
    private readonly Effort effort;
    private readonly Incumbent incumbent;
    private readonly Action<Integer, Integer> report;
    private readonly Rival rival;
    private Root? root;
    private ProofLog? infeasibility;

    // The search under way has to start again if the rival finds a point this good.
    private Integer overtakenAt = Integer.NegativeInfinity;
    private long nextTurn;

    /// <param name="program">The normal form.</param>
    /// <param name="options">The user's options.</param>
    /// <param name="effort">The work so far, and its limits.</param>
    /// <param name="report">Told the best value and the bound whenever one of them improves.</param>
    public Pipeline(IntegerProgram program, SolveOptions options, Effort effort, Action<Integer, Integer> report)
    {
        this.program = program;
        this.options = options;
        this.effort = effort;
        this.report = report;
        incumbent = new Incumbent(Report);
        rival = new Rival(program, incumbent, effort);
    }

    public int Rounds { get; private set; }

    public Claim Run(Integer[]? start)
    {
        if (start is not null && program.IsFeasible(start))
        {
            incumbent.Replace(start, program.Objective(start));
        }

        if (!options.Plain)
        {
            effort.Interleave(rival.FirstTurn, GiveTurn);
        }

        Integer[]? ray;
        try
        {
            ray = Solve();
        }
        catch (Exception exception) when (exception is LimitReachedException or OvertakenException)
        {
            // The claim below rests only on rounds and nodes that finished.
            ray = incumbent.Point is null ? null : rival.Ray;
        }

        if (ray is not null)
        {
            return new Claim(Status.Unbounded) { Point = incumbent.Point, Value = incumbent.Value, Ray = ray };
        }

        infeasibility ??= rival.Bound == Integer.Infinity ? rival.Prove() : null;
        if (infeasibility is not null)
        {
            return new Claim(Status.Infeasible) { Proof = infeasibility };
        }

        (Integer bound, ProofLog? proof) = root?.Proof is null ? BoxBound.Of(program) : (root.Bound, root.Proof);
        (bound, proof) = rival.Bound > bound ? (rival.Bound, rival.Prove()) : (bound, proof);
        bool closed = incumbent.Point is not null && bound >= incumbent.Value;
        return new Claim(closed ? Status.Optimal : Status.Limit)
        {
            Point = incumbent.Point,
            Value = incumbent.Value,
            Bound = Integer.Min(bound, incumbent.Value),
            Proof = bound.IsFinite ? proof : null,
        };
    }

    private Integer FlowBound() => root?.Bound ?? Integer.NegativeInfinity;

    private void Report() => report(incumbent.Value, Integer.Max(FlowBound(), rival.Bound));

    private long GiveTurn()
    {
        Integer before = incumbent.Value;
        long next = rival.TakeTurn(FlowBound());
        Report();
        if (rival.IsFinished || (incumbent.Value < before && incumbent.Value <= overtakenAt))
        {
            nextTurn = next;
            throw new OvertakenException();
        }

        return next;
    }

    /// <summary>Runs a search for points within the cutoff. False if the rival finds one first.</summary>
    private bool Race(Integer cutoff, Action search)
    {
        overtakenAt = cutoff;
        try
        {
            search();
            return true;
        }
        catch (OvertakenException) when (!rival.IsFinished)
        {
            effort.Interleave(nextTurn, GiveTurn);
            return false;
        }
        finally
        {
            overtakenAt = Integer.NegativeInfinity;
        }
    }

    /// <summary>Returns an improving ray if the program is unbounded.</summary>
    private Integer[]? Solve()
    {
        root = new Root(program, incumbent, options, effort);
        if (root.Bound == Integer.Infinity)
        {
            infeasibility = root.Proof;
            return null;
        }

        if (!root.Relax(incumbent.Value.Shifted(-1), cautious: true))
        {
            if (!FindAnyPoint())
            {
                return null;
            }

            if (ImprovingRay.Find(program, effort) is Integer[] ray)
            {
                return ray;
            }

            root.Relax(incumbent.Value - 1, cautious: false);
        }

        Report();
        RunRounds(root);
        return null;
    }

    private void RunRounds(Root start)
    {
        Integer worst = start.State.Program.WorstObjective(start.State.Lower, start.State.Upper);
        GapSchedule? schedule = null;
        while (start.Bound < incumbent.Value && start.Bound <= worst && infeasibility is null)
        {
            schedule ??= new GapSchedule(start.State);
            long before = effort.Work;
            Rounds++;
            Integer cutoff = start.IsGuessing ? worst : Integer.Min(worst, schedule.Cutoff(incumbent.Value));
            if (!Race(cutoff, () => start.RunRound(cutoff)))
            {
                continue;
            }

            Report();
            long work = effort.Work - before;
            schedule.Widen(work);
            bool dear = work > CheapRound + (PassesPerRound * program.Size()) && !rival.IsBranching;
            if (start.Bound < incumbent.Value && (dear || (Rounds % 8 == 0 && incumbent.Point is null)))
            {
                LookForPoints(start, worst, Math.Max(work / 3, CheapRound));
            }
        }

        if (incumbent.Point is null && infeasibility is null && FindAnyPoint())
        {
            throw new InvalidOperationException("A feasible program was refuted.");
        }
    }

    /// <summary>
    /// Dives with the widest gap, for a point to report at a limit. A dive that finishes is a proof too.
    /// </summary>
    private void LookForPoints(Root start, Integer worst, long work)
    {
        if (incumbent.Point is null)
        {
            effort.TryWithin(work, () => FindAnyPoint());
        }

        if (infeasibility is null && Integer.Min(worst, incumbent.Value).IsFinite)
        {
            effort.TryWithin(work, () => Race(worst, () => start.RunRound(worst)));
        }
    }

    /// <summary>True with an incumbent, or false with a proof of infeasibility.</summary>
    private bool FindAnyPoint()
    {
        if (incumbent.Point is null)
        {
            Race(Integer.Infinity, SearchForAnyPoint);
        }

        return incumbent.Point is not null;
    }

    private void SearchForAnyPoint()
    {
        var any = new Incumbent();
        var feasibility = new Root(program with { Cost = new Integer[program.VariableCount] }, any, options, effort);
        try
        {
            feasibility.Relax(0, cautious: false);
            if (any.Point is null && feasibility.Bound <= 0)
            {
                feasibility.RunRound(0);
            }
        }
        finally
        {
            if (any.Point is not null && incumbent.Point is null)
            {
                incumbent.Replace(any.Point, program.Objective(any.Point));
            }
        }

        infeasibility = any.Point is null ? feasibility.Proof : null;
    }
}
