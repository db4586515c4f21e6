using Certify.Model;
using Certify.Solver.Modular.Split;
using Certify.Solver.Presolve;

namespace Certify.Solver.Inspection;

/// <summary>
/// The matrix that an inspection speaks of, with its split and the signed graph of <c>A</c>. It is the program's,
/// less the rows that have no limit. The graph has a vertex for every variable; those of extra columns are isolated.
/// </summary>
internal sealed class InspectedMatrix
{
    private readonly int[] sourceRows;
    private readonly List<int> rowOfEdge = [];

    public InspectedMatrix(IntegerProgram normal)
    {
        int count = normal.VariableCount;
        sourceRows = [.. Enumerable.Range(0, normal.RowCount)
            .Where(row => normal.Lower[count + row].IsFinite || normal.Upper[count + row].IsFinite)];
        Program = sourceRows.Length == normal.RowCount ? normal : Restrict(normal, sourceRows, _ => true);
        Split = new BlockForm(Program);
        IsExtra = new bool[count];
        Split.ExtraColumns.ForEach(column => IsExtra[column] = true);
        for (int row = 0; row < Program.RowCount; row++)
        {
            if (BlockForm.IsSimple(Program, row, IsExtra) && VertexCountOf(row) == 2)
            {
                rowOfEdge.Add(row);
            }
        }

        Graph = new SignedGraph(Restrict(Program, rowOfEdge, variable => !IsExtra[variable]));
        for (int vertex = 0; vertex < count; vertex++)
        {
            foreach (HalfEdge edge in Graph.EdgesAt(vertex))
            {
                OddEdgeCount += edge.IsOdd && vertex < edge.Other ? 1 : 0;
            }
        }
    }

    public IntegerProgram Program { get; }

    public BlockForm Split { get; }

    public bool[] IsExtra { get; }

    public SignedGraph Graph { get; }

    /// <summary>The paper's <c>k</c>, which bounds both the extra rows and the extra columns.</summary>
    public int K => Math.Max(Split.ExtraRows.Count, Split.ExtraColumns.Count);

    public int VertexCount => Program.VariableCount - Split.ExtraColumns.Count;

    public int EdgeCount => rowOfEdge.Count;

    public int OddEdgeCount { get; }

    public int ComponentCount => Graph.IsBalanced.Count - Split.ExtraColumns.Count;

    public bool IsForest => EdgeCount == VertexCount - ComponentCount;

    public IEnumerable<int> Vertices => Enumerable.Range(0, Program.VariableCount).Where(column => !IsExtra[column]);

    /// <summary>The row of <see cref="Program"/> that an edge of the graph stands for.</summary>
    public int RowOfEdge(int edge) => rowOfEdge[edge];

    /// <summary>The inspected program's number for a row of <see cref="Program"/>.</summary>
    public int SourceRow(int row) => sourceRows[row];

    private static IntegerProgram Restrict(IntegerProgram program, IReadOnlyList<int> rows, Predicate<int> keepsEntry)
    {
        int count = program.VariableCount;
        List<int> rowStart = [0];
        List<int> variables = [];
        List<Integer> coefficients = [];
        foreach (int row in rows)
        {
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
            {
                if (keepsEntry(program.Variables[entry]))
                {
                    variables.Add(program.Variables[entry]);
                    coefficients.Add(program.Coefficients[entry]);
                }
            }

            rowStart.Add(variables.Count);
        }

        return program with
        {
            RowStart = [.. rowStart],
            Variables = [.. variables],
            Coefficients = [.. coefficients],
            Lower = [.. program.Lower[..count], .. rows.Select(row => program.Lower[count + row])],
            Upper = [.. program.Upper[..count], .. rows.Select(row => program.Upper[count + row])],
        };
    }

    private int VertexCountOf(int row)
    {
        int vertices = 0;
        foreach (int variable in Program.VariablesOf(row))
        {
            vertices += IsExtra[variable] ? 0 : 1;
        }

        return vertices;
    }
}
