namespace Certify.Model;

/// <summary>A model while a file is being read into it, with the conventions that MPS and LP share.</summary>
internal sealed class ModelDraft(LineReader lines)
{
    public const int MaxNameBytes = 4096;
    public const int MaxItems = 200_000_000;

    private const int MaxTotalNameBytes = 2_000_000_000;

    private readonly GrowingArray<MatrixEntry> entries = new();
    private long nameBytes;

    public ModelTables Tables { get; } = new();

    public WarningLog Warnings { get; } = new(lines.File);

    /// <summary>The line of PuLP's <c>*SENSE:Maximize</c>, or 0.</summary>
    public int MaximizeCommentLine { get; set; }

    public static bool IsNumber(ReadOnlySpan<byte> text) =>
        PackedNumber.TryParsePlain(text, out _)
        || IsInfinity(text)
        || NumberSyntax.Parse(text, out _) != NumberFault.Malformed;

    public static bool IsInfinity(ReadOnlySpan<byte> text)
    {
        text = text is [(byte)'+' or (byte)'-', ..] ? text[1..] : text;
        return text.IsWord("inf"u8) || text.IsWord("infinity"u8);
    }

    /// <summary>The index of the variable, which is added as continuous and non-negative if it is new.</summary>
    public int VariableNamed(ReadOnlySpan<byte> name, out bool isNew)
    {
        isNew = Tables.VariableNames.TryAdd(name, out int index);
        if (isNew)
        {
            CheckLimits(name, index, "variables");
            Tables.Variables.Add(new VariableRecord { Upper = PackedNumber.None, Line = lines.Number });
            if (TextEncoding.HasSeparateAccent(name) && Warnings.Count(Oddity.SeparateAccent))
            {
                string message = $"{Quote.Of(name)} has an accent as a separate character (Unicode NFD), "
                    + "so it is not the same name as one with the accented letter";
                Warnings.Describe(Oddity.SeparateAccent, lines.Number, message);
            }
        }

        return index;
    }

    /// <summary>Adds the row, unless the name is taken.</summary>
    public bool TryAddRow(ReadOnlySpan<byte> name, PackedNumber lower, PackedNumber upper, int line)
    {
        if (!Tables.RowNames.TryAdd(name, out int index))
        {
            return false;
        }

        CheckLimits(name, index, "rows");
        Tables.Rows.Add(new RowRecord { Lower = lower, Upper = upper, Line = line });
        return true;
    }

    public void AddEntry(int row, int variable, PackedNumber value)
    {
        if (entries.Add(new MatrixEntry(row, variable, value)) == MaxItems)
        {
            throw lines.Fault($"the model is past the limit of {MaxItems} coefficients");
        }
    }

    public void AddCost(int variable, PackedNumber value)
    {
        ref PackedNumber cost = ref Tables.Variables[variable].Cost;
        if (!cost.IsZero)
        {
            WarnOfRepeat("the objective", variable, lines.Number);
        }

        cost = Tables.Numbers.Add(cost, value);
    }

    public PackedNumber Number(ReadOnlySpan<byte> text) =>
        PackedNumber.TryParsePlain(text, out PackedNumber number) ? number : Tables.Numbers.Pack(Exact(text));

    /// <summary>Reads a limit of a variable or row, which a huge number or the word for infinity leaves open.</summary>
    public Limit ReadLimit(ReadOnlySpan<byte> text, bool ofRow)
    {
        if (PackedNumber.TryParsePlain(text, out PackedNumber number))
        {
            return new Limit(number, 0);
        }

        return IsInfinity(text) ? new Limit(PackedNumber.None, text[0] == '-' ? -1 : 1) : ReadLongLimit(text, ofRow);
    }

    /// <summary>The limit as a lower one (side −1) or an upper one (side 1).</summary>
    public PackedNumber OnSide(Limit limit, int side) =>
        limit.InfiniteSign != -side
            ? limit.Value
            : throw lines.Fault(side < 0 ? "a lower limit cannot be +infinity" : "an upper limit cannot be -infinity");

    public string QuoteVariable(int index) => Quote.Of(Tables.VariableNames.BytesOf(index));

    public string QuoteRow(int index) => Quote.Of(Tables.RowNames.BytesOf(index));

    public LinearModel ToModel(string? path)
    {
        Tables.RowNames.DropLookup();
        SparseMatrix matrix = SparseMatrix.Assemble(
            entries.Span,
            Tables.Rows.Count,
            Tables.Numbers,
            (row, variable) => WarnOfRepeat("the row " + QuoteRow(row), variable, Tables.Rows[row].Line));
        return new LinearModel(Tables, matrix, path, Warnings.ToList());
    }

    // Solvers write infinity as 1e20 or 1e30. Somebody who spells out every digit means that very number, and so
    // may somebody whose row has coefficients near 1e20.
    private Limit ReadLongLimit(ReadOnlySpan<byte> text, bool ofRow)
    {
        Rational value = Exact(text);
        Integer size = Rational.Abs(value).RoundDown();
        if (size.IsSmall || size < NumberSyntax.PowerOfTen(20))
        {
            return new Limit(Tables.Numbers.Pack(value), 0);
        }

        bool infinite = text.IndexOfAny("eEdD"u8) >= 0 && (!ofRow || size >= NumberSyntax.PowerOfTen(30));
        Oddity kind = infinite ? Oddity.HugeLimitDropped : Oddity.HugeLimitKept;
        if (Warnings.Count(kind))
        {
            string reading = infinite
                ? "infinite, as most solvers do; write out all its digits to keep it"
                : "the exact number; most solvers take it as infinite";
            Warnings.Describe(kind, lines.Number, $"the limit {Quote.Of(text)} is read as {reading}");
        }

        return infinite ? new Limit(PackedNumber.None, value.Sign) : new Limit(Tables.Numbers.Pack(value), 0);
    }

    private Rational Exact(ReadOnlySpan<byte> text)
    {
        NumberFault fault = NumberSyntax.Parse(text, out Rational value);
        if (fault == NumberFault.None)
        {
            return value;
        }

        string hint = text.Contains((byte)',') ? "; a model needs a decimal point and no thousands separator" : "";
        throw lines.Fault(IsInfinity(text) ? "this number must be finite" : NumberSyntax.Explain(fault, text) + hint);
    }

    private void WarnOfRepeat(string place, int variable, int line)
    {
        if (Warnings.Count(Oddity.RepeatedEntry))
        {
            Warnings.Describe(
                Oddity.RepeatedEntry,
                line,
                $"{QuoteVariable(variable)} comes more than once in {place}; the coefficients are added up, "
                + "where some solvers keep one or refuse the file");
        }
    }

    private void CheckLimits(ReadOnlySpan<byte> name, int index, string kind)
    {
        nameBytes += name.Length;
        if (name.Length > MaxNameBytes)
        {
            throw lines.Fault($"the name {Quote.Of(name)} is past the limit of {MaxNameBytes} bytes");
        }

        if (index == MaxItems || nameBytes > MaxTotalNameBytes)
        {
            string limit = index == MaxItems ? $"{MaxItems} {kind}" : $"{MaxTotalNameBytes} bytes of names";
            throw lines.Fault($"the model is past the limit of {limit}");
        }
    }
}

/// <summary>A limit as a file gives it: a number, or no number and the sign of its infinity.</summary>
internal readonly record struct Limit(PackedNumber Value, int InfiniteSign);
