using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// The solver's choice of elements, with all that is needed to certify it: pass <see cref="Model"/> and
/// <see cref="OpenTrace"/> to the certifier. Until then it is only a claim.
/// </summary>
/// <typeparam name="T">The elements.</typeparam>
public sealed class Selection<T>
{
    internal Selection(List<T> elements, LinearModel model, SolveResult result)
    {
        Model = model;
        Result = result;
        Chosen = result.Point is { } point ? [.. elements.Where((_, index) => point[index].IsOne)] : null;
    }

    /// <summary>Optimal, infeasible, or stopped at a limit.</summary>
    public Status Status => Result.Status;

    /// <summary>The best feasible choice found, in the order in which the elements were given, or null.</summary>
    public IReadOnlyList<T>? Chosen { get; }

    /// <summary>The profit of <see cref="Chosen"/>.</summary>
    public Rational? Profit => Result.Objective;

    /// <summary>No feasible choice has more profit.</summary>
    public Rational? Bound => Result.Bound;

    /// <summary>The integer program. Its variable <c>i</c> is 1 if element <c>i</c> is chosen.</summary>
    public LinearModel Model { get; }

    /// <summary>The answer to <see cref="Model"/>, with its statistics and its trace.</summary>
    public SolveResult Result { get; }

    /// <summary>Opens the trace for reading. It may be opened any number of times.</summary>
    public Stream OpenTrace() => Result.OpenTrace();
}
