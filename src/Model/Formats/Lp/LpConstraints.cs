using System.Text;

namespace Certify.Model;

/// <summary>Reads the constraints of an LP file: <c>sum ≤ number</c> and <c>number ≤ sum ≤ number</c>.</summary>
internal sealed class LpConstraints(LineReader lines, LpScanner scanner, LpParser parser, ModelDraft draft)
{
    public void ReadOne()
    {
        int row = Declare();
        ref RowRecord record = ref draft.Tables.Rows[row];
        var sum = default(LpSum);
        LpToken? leading = ReadStart(row, ref sum, out Limit first);
        if (leading is LpToken opening && !ReadAfterLeadingLimit(row, opening, first, ref sum))
        {
            return;
        }

        parser.ReadSum(row, ref sum);
        if (leading is null || scanner.IsRelation)
        {
            LpToken relation = parser.ReadRelation();
            if (leading is not null && (leading != relation || relation == LpToken.Equal))
            {
                throw lines.Fault("the two relations of a range must both be '<=' or both be '>='");
            }

            Limit limit = parser.PeekLimit(parser.ReadSigns(), ofRow: true);
            parser.Restrict(relation, limit, ref record.Lower, ref record.Upper);
            scanner.Advance();
        }

        // Otherwise "x <= 2 + y" would end at the 2, and the rest would slip into the next constraint.
        if (!scanner.StartsLine && scanner.Token != LpToken.Label && !parser.AtSectionEnd())
        {
            throw parser.Expected("the end of the line after the right-hand side, which must be one number");
        }

        MoveConstant(row, sum.Constant);
    }

    private int Declare()
    {
        int row = draft.Tables.Rows.Count;
        bool labelled = scanner.Token == LpToken.Label;
        if (!labelled || !TryAdd(scanner.Text))
        {
            // No label can hold a space, so these names are free.
            TryAdd(Encoding.UTF8.GetBytes($"{(labelled ? TextEncoding.Decode(scanner.Text) : "row")} {row + 1}"));
            if (labelled && draft.Warnings.Count(Oddity.RepeatedRowName))
            {
                string message = $"an earlier row is named {Quote.Of(scanner.Text)} too; both are kept, "
                    + $"and this one is called {draft.QuoteRow(row)}";
                draft.Warnings.Describe(Oddity.RepeatedRowName, lines.Number, message);
            }
        }

        if (labelled)
        {
            scanner.Advance();
        }

        return row;
    }

    private bool TryAdd(ReadOnlySpan<byte> name) =>
        draft.TryAddRow(name, PackedNumber.None, PackedNumber.None, lines.Number);

    /// <summary>Reads a first term, or else a limit and the relation after it, which it returns.</summary>
    private LpToken? ReadStart(int row, ref LpSum sum, out Limit limit)
    {
        limit = default;
        bool signed = scanner.IsSign;
        bool negative = parser.ReadSigns();
        if (parser.AtLimit() && scanner.NextWord is [(byte)'<' or (byte)'>' or (byte)'=', ..])
        {
            limit = parser.PeekLimit(negative, ofRow: true);
            scanner.Advance();
            return parser.ReadRelation();
        }

        if (signed)
        {
            parser.ReadTerm(row, negative, ref sum);
        }

        return null;
    }

    /// <summary>Reads the first term after <c>limit relation</c>. False if the row has no variables at all.</summary>
    private bool ReadAfterLeadingLimit(int row, LpToken relation, Limit first, ref LpSum sum)
    {
        ref RowRecord record = ref draft.Tables.Rows[row];
        bool negative = parser.ReadSigns();
        if (scanner.Token == LpToken.Number && scanner.NextWord.IsEmpty && !first.Value.IsNone)
        {
            parser.Restrict(relation, parser.PeekLimit(negative, ofRow: true), ref record.Lower, ref record.Upper);
            scanner.Advance();
            if (scanner.Token == LpToken.Name && !parser.AtSectionEnd())
            {
                throw lines.Fault("this line may continue the one before or start a new row; join them, or label it");
            }

            MoveConstant(row, draft.Tables.Numbers[first.Value]);
            return false;
        }

        parser.Restrict(LpParser.Mirror(relation), first, ref record.Lower, ref record.Upper);
        parser.ReadTerm(row, negative, ref sum);
        return true;
    }

    private void MoveConstant(int row, Rational constant)
    {
        if (constant.IsZero)
        {
            return;
        }

        NumberPool numbers = draft.Tables.Numbers;
        ref RowRecord record = ref draft.Tables.Rows[row];
        record.Lower = numbers.Pack(numbers.Limit(record.Lower) - constant);
        record.Upper = numbers.Pack(numbers.Limit(record.Upper) - constant);
        if (draft.Warnings.Count(Oddity.ConstantOnTheLeft))
        {
            string message = $"the row {draft.QuoteRow(row)} has a constant on its left side; it is moved to the "
                + "right, where some solvers drop it or refuse the file";
            draft.Warnings.Describe(Oddity.ConstantOnTheLeft, record.Line, message);
        }
    }
}
