using Certify.Model;

namespace Certify.Solver;

/// <summary>The maximum-weight stable set problem with any number of budgets.</summary>
public static class BudgetedStableSet
{
    /// <summary>
    /// Finds the most profitable set that keeps every budget and holds no two ends of an edge. Any graph is accepted,
    /// but the time may be exponential in the number of vertices that it takes to hit every odd cycle.
    /// </summary>
    /// <typeparam name="T">The vertices, which are compared by their default equality.</typeparam>
    /// <param name="vertices">Each vertex once.</param>
    /// <param name="edges">The pairs that exclude each other. A loop excludes its vertex.</param>
    /// <param name="profit">Each vertex's profit, which may be negative.</param>
    /// <param name="budgets">The weights and their limits.</param>
    /// <param name="options">How to solve, and when to give up.</param>
    /// <param name="cancellation">Stops the search, like a limit.</param>
    /// <exception cref="ArgumentException">
    /// A vertex is listed twice, or an edge names one that is not listed.
    /// </exception>
    public static Selection<T> Solve<T>(
        IEnumerable<T> vertices,
        IEnumerable<(T First, T Second)> edges,
        Func<T, Rational> profit,
        IEnumerable<Budget<T>> budgets,
        SolveOptions? options = null,
        CancellationToken cancellation = default)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(vertices);
        ArgumentNullException.ThrowIfNull(edges);
        ArgumentNullException.ThrowIfNull(profit);
        ArgumentNullException.ThrowIfNull(budgets);
        var problem = new SelectionProblem<T>("stable-set");
        problem.AddElements(vertices, profit, nameof(vertices));
        problem.AddPairs(edges, sign: 1, limit: 1, nameof(edges));
        problem.AddBudgets(budgets);
        return problem.Solve(options, cancellation);
    }
}
