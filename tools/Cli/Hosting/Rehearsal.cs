using Certify.Certifier;
using Certify.Solver;

namespace Certify.Cli;

/// <summary>
/// Solves and replays a toy model on another core while the real one is being read. The runtime binds each method on
/// its first call, which for a small model takes longer than the work itself. The result is thrown away.
/// </summary>
internal static class Rehearsal
{
    private const int Tasks = 24;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    /// <summary>Chains of tasks under a budget, which go through flows, shrinking and tables.</summary>
    internal static LinearModel Toy()
    {
        var model = new ModelBuilder();
        var budget = new Term[Tasks];
        for (var task = 0; task < Tasks; task++)
        {
            budget[task] = new Term(model.AddVariable($"t{task}", 0, 1, -10 - (task * task % 7)), 4 + (task % 5));
            if (task % 3 > 0)
            {
                model.AddRow($"p{task}", null, 0, new Term(task, 1), new Term(task - 1, -1));
            }
        }

        model.AddRow("budget", null, 61, budget.AsSpan());
        return model.Build();
    }

    private static void Run()
    {
        var toy = Toy();
        TraceChecker.Check(toy, ExactSolver.Solve(toy).OpenTrace());
    }
}
