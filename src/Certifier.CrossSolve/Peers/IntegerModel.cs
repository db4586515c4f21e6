using System.Numerics;
using Certify.Model;

namespace Certify.Certifier.CrossSolve;

/// <summary>A model in 64-bit integers, as it travels to OR-Tools. The extreme values stand for infinity.</summary>
internal sealed record IntegerModel(bool Maximizes, IntegerColumn[] Columns, IntegerRow[] Rows)
{
    /// <summary>Scales a model, and throws <see cref="NotSupportedException"/> if a number needs more bits.</summary>
    public static IntegerModel Of(LinearModel model, ScaledForm objective, int bits)
    {
        var largest = BigInteger.One << bits;
        long Hold(BigInteger value, string place) => BigInteger.Abs(value) <= largest
            ? (long)value
            : throw new NotSupportedException(
                $"cannot hold {place} exactly: in integers it needs {BigInteger.Abs(value).GetBitLength()} bits, "
                + $"and this solver has {bits}");
        IntegerRow HoldForm(ScaledForm form, string place) => new(
            form.Variables,
            [.. form.Coefficients.Select(coefficient => Hold(coefficient, place))],
            form.Lower is { } lower ? Hold(lower, place) : long.MinValue,
            form.Upper is { } upper ? Hold(upper, place) : long.MaxValue);

        var costs = new long[model.Variables.Count];
        for (var entry = 0; entry < objective.Variables.Length; entry++)
        {
            costs[objective.Variables[entry]] = Hold(objective.Coefficients[entry], "the objective");
        }

        var rows = model.Rows.Select(row => HoldForm(ScaledForm.Of(model, row), $"row {row.Name}")).ToList();
        var columns = new IntegerColumn[costs.Length];
        foreach (var variable in model.Variables)
        {
            var bounds = HoldForm(ScaledForm.Of(model, variable), $"the bounds of {variable.Name}");
            columns[variable.Index] = new(variable.IsInteger, costs[variable.Index], bounds.Lower, bounds.Upper);
            if (bounds.Coefficients[0] != 1)
            {
                // A continuous variable's fractional bounds can be stated in integers only as a row.
                rows.Add(bounds);
                columns[variable.Index] = new(false, costs[variable.Index], long.MinValue, long.MaxValue);
            }
        }

        return new(model.Sense == ObjectiveSense.Maximize, columns, [.. rows]);
    }

    public static IntegerModel Read(BinaryReader reader) => new(
        reader.ReadBoolean(),
        reader.ReadList(() => new IntegerColumn(
            reader.ReadBoolean(), reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64())),
        reader.ReadList(() => new IntegerRow(
            reader.ReadList(reader.ReadInt32),
            reader.ReadList(reader.ReadInt64),
            reader.ReadInt64(),
            reader.ReadInt64())));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Maximizes);
        writer.WriteList(Columns, column =>
        {
            writer.Write(column.IsInteger);
            writer.Write(column.Cost);
            writer.Write(column.Lower);
            writer.Write(column.Upper);
        });
        writer.WriteList(Rows, row =>
        {
            writer.WriteList(row.Variables, writer.Write);
            writer.WriteList(row.Coefficients, writer.Write);
            writer.Write(row.Lower);
            writer.Write(row.Upper);
        });
    }
}

internal readonly record struct IntegerColumn(bool IsInteger, long Cost, long Lower, long Upper);

internal readonly record struct IntegerRow(int[] Variables, long[] Coefficients, long Lower, long Upper)
{
    /// <summary>The row, as two if its limits cross: OR-Tools calls that invalid, where it is infeasible.</summary>
    public IntegerRow[] WithoutCrossedLimits() =>
        Lower <= Upper ? [this] : [this with { Lower = long.MinValue }, this with { Upper = long.MaxValue }];
}
