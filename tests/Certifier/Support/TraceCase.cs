namespace Certify.Tests.Certifier;

/// <summary>A case from the folder Cases, whose README explains the notation.</summary>
internal sealed record TraceCase(string ModelText, List<string> Lines)
{
    private const string Mark = " !! ";

    public static Dictionary<string, TraceCase> All { get; } = ReadAll();

    public LinearModel Model => TinyModel.Parse(ModelText);

    public bool HasClaim => Lines.Exists(line => line.StartsWith("claim", StringComparison.Ordinal));

    /// <summary>The trace after its hash, without the marks.</summary>
    public string Body => string.Join('\n', Whole.Select(line => line.Split(Mark)[0]));

    /// <summary>Where and how the trace must be rejected, or null.</summary>
    public (int Line, string Step, string Check, string Text)? Rejection
    {
        get
        {
            int index = Whole.FindIndex(line => line.Contains(Mark, StringComparison.Ordinal));
            return index >= 0 && Whole[index].Split(Mark)[1].Split(": ", 2) is [string check, string text]
                ? (index + 3, Whole[index].Split(' ')[0], check, text)
                : null;
        }
    }

    private List<string> Whole
    {
        get
        {
            List<string> steps = Lines.FindAll(line => !line.StartsWith('?'));
            return HasClaim ? steps : [.. Traces.AnyClaim.Split(" ; "), .. steps, "end"];
        }
    }

    private static Dictionary<string, TraceCase> ReadAll()
    {
        Dictionary<string, TraceCase> cases = [];
        foreach (string path in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Cases"), "*.txt"))
        {
            string rule = Path.GetFileNameWithoutExtension(path);
            string model = "";
            foreach (string section in File.ReadAllText(path).Split("=== ")[1..])
            {
                string[] lines = [.. section.Split('\n').Where(line => line.Length > 0 && line[0] != '#')];
                string[] own = [.. lines.Where(line => line[0] == '|').Select(line => line[1..])];
                string[] rest = [.. lines[1..].Where(line => line[0] != '|')];
                TraceCase origin = rest[0][0] == '@' ? cases[$"{rule}/{rest[0][2..]}"] : null;
                model = own.Length > 0 ? string.Join(';', own) : origin?.ModelText ?? model;
                string text = origin is null ? string.Join(" ; ", rest) : Edit(origin, rest[1..]);
                cases.Add($"{rule}/{lines[0]}", new TraceCase(model, [.. text.Split(" ; ")]));
            }
        }

        return cases;
    }

    private static string Edit(TraceCase origin, string[] edits)
    {
        string text = $" ; {string.Join(" ; ", origin.Lines)} ; ";
        foreach (string edit in edits)
        {
            // A line with a mark and no arrow only adds the mark.
            string[] sides = edit.Contains(" =>", StringComparison.Ordinal)
                ? edit.Split("=>", StringSplitOptions.TrimEntries)
                : [edit.Split(Mark)[0], edit];
            string[] pieces = text.Split($" ; {sides[0]} ; ");
            text = pieces.Length == 2
                ? string.Join(sides[1].Length == 0 ? " ; " : $" ; {sides[1]} ; ", pieces)
                : throw new InvalidDataException($"'{sides[0]}' must occur exactly once in the case that is edited.");
        }

        return text[3..^3];
    }
}
