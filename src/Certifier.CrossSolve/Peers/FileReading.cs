namespace Certify.Certifier.CrossSolve;

/// <summary>A model as OR-Tools read it from a file.</summary>
internal sealed record FileReading(bool Maximizes, double Constant, FileColumn[] Columns, FileRow[] Rows)
{
    public static FileReading Read(BinaryReader reader) => new(
        reader.ReadBoolean(),
        reader.ReadDouble(),
        reader.ReadList(() => new FileColumn(
            reader.ReadBoolean(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
        reader.ReadList(() => new FileRow(
            reader.ReadList(reader.ReadInt32),
            reader.ReadList(reader.ReadDouble),
            reader.ReadDouble(),
            reader.ReadDouble())));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Maximizes);
        writer.Write(Constant);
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

internal readonly record struct FileColumn(bool IsInteger, double Cost, double Lower, double Upper);

internal readonly record struct FileRow(int[] Variables, double[] Coefficients, double Lower, double Upper);
