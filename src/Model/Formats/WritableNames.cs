namespace Certify.Model;

/// <summary>Finds distinct names that a format can hold. A name that it can hold already is never changed.</summary>
internal sealed class WritableNames
{
    private readonly string[] names;
    private readonly HashSet<string> taken = [];

    /// <param name="table">The model's names.</param>
    /// <param name="repair">Turns a name into a valid one, and leaves a valid one as it is.</param>
    public WritableNames(NameTable table, Func<string, string> repair)
    {
        names = new string[table.Count];
        var invalid = new List<int>();
        for (int index = 0; index < names.Length; index++)
        {
            string name = table[index];
            names[index] = repair(name);
            if (names[index] == name)
            {
                taken.Add(name);
            }
            else
            {
                invalid.Add(index);
            }
        }

        foreach (int index in invalid)
        {
            names[index] = Fresh(names[index]);
        }
    }

    public string this[int index] => names[index];

    /// <summary>The name with an underscore for each blank, control character and character to avoid.</summary>
    public static string Replace(string name, string avoid)
    {
        char[] letters = name.ToCharArray();
        foreach (ref char letter in letters.AsSpan())
        {
            bool unfit = char.IsWhiteSpace(letter) || char.IsControl(letter) || avoid.Contains(letter);
            letter = unfit ? '_' : letter;
        }

        return new string(letters);
    }

    /// <summary>Takes the name, with a number after it if it is taken already.</summary>
    public string Fresh(string name)
    {
        string candidate = name;
        for (int number = taken.Count; !taken.Add(candidate); number++)
        {
            candidate = $"{name}_{number}";
        }

        return candidate;
    }
}
