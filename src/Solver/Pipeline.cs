using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Decides a program: optimal, infeasible or unbounded. The objective is attacked in rounds of widening gap. Whether there
/// is any point at all is a search of its own, with a zero objective, which is also how infeasibility is proved.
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
    private Root? root;
    private ProofLog? infeasibility;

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
    }

    public int Rounds { get; private set; }

    public Claim Run(Integer[]? start)
    {
        if (start is not null && program.IsFeasible(start))
        {
            incumbent.Replace(start, program.Objective(start));
        }

        try
        {
            if (Solve() is Integer[] ray)
            {
                return new Claim(Status.Unbounded) { Point = incumbent.Point, Value = incumbent.Value, Ray = ray };
            }
        }
        catch (LimitReachedException)
        {
            // The claim below rests only on rounds that finished.
        }

        if (infeasibility is not null)
        {
            return new Claim(Status.Infeasible) { Proof = infeasibility };
        }

        (Integer bound, ProofLog? proof) = root?.Proof is null ? BoxBound.Of(program) : (root.Bound, root.Proof);
        bool closed = incumbent.Point is not null && bound >= incumbent.Value;
        return new Claim(closed ? Status.Optimal : Status.Limit)
        {
            Point = incumbent.Point,
            Value = incumbent.Value,
            Bound = Integer.Min(bound, incumbent.Value),
            Proof = bound.IsFinite ? proof : null,
        };
    }

    private void Report() => report(incumbent.Value, root?.Bound ?? Integer.NegativeInfinity);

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
            start.RunRound(start.IsGuessing ? worst : Integer.Min(worst, schedule.Cutoff(incumbent.Value)));
            Report();
            long work = effort.Work - before;
            schedule.Widen(work);
            bool dear = work > CheapRound + (PassesPerRound * program.Size());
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

    /// <summary>Dives with the widest gap, for a point to report at a limit. A dive that finishes is a proof too.</summary>
    private void LookForPoints(Root start, Integer worst, long work)
    {
        if (incumbent.Point is null)
        {
            effort.TryWithin(work, () => FindAnyPoint());
        }

        if (infeasibility is null && Integer.Min(worst, incumbent.Value).IsFinite)
        {
            effort.TryWithin(work, () => start.RunRound(worst));
        }
    }

    /// <summary>True with an incumbent, or false with a proof of infeasibility.</summary>
    private bool FindAnyPoint()
    {
        if (incumbent.Point is not null)
        {
            return true;
        }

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
            if (any.Point is not null)
            {
                incumbent.Replace(any.Point, program.Objective(any.Point));
            }
        }

        infeasibility = any.Point is null ? feasibility.Proof : null;
        return any.Point is not null;
    }
}
