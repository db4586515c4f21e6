namespace Certify.Model;

/// <summary>
/// Reads MPS, free or fixed. Each line is first cut at blanks; only if that gives no valid record is it cut at the
/// fixed columns, where names may hold spaces.
/// </summary>
internal sealed class MpsReader
{
    private readonly LineReader lines;
    private readonly ModelDraft draft;
    private readonly MpsRows rows;
    private readonly MpsBounds bounds;
    private readonly MpsLookahead lookahead;
    private readonly MpsSetFilter rightSideSets;
    private readonly MpsSetFilter rangeSets;
    private MpsSection section;
    private InputException? refusal;
    private bool senseGiven;
    private bool columnsBegun;
    private bool withinMarkers;
    private int column = -1;

    public MpsReader(LineReader lines, ModelDraft draft)
    {
        this.lines = lines;
        this.draft = draft;
        rows = new MpsRows(lines, draft);
        bounds = new MpsBounds(lines, draft);
        lookahead = new MpsLookahead(lines);
        rightSideSets = new MpsSetFilter("RHS", lines, draft.Warnings);
        rangeSets = new MpsSetFilter("RANGES", lines, draft.Warnings);
    }

    public void Read()
    {
        while (lines.MoveNext())
        {
            var fields = MpsFields.Split(lines.Current);
            if (fields.Count == 0 || lines.Current[0] == '*' || fields[0] is [(byte)'*'])
            {
                continue;
            }

            if (section == MpsSection.End)
            {
                ReadAfterEnd(fields);
            }
            else if (!TryReadHeading(fields))
            {
                ReadRecord(fields);
            }
        }

        if (section != MpsSection.End)
        {
            throw lines.Fault("the file ends without ENDATA, so it may be truncated");
        }

        rows.Finish();
        bounds.Finish();
        if (draft.MaximizeCommentLine > 0 && !senseGiven)
        {
            draft.Warnings.Describe(
                Oddity.SenseInComment,
                draft.MaximizeCommentLine,
                "'*SENSE:Maximize' is only a comment, so the objective is minimised, as solvers do; "
                + "to maximise it, add the line 'OBJSENSE MAX'");
        }
    }

    // Rows and columns may be named like headings, and in free format a record may start in the first column.
    private bool TryReadHeading(in MpsFields fields)
    {
        bool inPreamble = section < MpsSection.Rows;
        if (!inPreamble && fields.IsIndented && fields.Count > 1)
        {
            return false;
        }

        MpsSection named = MpsSections.Named(fields[0]);
        bool isHeading = inPreamble
            || fields.EndsAfter(1)
            || (fields.Count == 2 && named != section)
            || (named == MpsSection.Unsupported && fields.Count is not (3 or 5));
        if (named == MpsSection.None || !isHeading)
        {
            return false;
        }

        Begin(named, fields);
        return true;
    }

    private void Begin(MpsSection named, in MpsFields fields)
    {
        if (named > MpsSection.Columns && !columnsBegun)
        {
            throw lines.Fault($"{Quote.Of(fields[0])} comes before any COLUMNS section");
        }

        section = named;
        columnsBegun |= named == MpsSection.Columns;
        if (named == MpsSection.Name)
        {
            draft.Tables.Name = TextEncoding.Decode(fields.Rest());
        }
        else if (named == MpsSection.Unsupported)
        {
            refusal = Unsupported(fields[0]);
        }
        else if (named is MpsSection.Sense or MpsSection.ObjectiveName && !fields.EndsAfter(1))
        {
            ReadRecord(MpsFields.Split(fields.Rest()));
        }
    }

    private InputException Unsupported(ReadOnlySpan<byte> heading) => lines.Fault(
        $"the section {Quote.Of(heading)} holds {MpsSections.UnsupportedFeature(heading)}, which are not supported");

    private void ReadRecord(in MpsFields fields)
    {
        switch (section)
        {
            case MpsSection.Columns or MpsSection.RightSides or MpsSection.Ranges:
                lookahead.Prepare(draft.Tables.RowNames, 1);
                ReadValues(fields);
                break;
            case MpsSection.Rows when fields.Count > 1:
                lookahead.Prepare(draft.Tables.RowNames, 1);
                rows.Declare(fields);
                break;
            case MpsSection.Bounds when fields.Count > 1:
                bounds.Read(fields);
                break;
            case MpsSection.Sense:
                ReadSense(fields[0]);
                break;
            case MpsSection.ObjectiveName:
                rows.ChooseObjective(fields[0]);
                break;
            case MpsSection.Unsupported:
                throw refusal!;
            default:
                throw UnknownHeading(fields);
        }
    }

    private InputException UnknownHeading(in MpsFields fields) =>
        lines.Fault($"{Quote.Of(fields[0])} is neither a section of an MPS file nor a complete record");

    private void ReadSense(ReadOnlySpan<byte> word)
    {
        draft.Tables.Sense = LpKeywords.SenseNamed(word)
            ?? throw lines.Fault($"OBJSENSE must be MIN or MAX, not {Quote.Of(word)}");
        senseGiven = true;
    }

