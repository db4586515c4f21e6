using Certify.Model;

namespace Certify.Solver;

/// <summary>The program that the simplex method sees: some rows of the one being proved, and some cuts.</summary>
/// <param name="Program">These rows, with the limits that held when it was made.</param>
/// <param name="Origins">What each row is in the proof.</param>
internal sealed record WorkingProgram(IntegerProgram Program, CutTerm[] Origins)
{
    /// <summary>All rows of a program, under these limits.</summary>
    public static WorkingProgram Of(IntegerProgram program, ReadOnlySpan<Integer> lower, ReadOnlySpan<Integer> upper)
    {
        var origins = new CutTerm[program.RowCount];
        for (int row = 0; row < origins.Length; row++)
        {
            origins[row] = new CutTerm(program.VariableCount + row, null, 1);
        }

        return new WorkingProgram(program with { Lower = [.. lower], Upper = [.. upper] }, origins);
    }

    /// <summary>Keeps some rows, in the order given, and adds cuts after them.</summary>
    public WorkingProgram With(IReadOnlyList<int> kept, IReadOnlyList<Cut> cuts)
    {
        int count = Program.VariableCount;
        int rows = kept.Count + cuts.Count;
        int entries = kept.Sum(row => Program.VariablesOf(row).Length) + cuts.Sum(cut => cut.Variables.Length);
        var origins = new CutTerm[rows];
        IntegerProgram next = Program with
        {
            RowStart = new int[rows + 1],
            Variables = new int[entries],
            Coefficients = new Integer[entries],
            Lower = new Integer[count + rows],
            Upper = new Integer[count + rows],
        };
        Array.Copy(Program.Lower, next.Lower, count);
        Array.Copy(Program.Upper, next.Upper, count);
        int added = 0;
        foreach (int row in kept)
        {
            (next.Lower[count + added], next.Upper[count + added]) =
                (Program.Lower[count + row], Program.Upper[count + row]);
            Add(Program.VariablesOf(row), Program.CoefficientsOf(row), Origins[row]);
        }

        foreach (Cut cut in cuts)
        {
            (next.Lower[count + added], next.Upper[count + added]) = (cut.Lower, Integer.Infinity);
            Add(cut.Variables, cut.Coefficients, new CutTerm(-1, cut, 1));
        }

        return new WorkingProgram(next, origins);

        void Add(ReadOnlySpan<int> variables, ReadOnlySpan<Integer> coefficients, CutTerm origin)
        {
            int start = next.RowStart[added];
            variables.CopyTo(next.Variables.AsSpan(start));
            coefficients.CopyTo(next.Coefficients.AsSpan(start));
            origins[added] = origin;
            next.RowStart[++added] = start + variables.Length;
        }
    }
}
