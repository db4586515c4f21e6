using Certify.Model;

namespace Certify.Tests.Properties;

/// <summary>
/// Minimise the costs over the integers from 0 to Upper, with each row at most, or equal to, its limit.
/// </summary>
public sealed record SmallProgram(SmallMatrix Matrix, int[] Costs, int Upper, int[] Limits, int[] Equations)
{
    public LinearModel ToModel()
    {
        var builder = new ModelBuilder();
        foreach ((int column, int cost) in Costs.Index())
        {
            builder.AddVariable($"x{column}", 0, Upper, cost);
        }

        foreach ((int row, int[] entries) in Matrix.Rows.Index())
        {
            IEnumerable<Term> terms = entries.Select((entry, column) => new Term(column, entry));
            builder.AddRow($"r{row}", Equations.Contains(row) ? Limits[row] : default(Rational?), Limits[row], terms);
        }

        return builder.Build();
    }

    public int Value(int[] point) => Dot(Costs, point);

    /// <summary>All optimal points, by trying every point of the box.</summary>
    public List<int[]> Optima()
    {
        List<int[]> optima = [];
        int[] point = new int[Costs.Length];
        do
        {
            int change = optima.Count == 0 ? -1 : Value(point) - Value(optima[0]);
            if (change <= 0 && IsFeasible(point))
            {
                optima = change < 0 ? [] : optima;
                optima.Add([.. point]);
            }
        }
        while (Advance(point));
        return optima;
    }

    public override string ToString() => $"costs {string.Join(' ', Costs)}, at most {Upper}\n" + string.Join(
        '\n',
        Matrix.Rows.Select((row, at) =>
            $"{string.Join(' ', row)} {(Equations.Contains(at) ? "=" : "<=")} {Limits[at]}"));

    internal static int Dot(int[] row, int[] point)
    {
        int sum = 0;
        for (int column = 0; column < row.Length; column++)
        {
            sum += row[column] * point[column];
        }

        return sum;
    }

    private bool IsFeasible(int[] point) => Enumerable.Range(0, Limits.Length).All(row =>
        Dot(Matrix.Rows[row], point) is int sum && (Equations.Contains(row) ? sum == Limits[row] : sum <= Limits[row]));

    private bool Advance(int[] point)
    {
        int column = Array.FindIndex(point, value => value < Upper);
        if (column >= 0)
        {
            point.AsSpan(0, column).Clear();
            point[column]++;
        }

        return column >= 0;
    }
}
