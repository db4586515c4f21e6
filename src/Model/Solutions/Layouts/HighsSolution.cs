using System.Globalization;

namespace Certify.Model;

/// <summary>HiGHS's raw, sparse and pretty layouts. Its two imitations of GLPK are read as GLPK's.</summary>
internal static class HighsSolution
{
    public static bool TryRead(List<SolutionLine> lines, SolutionDraft draft)
    {
        if (lines.Count > 1 && lines[0].StartsWith("Columns") && lines[1].StartsWith("Index"))
        {
            ReadPretty(lines, draft);
            return true;
        }

        if (lines[0].StartsWith("Model status"))
        {
            ReadRaw(lines, draft);
            return true;
        }

        return false;
    }

    private static void ReadRaw(List<SolutionLine> lines, SolutionDraft draft)
    {
        draft.Format = "HiGHS";
        bool statusBelow = !lines[0].Text.Contains(':') && lines.Count > 1;
        draft.Status = SolutionDraft.StatusOf(statusBelow ? lines[1].Text : lines[0].AfterColon());
        if (!draft.ExpectsPoint)
        {
            return;
        }

        int primal = lines.FindIndex(line => line.StartsWith("# Primal solution values"));
        if (primal >= 0 && primal + 1 < lines.Count && lines[primal + 1].StartsWith("None"))
        {
            draft.Status = ClaimedStatus.NoSolution;
            return;
        }

        int table = lines.FindIndex(line => line.StartsWith("# Columns"));
        if (table < 0 || !int.TryParse(lines[table].Words()[^1], CultureInfo.InvariantCulture, out int announced)
            || announced == int.MinValue)
        {
            throw draft.Fault(lines[^1].Number, "the file has no line '# Columns N', so it may be truncated");
        }

        if (lines[..table].Find(line => line.StartsWith("Objective")) is SolutionLine objective)
        {
            draft.SetObjective(objective.Words()[^1], objective.Number);
        }

        // A negative count announces the sparse layout, whose lines end with the column's index.
        draft.ListsEveryVariable = announced > 0;
        int valueFromEnd = announced > 0 ? 1 : 2;
        for (int at = table + 1; at < lines.Count && !lines[at].StartsWith("# "); at++)
        {
            string[] words = lines[at].Words();
            if (words.Length <= valueFromEnd)
            {
                throw draft.Fault(lines[at].Number, "expected the name and value of a column");
            }

            draft.SetValue(string.Join(' ', words[..^valueFromEnd]), words[^valueFromEnd], lines[at].Number);
        }

        draft.ExpectListed(Math.Abs(announced), lines[table].Number);
    }

    private static void ReadPretty(List<SolutionLine> lines, SolutionDraft draft)
    {
        draft.Format = "HiGHS pretty";
        draft.SignificantDigits = 6;
        draft.ListsEveryVariable = true;
        draft.Status = SolutionDraft.StatusOf(lines.Find(line => line.StartsWith("Model status:"))?.AfterColon() ?? "");
        if (!draft.ExpectsPoint)
        {
            return;
        }

        if (lines.Find(line => line.StartsWith("Objective value:")) is SolutionLine objective)
        {
            draft.SetObjective(objective.AfterColon(), objective.Number);
        }

        bool named = lines[1].Text.EndsWith("Name", StringComparison.OrdinalIgnoreCase);
        for (int at = 2; at < lines.Count && char.IsAsciiDigit(lines[at].Text[0]); at++)
        {
            // The index, perhaps a basis status, the two bounds, and then the value.
            string[] words = lines[at].Words();
            int valueAt = words.Length > 1 && SolutionDraft.IsNumber(words[1]) ? 3 : 4;
            if (valueAt + (named ? 1 : 0) >= words.Length || (!named && at - 2 >= draft.Model.Variables.Count))
            {
                throw draft.Fault(lines[at].Number, "expected the bounds and value of one of the model's columns");
            }

            draft.SetValue(named ? words[^1] : draft.Model.Variables[at - 2].Name, words[valueAt], lines[at].Number);
        }
    }
}
