using Certify.Model;

namespace Certify.Solver.Simplex;

/// <summary>
/// An integer program in floating point. Forms and the objective are scaled by powers of two, which loses nothing.
/// Integer variables keep their unit, since integrality gives it a meaning.
/// </summary>
internal sealed class ScaledProgram
{
    // The largest cost stays within this many bits of 1, so that its rounding error stays below the dual tolerance.
    private const int CostRange = 16;

    // A row's least entry stays within this many bits of 1. An integer's must stay well above the primal tolerance.
    private const int MixedRowRange = 10;
    private const int ContinuousRowRange = 24;

    public ScaledProgram(IntegerProgram program)
    {
        VariableCount = program.VariableCount;
        FormCount = VariableCount + program.RowCount;
        Scale = new double[FormCount];
        IsStretched = !program.IsPure;
        int[] exponents = IsStretched ? GeometricScaling.Exponents(program) : new int[VariableCount];
        Cost = new double[VariableCount];
        Forms.Reserve(VariableCount + program.EntryCount);
        for (int variable = 0; variable < VariableCount; variable++)
        {
            Scale[variable] = Math.ScaleB(1, exponents[variable]);
            Cost[variable] = ToFinite(program.Cost[variable]) / Scale[variable];
            Forms.Add(variable, 1);
            Forms.EndLine();
        }

        for (int row = 0; row < program.RowCount; row++)
        {
            int range = program.IsPure || HasInteger(program, row) ? MixedRowRange : ContinuousRowRange;
            AddRow(VariableCount + row, program.VariablesOf(row), program.CoefficientsOf(row), range);
        }

        Columns.Transpose(Forms, VariableCount);
        CostScale = Math.ScaleB(1, -TypicalExponent(Cost));
        for (int variable = 0; variable < VariableCount; variable++)
        {
            Cost[variable] *= CostScale;
        }
    }

    /// <summary>Whether a variable may have a scale other than 1.</summary>
    public bool IsStretched { get; }

    public int VariableCount { get; }

    public int FormCount { get; }

    /// <summary>The coefficients of each form; those of a variable are a unit vector.</summary>
    public SparseLines Forms { get; } = new();

    /// <summary>The forms in which each variable occurs, itself first.</summary>
    public SparseLines Columns { get; } = new();

    /// <summary>The factor by which each form was multiplied.</summary>
    public double[] Scale { get; }

    public double[] Cost { get; }

    public double CostScale { get; }

    public static double ToFinite(Integer value) => Math.Clamp((double)value, -1e200, 1e200);

    private static bool HasInteger(IntegerProgram program, int row)
    {
        foreach (int variable in program.VariablesOf(row))
        {
            if (!program.IsContinuous(variable))
            {
                return true;
            }
        }

        return false;
    }

    private static int TypicalExponent(double[] costs)
    {
        long sum = 0;
        int count = 0;
        int largest = short.MinValue;
        foreach (double cost in costs)
        {
            if (cost != 0)
            {
                int exponent = Math.ILogB(cost);
                sum += exponent;
                count++;
                largest = Math.Max(largest, exponent);
            }
        }

        return Math.Max((int)(sum / Math.Max(count, 1)), largest - CostRange);
    }

    private void AddRow(int form, ReadOnlySpan<int> variables, IntegerSpan coefficients, int range)
    {
        double largest = 0;
        double least = double.MaxValue;
        for (int entry = 0; entry < variables.Length; entry++)
        {
            double value = ToFinite(coefficients[entry]) / Scale[variables[entry]];
            Forms.Add(variables[entry], value);
            largest = Math.Max(largest, Math.Abs(value));
            least = Math.Min(least, Math.Abs(value));
        }

        Forms.EndLine();

        // The largest entry becomes about 1, unless that would push the least towards the pivot tolerance.
        (int top, int bottom) = variables.IsEmpty ? (0, 0) : (Math.ILogB(largest), Math.ILogB(least));
        Scale[form] = Math.ScaleB(1, -Math.Max((top + bottom) / 2, Math.Min(top, bottom + range)));
        foreach (ref double value in Forms.ValuesOf(form))
        {
            value *= Scale[form];
        }
    }
}
