using Certify.Fuzzer;
using Certify.Model;

namespace Certify.Tests.Properties;

/// <summary>A dense matrix that is small enough to list all its subdeterminants.</summary>
public sealed record SmallMatrix(int Columns, int[][] Rows)
{
    /// <summary>The largest subdeterminant, and at least 1.</summary>
    public long Delta() => (long)Subdeterminants.Largest(
        [.. Rows.Select(row => Array.ConvertAll(row, entry => (Integer)entry))], Columns, long.MaxValue)!.Value;

    /// <summary>The determinant of a submatrix, by expansion along its first row.</summary>
    public long Determinant(List<int> rows, List<int> columns) => rows.Count == 0 ? 1 : columns
        .Select((column, place) => Rows[rows[0]][column] is int entry and not 0
            ? (place % 2 == 0 ? entry : -entry) * Determinant(rows[1..], columns.FindAll(other => other != column))
            : 0)
        .Sum();

    /// <summary>A model with this matrix. Its normal form divides each row by its gcd.</summary>
    public LinearModel ToModel() => new SmallProgram(this, new int[Columns], 1, new int[Rows.Length], []).ToModel();

    public override string ToString() => string.Join('\n', Rows.Select(row => string.Join(' ', row)));

    internal static SmallMatrix Of(IntegerProgram program)
    {
        int[][] rows = [.. Enumerable.Range(0, program.RowCount).Select(_ => new int[program.VariableCount])];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
            {
                rows[row][program.Variables[entry]] = (int)(long)program.Coefficients[entry];
            }
        }

        return new SmallMatrix(program.VariableCount, rows);
    }
}
