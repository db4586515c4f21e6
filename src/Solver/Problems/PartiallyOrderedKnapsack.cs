using Certify.Model;

namespace Certify.Solver;

/// <summary>The k-dimensional partially ordered knapsack problem, for any number k of budgets.</summary>
public static class PartiallyOrderedKnapsack
{
    /// <summary>
    /// Finds the most profitable set that keeps every budget and holds the predecessors of its members.
    /// </summary>
    /// <typeparam name="T">The elements, which are compared by their default equality.</typeparam>
    /// <param name="elements">Each element once.</param>
    /// <param name="order">
    /// Pairs in which the second needs the first. Their transitive closure is implied, and a cycle is taken whole or
    /// not at all.
    /// </param>
    /// <param name="profit">Each element's profit, which may be negative.</param>
    /// <param name="budgets">The weights and their limits.</param>
    /// <param name="options">How to solve, and when to give up.</param>
    /// <param name="cancellation">Stops the search, like a limit.</param>
    /// <exception cref="ArgumentException">
    /// An element is listed twice, or a pair names one that is not listed.
    /// </exception>
    public static Selection<T> Solve<T>(
        IEnumerable<T> elements,
        IEnumerable<(T Before, T After)> order,
        Func<T, Rational> profit,
        IEnumerable<Budget<T>> budgets,
        SolveOptions? options = null,
        CancellationToken cancellation = default)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(elements);
        ArgumentNullException.ThrowIfNull(order);
        ArgumentNullException.ThrowIfNull(profit);
        ArgumentNullException.ThrowIfNull(budgets);
        var problem = new SelectionProblem<T>("knapsack");
        problem.AddElements(elements, profit, nameof(elements));
        problem.AddPairs(order, sign: -1, limit: 0, nameof(order));
        problem.AddBudgets(budgets);
        return problem.Solve(options, cancellation);
    }
}
