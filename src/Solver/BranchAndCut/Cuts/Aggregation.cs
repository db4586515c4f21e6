using System.Runtime.InteropServices;
using Certify.Model;

namespace Certify.Solver.BranchAndCut.Cuts;

/// <summary>
/// A combination of rows in floating point that remembers how it was made. Only one that promises a cut is then made
/// again in exact arithmetic, where each eliminated variable cancels to the last digit.
/// </summary>
internal sealed class Aggregation(CutBuilder builder)
{
    // A coefficient that is this small beside the terms that it came from is taken to have cancelled.
    private const double Cancelled = 1e-9;

    private readonly RowPool pool = builder.Pool;
    private readonly int count = builder.Point.Length;
    private readonly double[] values = new double[builder.Point.Length];
    private readonly bool[] listed = new bool[builder.Point.Length];
    private readonly List<Step> recipe = [];
    private readonly TermSum exact = new(builder.Program);
    private readonly Dictionary<int, Integer> exactRows = [];

    /// <summary>The variables that have had an entry, which may have cancelled.</summary>
    public List<int> Support { get; } = [];

    /// <summary>The rows with their weights.</summary>
    public List<(int Row, double Weight)> Rows { get; } = [];

    public double this[int variable] => values[variable];

    public void Clear()
    {
        foreach (int variable in Support)
        {
            values[variable] = 0;
            listed[variable] = false;
        }

        Support.Clear();
        Rows.Clear();
        recipe.Clear();
    }

    public void CopyFrom(Aggregation other, int sign)
    {
        Clear();
        foreach (int variable in other.Support)
        {
            if (other.values[variable] != 0)
            {
                (values[variable], listed[variable]) = (sign * other.values[variable], true);
                Support.Add(variable);
            }
        }

        foreach ((int row, double weight) in other.Rows)
        {
            Rows.Add((row, sign * weight));
        }

        foreach (Step step in other.recipe)
        {
            recipe.Add(sign > 0 ? step : step with { Multiplier = -step.Multiplier });
        }

        builder.Work += 4 * (other.Support.Count + Rows.Count);
    }

    public bool Holds(int row)
    {
        foreach (Step step in CollectionsMarshal.AsSpan(recipe))
        {
            if (step.Row == row)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How it was made, for <see cref="Identity"/>.</summary>
    public Step[] Recipe() => [.. recipe];

    /// <summary>Adds a multiple of a variable or a row to the coefficients alone.</summary>
    public void AddForm(int form, double weight)
    {
        if (form >= count)
        {
            Accumulate(form - count, weight);
        }
        else
        {
            Accumulate([form], [1], weight);
        }
    }

    /// <summary>Adds a multiple of a row. All of these come before the first elimination.</summary>
    public void Add(int row, Integer multiplier)
    {
        recipe.Add(new(row, multiplier, -1));
        Rows.Add((row, (double)multiplier));
        Accumulate(row, (double)multiplier);
    }

    /// <summary>Adds the multiple of a row that cancels one of its variables.</summary>
    public void Eliminate(int variable, int row)
    {
        double weight = -values[variable] / pool.Rows.ValuesOf(row)[pool.Rows.IndicesOf(row).BinarySearch(variable)];
        recipe.Add(new(row, 0, variable));
        Rows.Add((row, weight));
        Accumulate(row, weight);
        values[variable] = 0;
    }

    /// <summary>The exact weights of forms that sum to zero: the variables' coefficients, less the rows.</summary>
    public List<(int Form, Integer Weight)> Identity(Step[] steps)
    {
        foreach ((int row, Integer given, int variable) in steps)
        {
            Integer multiplier = variable < 0 ? given : Cancel(variable, row);
            exact.Add(pool.VariablesOf(row), pool.CoefficientsOf(row), multiplier);
            exactRows[row] = exactRows.GetValueOrDefault(row) + multiplier;
        }

        List<(int Form, Integer Weight)> weights =
        [
            .. exact.Support.Select(variable => (variable, exact[variable])),
            .. exactRows.Select(entry => (count + entry.Key, -entry.Value)),
        ];
        weights.RemoveAll(entry => entry.Weight.IsZero);
        exact.Clear();
        exactRows.Clear();
        builder.Work += exact.Work;
        exact.Work = 0;
        return weights;
    }

    // The multiplier that cancels the variable, once all that has been added is scaled to make that an integer.
    private Integer Cancel(int variable, int row)
    {
        Integer pivot = pool.CoefficientsOf(row)[pool.VariablesOf(row).BinarySearch(variable)];
        Integer factor = Integer.Abs(pivot) / Integer.Gcd(pivot, exact[variable]);
        if (!factor.IsUnit)
        {
            exact.Multiply(factor);
            Array.ForEach([.. exactRows.Keys], known => exactRows[known] *= factor);
        }

        return -exact[variable] / pivot;
    }

    private void Accumulate(int row, double weight) =>
        Accumulate(pool.Rows.IndicesOf(row), pool.Rows.ValuesOf(row), weight);

    private void Accumulate(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double weight)
    {
        for (int entry = 0; entry < variables.Length; entry++)
        {
            int variable = variables[entry];
            double term = weight * coefficients[entry];
            double total = values[variable] + term;
            values[variable] = Math.Abs(total) < Cancelled * Math.Abs(term) ? 0 : total;
            if (!listed[variable])
            {
                listed[variable] = true;
                Support.Add(variable);
            }
        }

        builder.Work += 4 * variables.Length + 6;
    }

    /// <summary>A row with the variable that it is to cancel or, if that is −1, with its multiplier.</summary>
    internal readonly record struct Step(int Row, Integer Multiplier, int Eliminated);
}
