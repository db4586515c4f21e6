using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Refutes "some point is within the cutoff" for one program, taking in every better point on the way. Each case is
/// relaxed and shrunk; what is left goes to a search of the reduced program if it is much smaller, to the tables if
/// they fit, and to a branch otherwise. Every method that refutes leaves the <c>close</c> to its caller.
/// </summary>
internal sealed class Search
{
    private readonly SearchContext context;
    private readonly Lineage lineage;
    private readonly SignedGraph graph;
    private readonly Propagator propagator;
    private readonly Brancher brancher;
    private readonly bool leavesOutExtraRows;

    private Search(ProofState state, SignedGraph graph, SearchContext context, Lineage lineage)
    {
        List<int> differenceRows = DifferenceRows.Add(state, graph);
        this.graph = graph;
        this.context = context;
        this.lineage = lineage;
        propagator = new Propagator(differenceRows.Count > 0 ? new SignedGraph(state.Program) : graph, context.Effort);
        brancher = new Brancher(state.Program, graph, differenceRows, lineage);
        IsGuessing = !context.Plain && TerminalGuesser.IsShallow(state, graph);
        leavesOutExtraRows = IsGuessing && !graph.HasOddCycle && state.IsTwoValued();
        int[] extraRows = leavesOutExtraRows ? [] : [.. graph.OtherRows, .. differenceRows];
        Flow = new FlowRelaxation(state, graph, extraRows, context.Effort)
        {
            Hint = lineage.Hint,
            HasSteadyEdges = IsGuessing,
        };
    }

    public FlowRelaxation Flow { get; }

    /// <summary>Whether the search only branches, on a few terminals and odd cycles.</summary>
    public bool IsGuessing { get; }

    /// <summary>The search of a program that has had no step yet, or null if propagation alone refutes it.</summary>
    public static Search? Prepare(ProofState state, SearchContext context, Lineage lineage) =>
        Propagate(state, context) is SignedGraph graph ? new Search(state, graph, context, lineage) : null;

    /// <summary>Refutes a program that has had no step yet.</summary>
    public static void Refute(ProofState state, Goal goal, SearchContext context, Lineage lineage)
    {
        if (Propagate(state, context) is not SignedGraph graph)
        {
            return;
        }

        if (IsWorthReducing(state))
        {
            Descend(state, goal, context, lineage, lineage.TablesBelow);
        }
        else
        {
            new Search(state, graph, context, lineage).Explore(state, goal);
        }
    }

    /// <summary>Propagates, and says whether the case is still open.</summary>
    public bool Tighten(ProofState state, Goal goal)
    {
        context.Effort.CheckDepth();
        if (!state.IsRefuted(goal.Cutoff))
        {
            propagator.Run(state);
        }

        return !state.IsRefuted(goal.Cutoff);
    }

    /// <summary>Solves the relaxation and tries to round it. Null if that refutes the case.</summary>
    public RelaxedPoint? Relax(ProofState state, Goal goal)
    {
        RelaxedPoint? point = Flow.Solve(state, goal);
        if (point is not null)
        {
            OrientedRounding.Offer(state, graph, point, goal, context.Effort);
        }

        return state.IsRefuted(goal.Cutoff) ? null : point;
    }

    /// <summary>Refutes the present case.</summary>
    /// <param name="state">The case.</param>
    /// <param name="goal">The cutoff, and where points go.</param>
    /// <param name="known">The relaxation's optimum, if the state already has its multipliers.</param>
    public void Explore(ProofState state, Goal goal, RelaxedPoint? known = null)
    {
        if (IsGuessing)
        {
            Guess(state, goal, known);
        }
        else
        {
            Explore(state, goal, known, new Ancestry(lineage.TablesBelow, Integer.Infinity, null));
        }
    }

    private static SignedGraph? Propagate(ProofState state, SearchContext context)
    {
        context.Effort.CheckDepth();
        context.Effort.Work += 4 * state.Program.Size();
        var graph = new SignedGraph(state.Program);
        if (!state.IsContradictory)
        {
            new Propagator(graph, context.Effort).Start(state);
        }

        return state.IsContradictory ? null : graph;
    }

    private static bool IsWorthReducing(ProofState state) => Reduction.Gain(state) > state.VariableCount / 4;

    private static void Descend(ProofState state, Goal goal, SearchContext context, Lineage lineage, int tablesBelow)
    {
        if (Reduction.Apply(state, context.Effort) is Reduction reduction)
        {
            var reduced = new ProofState(reduction.Program, state.Log);
            Refute(reduced, goal.Through(reduction), context, lineage.Through(reduction, state, tablesBelow));
        }
    }

    private static int OpenVariables(ProofState state)
    {
        int open = 0;
        for (int variable = 0; variable < state.VariableCount; variable++)
        {
            open += state.IsFixed(variable) ? 0 : 1;
        }

        return open;
    }

