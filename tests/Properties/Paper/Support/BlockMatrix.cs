using FsCheck;
using FsCheck.Fluent;

namespace Certify.Tests.Properties;

/// <summary>The paper's <c>[A; W]</c>: rows with two entries of ±1, and rows of weights.</summary>
public sealed record BlockMatrix(int Columns, int[][] A, int[][] W)
{
    public SmallMatrix Whole => new(Columns, [.. A, .. W]);

    internal WeightedGraph Graph => new(Columns, WeightedGraph.EdgesOf(A), W);

    /// <summary>Up to 7 vertices, 9 edges and 3 weights. They shrink by losing a row.</summary>
    public static Arbitrary<BlockMatrix> Arbitrary() => Arb.From(
        from columns in Gen.Choose(2, 7)
        from matrix in Draw(columns, mostEdges: 9, mostWeights: 3)
        select matrix,
        matrix => Without(matrix.A).Select(rows => matrix with { A = rows })
            .Concat(Without(matrix.W).Where(rows => rows.Length > 0).Select(rows => matrix with { W = rows })));

    /// <summary>
    /// The same with entries of up to ±3 scattered over one or two columns: extra columns, or large entries.
    /// </summary>
    public static Arbitrary<SmallMatrix> General() => Arb.From(
        from block in Arbitrary().Generator
        from matrix in Scatter(block.Whole)
        select matrix,
        matrix => Without(matrix.Rows).Select(rows => matrix with { Rows = rows }));

    public override string ToString() => $"{Whole}\nwith k = {W.Length}";

    internal static Gen<BlockMatrix> Draw(int columns, int mostEdges, int mostWeights) =>
        from edges in Gen.Choose(0, mostEdges)
        from k in Gen.Choose(1, mostWeights)
        from a in Edge(columns, Gen.Elements(-1, 1)).ArrayOf(edges)
        from w in Gen.Elements(0, 0, 0, 0, 1, 1, -1, -1, 2, -2, 3).ArrayOf(columns).ArrayOf(k)
        select new BlockMatrix(columns, a, w);

    internal static Gen<int[]> Edge(int columns, Gen<int> entries) =>
        from one in Gen.Choose(0, columns - 1)
        from step in Gen.Choose(1, columns - 1)
        from values in entries.ArrayOf(2)
        select Enumerable.Range(0, columns)
            .Select(column => column == one ? values[0] : column == (one + step) % columns ? values[1] : 0)
            .ToArray();

    internal static Gen<SmallMatrix> Scatter(SmallMatrix matrix) =>
        from count in Gen.Choose(0, 2)
        from noise in Gen.Elements(0, 0, 0, 1, -1, 1, -1, 2, -3).ArrayOf(count).ArrayOf(matrix.Rows.Length)
        select matrix with { Rows = [.. matrix.Rows.Zip(noise, Overlay)] };

    private static int[] Overlay(int[] row, int[] noise) =>
        [.. row.Select((entry, column) => column < noise.Length && noise[column] != 0 ? noise[column] : entry)];

    private static IEnumerable<int[][]> Without(int[][] rows) =>
        Enumerable.Range(0, rows.Length).Select(gone => rows.Where((_, row) => row != gone).ToArray());
}
