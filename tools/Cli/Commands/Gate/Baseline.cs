using System.Globalization;

namespace Certify.Cli;

/// <summary>Work that is the same on every run and every machine, unlike time.</summary>
internal sealed record WorkCounts(long Pushes, long States, long Branches);

/// <summary>What was certified of one model. Another solver's answer has no work counts.</summary>
internal sealed record BaselineEntry(Status Status, Rational? Objective, WorkCounts? Work)
{
    public override string ToString() => Objective is null ? Status.Word() : $"{Status.Word()} {Objective}";
}

/// <summary>What the gate compares with: a version line, then a line of tab-separated fields a model.</summary>
internal static class Baseline
{
    private const string Magic = "certify-baseline";
    private const string Columns = "# model\tstatus\tobjective\tpushes\tstates\tbranches";

    public static SortedDictionary<string, BaselineEntry> Empty() => new(StringComparer.Ordinal);

    public static SortedDictionary<string, BaselineEntry> Read(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        var header = reader.ReadLine()?.Trim() ?? "";
        if (header != $"{Magic} 1")
        {
            throw new InputException(path, 1, header.StartsWith(Magic, StringComparison.Ordinal)
                ? "this version of the baseline is unknown; only version 1 can be read"
                : $"a baseline starts with '{Magic} 1'");
        }

        var entries = Empty();
        for (var number = 2; reader.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line) || line.StartsWith('#'))
            {
                continue;
            }

            var fields = line.TrimEnd().Split('\t');
            var entry = ParseEntry(fields, cause => new InputException(path, number, cause));
            var name = fields[0].StartsWith("./", StringComparison.Ordinal) ? fields[0][2..] : fields[0];
            if (!entries.TryAdd(name, entry))
            {
                throw new InputException(path, number, $"{Quote.Of(name)} is listed twice");
            }
        }

        return entries;
    }

    public static void Write(string path, SortedDictionary<string, BaselineEntry> entries) =>
        AtomicFile.WriteText(path, output =>
        {
            output.Write($"{Magic} 1\n{Columns}\n");
            foreach (var (name, (status, objective, work)) in entries)
            {
                var counts = work is null ? "-\t-\t-" : $"{work.Pushes}\t{work.States}\t{work.Branches}";
                var model = name.StartsWith('#') ? $"./{name}" : name;
                output.Write($"{model}\t{status.Word()}\t{objective?.ToString() ?? "-"}\t{counts}\n");
            }
        });

    private static BaselineEntry ParseEntry(string[] fields, Func<string, InputException> fault)
    {
        if (fields is not [_, var statusWord, var value, var pushes, var states, var branches])
        {
            throw fault($"a model needs 6 fields separated by tabs, and this line has {fields.Length}");
        }

        var status = statusWord switch
        {
            "optimal" => Status.Optimal,
            "infeasible" => Status.Infeasible,
            "unbounded" => Status.Unbounded,
            _ => throw fault($"the status must be optimal, infeasible or unbounded, not {Quote.Of(statusWord)}"),
        };
        Rational? objective = Rational.TryParse(value, out var number) ? number : null;
        if (status == Status.Optimal ? objective is null : value != "-")
        {
            var wanted = status == Status.Optimal ? "a number" : "-";
            throw fault($"the objective must be {wanted}, not {Quote.Of(value)}");
        }

        long Count(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw fault($"{Quote.Of(text)} is not a count");
        var hasWork = (pushes, states, branches) != ("-", "-", "-");
        return new(status, objective, hasWork ? new(Count(pushes), Count(states), Count(branches)) : null);
    }
}
