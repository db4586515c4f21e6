namespace Certify.Model;

/// <summary>Matches the names in a solution file to a model's variables.</summary>
internal sealed class VariableFinder(LinearModel model)
{
    // Bounds the work for one suggestion, whatever the length of the names.
    private const int ComparedLength = 64;

    private readonly NameTable names = model.Tables.VariableNames;
    private Dictionary<string, int>? ignoringCase;

    /// <summary>The variable of this name, or else the only one that differs from it in letter case, or −1.</summary>
    public int Find(string name)
    {
        int exact = names.Find(name);
        return exact >= 0 ? exact : (ignoringCase ??= IndexIgnoringCase()).GetValueOrDefault(name, -1);
    }

    /// <summary>The name that the fewest insertions, deletions, changes and swaps lead to.</summary>
    public string? Nearest(string name)
    {
        string? nearest = null;
        int least = int.MaxValue;
        for (int index = 0; index < names.Count; index++)
        {
            string candidate = names[index];
            if (Math.Abs(candidate.Length - name.Length) < least)
            {
                int distance = Distance(name, candidate);
                (nearest, least) = distance < least ? (candidate, distance) : (nearest, least);
            }
        }

        return nearest;
    }

    private static int Distance(ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        int shared = from.CommonPrefixLength(to);
        from = from[shared..Math.Min(from.Length, shared + ComparedLength)];
        to = to[shared..Math.Min(to.Length, shared + ComparedLength)];
        int width = to.Length + 1;
        Span<int> table = stackalloc int[(from.Length + 1) * width];
        for (int row = 0; row <= from.Length; row++)
        {
            for (int column = 0; column <= to.Length; column++)
            {
                int at = (row * width) + column;
                if (row == 0 || column == 0)
                {
                    table[at] = row + column;
                    continue;
                }

                int changed = table[at - width - 1] + (from[row - 1] == to[column - 1] ? 0 : 1);
                table[at] = Math.Min(changed, Math.Min(table[at - 1], table[at - width]) + 1);
                if (row > 1 && column > 1 && from[row - 1] == to[column - 2] && from[row - 2] == to[column - 1])
                {
                    table[at] = Math.Min(table[at], table[at - (2 * width) - 2] + 1);
                }
            }
        }

        return table[^1];
    }

    private Dictionary<string, int> IndexIgnoringCase()
    {
        var index = new Dictionary<string, int>(names.Count, StringComparer.OrdinalIgnoreCase);
        for (int variable = 0; variable < names.Count; variable++)
        {
            string name = names[variable];
            index[name] = index.ContainsKey(name) ? -1 : variable;
        }

        return index;
    }
}
