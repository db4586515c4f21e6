using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// What the knapsack and the stable set share: a 0/1 variable for each element, rows on pairs, and budgets.
/// </summary>
internal sealed class SelectionProblem<T>
    where T : notnull
{
    private readonly ModelBuilder builder;
    private readonly List<T> elements = [];
    private readonly Dictionary<T, int> indexOf = [];

    public SelectionProblem(string name) => builder = new ModelBuilder(name) { Sense = ObjectiveSense.Maximize };

    /// <param name="items">The elements.</param>
    /// <param name="profit">Their profits.</param>
    /// <param name="parameter">The caller's name for the elements, for an exception.</param>
    public void AddElements(IEnumerable<T> items, Func<T, Rational> profit, string parameter)
    {
        foreach (T item in items)
        {
            if (item is null || !indexOf.TryAdd(item, elements.Count))
            {
                throw new ArgumentException(item is null ? "One is null." : $"'{item}' is listed twice.", parameter);
            }

            builder.AddVariable($"x{elements.Count}", 0, 1, profit(item));
            elements.Add(item);
        }
    }

    /// <summary>Adds <c>sign·first + second ≤ limit</c> for each pair.</summary>
    public void AddPairs(IEnumerable<(T First, T Second)> pairs, int sign, int limit, string parameter)
    {
        foreach ((T first, T second) in pairs)
        {
            Term[] terms = [new Term(IndexOf(first, parameter), sign), new Term(IndexOf(second, parameter), 1)];
            builder.AddRow($"pair{builder.RowCount}", null, limit, terms.AsSpan());
        }
    }

    public void AddBudgets(IEnumerable<Budget<T>> budgets)
    {
        foreach ((int number, Budget<T> budget) in budgets.Index())
        {
            Func<T, Rational> weight = budget?.Weight
                ?? throw new ArgumentException($"Budget {number} has no weights.", nameof(budgets));
            IEnumerable<Term> terms = elements.Select((element, index) => new Term(index, weight(element)));
            builder.AddRow($"budget{number}", null, budget.Limit, terms.Where(term => !term.Coefficient.IsZero));
        }
    }

    public Selection<T> Solve(SolveOptions? options, CancellationToken cancellation)
    {
        LinearModel model = builder.Build();
        return new Selection<T>(elements, model, ExactSolver.Solve(model, options, cancellation));
    }

    private int IndexOf(T item, string parameter) => item is not null && indexOf.TryGetValue(item, out int index)
        ? index
        : throw new ArgumentException($"'{item}' is in a pair, but was not listed.", parameter);
}
