using Certify.Model;
using Certify.Solver.BranchAndCut.Settings;
using Certify.Solver.Presolve;
using Certify.Solver.Presolve.Closures;
using Certify.Solver.Proofs;
using Certify.Solver.Simplex;

namespace Certify.Solver.BranchAndCut.Heuristics;

/// <summary>
/// Simulated annealing for knapsacks under precedences, such as mine schedules. The point always keeps the precedences,
/// and moves by flipping one variable of its frontier or by swapping two. The other rows are soft, and stiffen as it
/// cools. Their relaxation takes a fraction of a large closure, and so says little about where a good point lies.
/// </summary>
internal sealed class ClosureAnnealing
{
    private const int Quantiles = 4096;

    private readonly ReducedModel model;
    private readonly WorkMeter meter;
    private readonly SplitMix random = new(3);
    private readonly SoftBudgets budgets;
    private readonly Frontier frontier;
    private readonly double[] costs;

    // Draws from the exponential distribution, against which a rise is held.
    private readonly double[] allowances =
        [.. Enumerable.Range(0, Quantiles).Select(index => -Math.Log((index + 0.5) / Quantiles))];

    // The run under way: its first temperature and spread of the budgets, and the moves in each of its stages.
    private double hottest;
    private double widest;
    private long moves;
    private int stage = Tuning.AnnealingStages;
    private int runs;
    private double length = Tuning.FirstMovesPerVariable;
    private double objective;
    private double bestObjective = double.PositiveInfinity;
    private bool[]? best;

    private ClosureAnnealing(ReducedModel model, Precedences graph, int[] otherRows, WorkMeter meter)
    {
        (this.model, this.meter) = (model, meter);
        IntegerProgram program = model.Program;
        budgets = new SoftBudgets(program, otherRows);
        frontier = new Frontier(graph, [.. Enumerable.Range(0, program.VariableCount).Select(budgets.GroupOf)]);
        costs = Array.ConvertAll(program.Cost, ScaledProgram.ToFinite);
        double unit = Math.Max(1, costs.Average(Math.Abs));
        costs = Array.ConvertAll(costs, cost => cost / unit);
    }

    /// <summary>Null unless the program is 0/1, and nearly all its rows are precedences.</summary>
    public static ClosureAnnealing? For(ReducedModel model, WorkMeter meter)
    {
        IntegerProgram program = model.Program;
        if (program.VariableCount == 0 || !Enumerable.Range(0, program.VariableCount).All(program.IsBinary))
        {
            return null;
        }

        var graph = new Precedences(program);
        bool[] isKept = new bool[program.RowCount];
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            foreach (Precedences.Arc arc in graph.Needed(variable))
            {
                isKept[arc.Row] = true;
            }
        }

        int[] otherRows = [.. Enumerable.Range(0, program.RowCount).Where(row => !isKept[row])];
        meter.Work += 4 * program.Size();
        return graph.AreMany && otherRows.Length * 4 <= graph.Count
            ? new ClosureAnnealing(model, graph, otherRows, meter)
            : null;
    }

    /// <summary>Anneals on for about this much work, and offers the best feasible point that it meets.</summary>
    public void Run(long work)
    {
        long stop = meter.Work + work;
        do
        {
            if (stage == Tuning.AnnealingStages)
            {
                Begin();
            }

            double part = (double)stage++ / Tuning.AnnealingStages;
            double temperature = hottest * Math.Pow(Tuning.Cooling, part);
            double spread = widest * Math.Pow(Tuning.LastSpread / widest, part * part);
            budgets.Adapt(temperature / (2 * spread * spread), room: spread * part);
            Sweep(temperature);
        }
        while (meter.Work < stop && !meter.ShouldStop());
        model.Offer(best is null ? null : Array.ConvertAll(best, value => (Integer)(value ? 1 : 0)));
        best = null;
    }

    // A run from nothing, each longer than the last, and then a few that reheat the incumbent to a random degree.
    private void Begin()
    {
        double[]? incumbent = runs++ % (1 + Tuning.Reheatings) == 0 ? null : model.BestValues();
        frontier.MoveTo(incumbent is null ? new bool[costs.Length] : Array.ConvertAll(incumbent, value => value > 0));
        budgets.MoveTo(frontier.Values);
        objective = costs.Where((_, variable) => frontier.Values[variable]).Sum();
        length *= incumbent is null ? Tuning.AnnealingGrowth : 1;
        double coolness = incumbent is null ? 0 : (40 + random.Next(60)) / 100.0;
        hottest = Tuning.FirstTemperature * Math.Pow(Tuning.Cooling, coolness);
        widest = Tuning.FirstSpread * Math.Pow(Tuning.LastSpread / Tuning.FirstSpread, coolness / 2);
        double total = length * costs.Length / (incumbent is null ? 1 : Tuning.Reheatings);
        moves = 1 + (long)(total / Tuning.AnnealingStages);
        stage = 0;
    }

    private void Sweep(double temperature)
    {
        long work = 4 * budgets.Count - frontier.Work;
        for (long move = 0; move < moves && frontier.Count > 0; move++)
        {
            int first = frontier.Pick(random);
            int second = move % 2 == 0 ? -1 : frontier.PickOpposite(first, random);
            double step = frontier.Values[first] ? -1 : 1;
            double gain = step * (costs[first] - (second < 0 ? 0 : costs[second]));
            double rise = gain + (second < 0 ? budgets.Price(first, step) : budgets.Price(first, step, second));
            work += 10 + (second < 0 ? 1 : 3) * budgets.LengthOf(first);
            if (rise < temperature * allowances[random.Next(allowances.Length)] && TryFlip(first, step, second))
            {
                objective += gain;
                if (budgets.Broken == 0 && objective < bestObjective - 1e-9)
                {
                    frontier.Values.CopyTo(best ??= new bool[costs.Length], 0);
                    bestObjective = objective;
                    work += costs.Length / 32;
                }
            }
        }

        meter.Work += 100 + work + frontier.Work;
    }

    // The first flip may block the second.
    private bool TryFlip(int first, double step, int second)
    {
        frontier.Flip(first);
        if (second >= 0 && !frontier.CanFlip(second))
        {
            frontier.Flip(first);
            return false;
        }

        budgets.Change(first, step);
        if (second >= 0)
        {
            frontier.Flip(second);
            budgets.Change(second, -step);
        }

        return true;
    }
}