    // Some writers put a quadratic objective after a first ENDATA, and that must not be lost.
    private void ReadAfterEnd(in MpsFields fields)
    {
        if (!fields.IsIndented && MpsSections.Named(fields[0]) == MpsSection.Unsupported)
        {
            throw Unsupported(fields[0]);
        }

        if (draft.Warnings.Count(Oddity.TextAfterEnd))
        {
            draft.Warnings.Describe(Oddity.TextAfterEnd, lines.Number, "this line comes after ENDATA and is ignored");
        }
    }

    /// <summary>A name, which may be left out, and then one or two pairs of a row and a number.</summary>
    private void ReadValues(in MpsFields fields)
    {
        bool inColumns = section == MpsSection.Columns;
        if (TryReadValues(fields, 1)
            || (inColumns ? TryReadMarker(fields) : TryReadValues(fields, 0))
            || TryReadValues(fields.AsFixed(), 1)
            || (fields.IsIndented && IsNameBlank() && TryReadValues(fields.AsFixed(), 0)))
        {
            return;
        }

        if (fields.Count == 1)
        {
            throw UnknownHeading(fields);
        }

        int first = inColumns || fields.Count % 2 == 1 ? 1 : 0;
        for (int pair = first; pair + 1 < fields.Count; pair += 2)
        {
            if (rows.Find(fields[pair]) == MpsRows.Unknown)
            {
                throw lines.Fault($"the row {Quote.Of(fields[pair])} is not declared in ROWS");
            }

            draft.Number(fields[pair + 1]);
        }

        throw lines.Fault("expected a name and then one or two pairs of a row and a number");
    }

    // In fixed format, a blank name continues the column or set before it.
    private bool IsNameBlank() =>
        lines.Current.Length > 14 && lines.Current[..14].TrimBlanks().IsEmpty
        && (section != MpsSection.Columns || column >= 0);

    private bool TryReadValues(in MpsFields fields, int first)
    {
        if (!IsPair(fields, first, out int row))
        {
            return false;
        }

        bool hasSecond = IsPair(fields, first + 2, out int secondRow);
        if (!fields.EndsAfter(hasSecond ? first + 4 : first + 2))
        {
            return false;
        }

        if (first == 0 || Select(fields[0]))
        {
            Store(row, fields[first + 1]);
            if (hasSecond)
            {
                Store(secondRow, fields[first + 3]);
            }
        }

        return true;
    }

    private bool IsPair(in MpsFields fields, int first, out int row)
    {
        bool hasNumber = fields.Count >= first + 2 && ModelDraft.IsNumber(fields[first + 1]);
        row = hasNumber ? rows.Find(fields[first]) : MpsRows.Unknown;
        return row != MpsRows.Unknown;
    }

    /// <summary>Turns to the column or set that a record names. False if the record does not count.</summary>
    private bool Select(ReadOnlySpan<byte> name)
    {
        if (section != MpsSection.Columns)
        {
            return (section == MpsSection.Ranges ? rangeSets : rightSideSets).Accepts(name);
        }

        if (column < 0 || !draft.Tables.VariableNames.BytesOf(column).SequenceEqual(name))
        {
            column = draft.VariableNamed(name, out bool isNew);
            draft.Tables.Variables[column].IsInteger |= withinMarkers;
            if (!isNew && draft.Warnings.Count(Oddity.ScatteredColumn))
            {
                draft.Warnings.Describe(
                    Oddity.ScatteredColumn,
                    lines.Number,
                    $"the column {Quote.Of(name)} resumes after another; it is read as one column, "
                    + "where some solvers make two or refuse the file");
            }
        }

        return true;
    }

    private void Store(int row, ReadOnlySpan<byte> number)
    {
        if (section == MpsSection.RightSides)
        {
            rows.SetRightSide(row, number);
        }
        else if (section == MpsSection.Ranges)
        {
            rows.SetRange(row, number);
        }
        else if (row == MpsRows.Objective)
        {
            draft.AddCost(column, draft.Number(number));
        }
        else if (row >= 0)
        {
            draft.AddEntry(row, column, draft.Number(number));
        }
    }

    private bool TryReadMarker(in MpsFields fields)
    {
        for (int index = 0; index + 1 < fields.Count; index++)
        {
            if (Unquote(fields[index]).IsWord("marker"u8))
            {
                ReadOnlySpan<byte> kind = Unquote(fields[index + 1]);
                if (kind.IsWord("sosorg"u8))
                {
                    throw lines.Fault("the marker 'SOSORG' opens a special ordered set, which is not supported");
                }

                if (kind.IsWord("intorg"u8) || kind.IsWord("intend"u8))
                {
                    withinMarkers = kind.IsWord("intorg"u8);
                    return true;
                }
            }
        }

        return false;
    }

    private static ReadOnlySpan<byte> Unquote(ReadOnlySpan<byte> word) =>
        word is [(byte)'\'' or (byte)'"', .., (byte)'\'' or (byte)'"'] ? word[1..^1] : word;
}