    private void Explore(ProofState state, Goal goal, RelaxedPoint? point, Ancestry ancestry)
    {
        while (point is not null || Tighten(state, goal))
        {
            point ??= Relax(state, goal);
            if (ancestry.Branch is (Assumption taken, RelaxedPoint before, double valueBefore))
            {
                double value = point is null ? (double)goal.Cutoff + 1 : state.RelaxedValue;
                brancher.Learn(taken, before, value - valueBefore);
            }

            if (point is null || !Shrink(state, goal, point, ref ancestry))
            {
                return;
            }

            if (IsWorthReducing(state))
            {
                Descend(state, goal, context, lineage, ancestry.TablesBelow);
                return;
            }

            int open = OpenVariables(state);
            if (open < ancestry.TablesBelow)
            {
                if (TablesStep.Try(state, goal, context))
                {
                    return;
                }

                ancestry = ancestry with { TablesBelow = Math.Max(1, open * 3 / 4) };
            }

            if (brancher.Choose(state, point) is not Assumption branch)
            {
                Evaluate(state, goal);
                return;
            }

            double relaxedValue = state.RelaxedValue;
            Assume(state, branch);
            Explore(state, goal, null, ancestry with { Branch = (branch, point, relaxedValue) });
            Close(state, branch);
            ancestry = ancestry with { Branch = (branch.Opposite, point, relaxedValue) };
            point = null;
        }
    }

    /// <summary>
    /// Confines the forms by their slack terms, directly and by probing. False if that refutes the case.
    /// </summary>
    private bool Shrink(ProofState state, Goal goal, RelaxedPoint point, ref Ancestry ancestry)
    {
        if (!context.Plain)
        {
            state.Shrink(goal.Cutoff);
            context.Effort.Work += 2 * state.Lower.Length;
            if (IsWorthReducing(state))
            {
                return true;
            }

            // Probing again is only worth it once the gap has halved.
            Integer gap = state.Gap(goal.Cutoff);
            if (gap.IsFinite && 2 * gap / state.Scale < ancestry.ProbedGap)
            {
                ancestry = ancestry with { ProbedGap = gap / state.Scale };
                Prober.Run(state, graph, point, goal.Cutoff, propagator, context.Effort);
            }
        }

        return Tighten(state, goal);
    }

    private void Guess(ProofState state, Goal goal, RelaxedPoint? point)
    {
        while (Tighten(state, goal))
        {
            // No flow can refute a case whose clamped point is within the cutoff, so none is tried.
            Assumption? branch = GuessFor(state, point);
            branch = point is not null && branch is not null && TerminalGuesser.ValueOf(state, point) <= goal.Cutoff
                ? branch
                : null;
            if (branch is null)
            {
                point = Relax(state, goal);
                if (point is null)
                {
                    return;
                }

                branch = GuessFor(state, point) ?? brancher.Choose(state, point);
            }

            if (branch is not Assumption guess)
            {
                Evaluate(state, goal);
                return;
            }

            Assume(state, guess);
            Guess(state, goal, point);
            Close(state, guess);
        }
    }

    private Assumption? GuessFor(ProofState state, RelaxedPoint? point) =>
        leavesOutExtraRows && point is not null ? TerminalGuesser.Choose(state, graph, point) : null;

    private void Assume(ProofState state, Assumption branch)
    {
        context.Effort.Branches++;
        state.Assume(branch);
        WakeEnds(state, branch);
    }

    private static void Close(ProofState state, Assumption branch)
    {
        state.Close();
        WakeEnds(state, branch);
    }

    private static void WakeEnds(ProofState state, Assumption branch)
    {
        if (branch.Form >= state.VariableCount)
        {
            state.Unpropagated.AddRange(state.Program.VariablesOf(branch.Form - state.VariableCount));
        }
    }

    /// <summary>Refutes a case that is a single point.</summary>
    private void Evaluate(ProofState state, Goal goal)
    {
        for (int row = 0; row < state.Program.RowCount && !state.IsContradictory; row++)
        {
            propagator.Imply(state, row);
        }

        if (!state.IsContradictory)
        {
            goal.Offer(state.Program, state.Lower.AsSpan(0, state.VariableCount));
            state.SetMultipliers(1, new Integer[state.Program.RowCount]);
        }
    }

    /// <summary>What a case knows from the cases around it in the same program.</summary>
    /// <param name="TablesBelow">Tables are tried with fewer open variables than this.</param>
    /// <param name="ProbedGap">The gap, in units of the objective, at the last probing.</param>
    /// <param name="Branch">The assumption that opened the case, with the relaxation before it.</param>
    private readonly record struct Ancestry(
        int TablesBelow, Integer ProbedGap, (Assumption, RelaxedPoint, double)? Branch);
}
