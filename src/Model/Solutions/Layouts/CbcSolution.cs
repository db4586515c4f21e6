using System.Globalization;

namespace Certify.Model;

/// <summary>CBC's layout, which Python-MIP shares: a line of status, then an index, name and value a line.</summary>
internal static class CbcSolution
{
    public static bool TryRead(List<SolutionLine> lines, SolutionDraft draft)
    {
        string[] heading = lines[0].Words();
        bool hasHeading = heading.Length > 2
            && string.Join(' ', heading).Contains(" - objective", StringComparison.OrdinalIgnoreCase)
            && SolutionDraft.IsNumber(heading[^1])
            && !lines[0].StartsWith("#");
        if (!hasHeading)
        {
            return false;
        }

        draft.Format = "CBC";
        draft.SignificantDigits = 8;
        draft.MayNegateObjective = true;
        draft.Status = SolutionDraft.StatusOf(string.Join(' ', heading));
        if (draft.ExpectsPoint)
        {
            draft.SetObjective(heading[^1], lines[0].Number);
            foreach (Entry entry in ReadColumns(lines, draft))
            {
                draft.SetValue(entry.Name, entry.Value, entry.Line);
            }
        }

        return true;
    }

    // The rows may be listed first, in the same way. Only the index starting again tells where the columns begin.
    private static List<Entry> ReadColumns(List<SolutionLine> lines, SolutionDraft draft)
    {
        var entries = new List<Entry>();
        foreach (SolutionLine line in lines[1..])
        {
            // Two stars mark a value that breaks its limits.
            string[] words = (line with { Text = line.Text.TrimStart('*') }).Words();
            if (words.Length is not (3 or 4) || !int.TryParse(words[0], CultureInfo.InvariantCulture, out int index))
            {
                throw draft.Fault(line.Number, "expected an index, a name, a value and a reduced cost");
            }

            entries.Add(new Entry(index, words[1], words[2], line.Number));
        }

        int restart = 1;
        while (restart < entries.Count && entries[restart].Index > entries[restart - 1].Index)
        {
            restart++;
        }

        // Lines that somebody has sorted start again too, but they name variables, and no variable twice.
        bool listsRows = restart < entries.Count
            && (entries.Count > draft.Model.Variables.Count || !draft.Knows(entries[0].Name));
        return listsRows ? entries[restart..] : entries;
    }

    private sealed record Entry(int Index, string Name, string Value, int Line);
}
