namespace Certify.Model;

/// <summary>
/// A model as the integer program that traces speak about: each row and the objective scaled to coprime integers,
/// limits rounded inwards, and the objective minimised. Variables and rows keep their numbers.
/// </summary>
internal sealed class NormalForm
{
    // Any decimal that can be read stays below this. Many unrelated fractions in one row would not.
    private const int MaxDenominatorBits = 1 << 14;

    private readonly Rational constant;

    private NormalForm(LinearModel model)
    {
        ModelTables tables = model.Tables;
        int variableCount = tables.Variables.Count;
        var costs = new PackedNumber[variableCount];
        Program = new IntegerProgram
        {
            Cost = new Integer[variableCount],
            RowStart = model.Matrix.RowStart,
            Variables = model.Matrix.Variables,
            Coefficients = new Integer[model.NonZeroCount],
            Lower = new Integer[variableCount + tables.Rows.Count],
            Upper = new Integer[variableCount + tables.Rows.Count],
        };

        for (int index = 0; index < variableCount; index++)
        {
            ref VariableRecord variable = ref tables.Variables[index];
            costs[index] = variable.IsInteger ? variable.Cost : throw Continuous(model, index);
            SetLimits(index, variable.Lower, variable.Upper, Rational.One, tables.Numbers);
        }

        for (int row = 0; row < tables.Rows.Count; row++)
        {
            int start = Program.RowStart[row];
            int length = Program.RowStart[row + 1] - start;
            ReadOnlySpan<PackedNumber> values = model.Matrix.Values.AsSpan(start, length);
            Span<Integer> scaled = Program.Coefficients.AsSpan(start, length);
            Rational scale = MakeCoprime(values, scaled, model, tables.Rows[row].Line);
            SetLimits(variableCount + row, tables.Rows[row].Lower, tables.Rows[row].Upper, scale, tables.Numbers);
        }

        constant = model.ObjectiveConstant;
        ObjectiveScale = MakeCoprime(costs, Program.Cost, model, 0);
        if (model.Sense == ObjectiveSense.Maximize)
        {
            ObjectiveScale = -ObjectiveScale;
            for (int index = 0; index < variableCount; index++)
            {
                Program.Cost[index] = -Program.Cost[index];
            }
        }
    }

    public IntegerProgram Program { get; }

    /// <summary>What the model's costs were multiplied by; negative if the model maximises.</summary>
    public Rational ObjectiveScale { get; }

    /// <exception cref="InputException">The model has a continuous variable.</exception>
    public static NormalForm Of(LinearModel model) => model.CachedNormalForm ??= new NormalForm(model);

    /// <summary>The positive number that a row of the model was multiplied by.</summary>
    public static Rational RowScale(LinearModel model, int row)
    {
        ReadOnlySpan<Integer> scaled = Of(model).Program.CoefficientsOf(row);
        return scaled.IsEmpty ? Rational.One : Rational.Of(scaled[0]) / model.CoefficientOf(row, 0);
    }

    public Rational ToModelObjective(Integer value) => (Rational.Of(value) / ObjectiveScale) + constant;

    public Rational FromModelObjective(Rational value) => (value - constant) * ObjectiveScale;

    private static InputException Continuous(LinearModel model, int index) => new(
        model.SourcePath ?? "model",
        model.Variables[index].Line,
        $"the column {Quote.Of(model.Variables[index].Name)} is continuous; only pure integer models can be solved");

    private static InputException TooFine(LinearModel model, int line) => new(
        model.SourcePath ?? "model",
        line,
        $"the common denominator of a row or the objective is past the limit of {MaxDenominatorBits} bits");

    /// <summary>Scales the values to coprime integers, and returns the factor.</summary>
    private static Rational MakeCoprime(
        ReadOnlySpan<PackedNumber> values, Span<Integer> scaled, LinearModel model, int line)
    {
        NumberPool numbers = model.Tables.Numbers;
        Integer multiple = Integer.One;
        foreach (PackedNumber value in values)
        {
            if (!value.IsSmallInteger)
            {
                Integer denominator = numbers[value].Bottom;
                multiple *= denominator / Integer.Gcd(multiple, denominator);
                if (multiple.BitLength > MaxDenominatorBits)
                {
                    throw TooFine(model, line);
                }
            }
        }

        Integer divisor = Integer.Zero;
        for (int index = 0; index < values.Length; index++)
        {
            PackedNumber value = values[index];
            scaled[index] = value.IsSmallInteger
                ? multiple * value.Mantissa
                : (numbers[value] * Rational.Of(multiple)).Top;
            if (!divisor.IsUnit)
            {
                divisor = scaled[index].IsUnit ? Integer.One : Integer.Gcd(divisor, scaled[index]);
            }
        }

        if (divisor.IsUnit || divisor.IsZero)
        {
            return Rational.Of(multiple);
        }

        foreach (ref Integer value in scaled)
        {
            value /= divisor;
        }

        return Rational.Of(multiple, divisor);
    }

    private void SetLimits(int form, PackedNumber lower, PackedNumber upper, in Rational scale, NumberPool numbers)
    {
        bool unscaled = scale.IsInteger && scale.Top.IsUnit;
        Program.Lower[form] = lower.IsNone ? Integer.NegativeInfinity
            : unscaled && lower.IsSmallInteger ? lower.Mantissa
            : (numbers[lower] * scale).RoundUp();
        Program.Upper[form] = upper.IsNone ? Integer.Infinity
            : unscaled && upper.IsSmallInteger ? upper.Mantissa
            : (numbers[upper] * scale).RoundDown();
    }
}
