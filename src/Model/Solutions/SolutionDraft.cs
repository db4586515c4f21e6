using System.Text;

namespace Certify.Model;

/// <summary>Collects what the reader of some layout finds in a solution file.</summary>
internal sealed class SolutionDraft(string path, LinearModel model)
{
    private readonly Rational[] values = new Rational[model.Variables.Count];
    private readonly bool[] listed = new bool[model.Variables.Count];
    private readonly VariableFinder finder = new(model);
    private StatedObjective? objective;

    public LinearModel Model => model;

    public WarningLog Warnings { get; } = new(path);

    public string Format { get; set; } = "";

    public ClaimedStatus Status { get; set; }

    public bool MayNegateObjective { get; set; }

    public int? SignificantDigits { get; set; }

    /// <summary>Whether the layout lists zeros too, so that a variable left out is suspicious.</summary>
    public bool ListsEveryVariable { get; set; }

    public int ListedCount { get; private set; }

    public bool ExpectsPoint => Status is ClaimedStatus.Feasible or ClaimedStatus.Optimal;

    public static bool IsNumber(string text) => ModelDraft.IsNumber(Encoding.UTF8.GetBytes(text));

    /// <summary>The meaning of a status in any solver's words.</summary>
    public static ClaimedStatus StatusOf(string words)
    {
        bool Has(string part) => words.Contains(part, StringComparison.OrdinalIgnoreCase);

        if (Has("no solution") || Has("no integer") || Has("undefined") || Has("intermediate") || Has("not solved"))
        {
            return ClaimedStatus.NoSolution;
        }

        if (Has("optimal"))
        {
            bool denied = Has("non-optimal") || Has("suboptimal") || Has("not ");
            return denied ? ClaimedStatus.Feasible : ClaimedStatus.Optimal;
        }

        bool infeasible = Has("infeas") || Has("integer empty");
        if (Has("unbounded") || Has("dual infeasible"))
        {
            return infeasible ? ClaimedStatus.InfeasibleOrUnbounded : ClaimedStatus.Unbounded;
        }

        return infeasible ? ClaimedStatus.Infeasible : ClaimedStatus.Feasible;
    }

    public InputException Fault(int line, string cause) => new(path, line, cause);

    public bool Knows(string name) => finder.Find(name) >= 0;

    public void SetObjective(string text, int line)
    {
        Rational value = Parse(text, line, out int? lastPlace);
        Rational unit = lastPlace is int place ? Rational.Of(NumberSyntax.PowerOfTen(Math.Abs(place))) : 0;
        objective = new StatedObjective(value, (lastPlace < 0 ? 1 / unit : unit) / 2, line);
    }

    public void SetValue(string name, string text, int line)
    {
        int variable = finder.Find(name);
        if (variable < 0)
        {
            string hint = finder.Nearest(name) is string nearest ? $"; the nearest name is {Quote.Of(nearest)}" : "";
            bool accented = TextEncoding.HasSeparateAccent(Encoding.UTF8.GetBytes(name + hint));
            hint += accented ? "; mind that an accent is a separate character here (Unicode NFD)" : "";
            throw Fault(line, $"the model has no variable {Quote.Of(name)}{hint}");
        }

        if (model.Tables.VariableNames[variable] is var own && own != name && Warnings.Count(Oddity.LetterCase))
        {
            string message = $"{Quote.Of(name)} is taken to be {Quote.Of(own)}, which differs only in letter case";
            Warnings.Describe(Oddity.LetterCase, line, message);
        }

        SetValue(variable, text, line);
    }

    public void SetValue(int variable, string text, int line)
    {
        Rational value = Parse(text, line, out int? lastPlace);
        if (listed[variable] && values[variable] != value)
        {
            throw Fault(line, $"{Quote.Of(model.Variables[variable].Name)} has a second, different value");
        }

        if (lastPlace > 0 && SignificantDigits is int digits && Warnings.Count(Oddity.RoundedValue))
        {
            string message = $"this layout keeps only {digits} digits, so {Quote.Of(text)} may not be the "
                + "solver's own value; it is judged as printed";
            Warnings.Describe(Oddity.RoundedValue, line, message);
        }

        ListedCount += listed[variable] ? 0 : 1;
        listed[variable] = true;
        values[variable] = value;
    }

    /// <summary>Refuses a file that lists another number of variables than it announces.</summary>
    public void ExpectListed(int count, int line)
    {
        if (ListedCount != count)
        {
            string hint = ListedCount < count ? ", so it may be truncated" : "";
            throw Fault(line, $"the file announces {count} columns but lists {ListedCount}{hint}");
        }
    }

    public SolutionFile ToSolution()
    {
        if (ExpectsPoint && ListsEveryVariable && ListedCount < values.Length)
        {
            string first = Quote.Of(model.Variables[Array.IndexOf(listed, false)].Name);
            string message = $"this layout lists every variable, yet {values.Length - ListedCount} are missing, "
                + $"such as {first}; they are taken as 0";
            Warnings.Describe(Oddity.MissingValues, 0, message);
        }

        return new SolutionFile
        {
            Path = path,
            Format = Format,
            Status = Status,
            Values = ExpectsPoint ? Array.AsReadOnly(values) : null,
            ListedCount = ListedCount,
            Objective = ExpectsPoint ? objective : null,
            Warnings = Warnings.ToList(),
            MayNegateObjective = MayNegateObjective,
            SignificantDigits = SignificantDigits,
        };
    }

    private Rational Parse(string text, int line, out int? lastPlace)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        bool isDecimal = NumberSyntax.ParseDecimal(bytes, out Rational value, out int place) == NumberFault.None;
        lastPlace = isDecimal ? place : null;
        NumberFault fault = isDecimal ? NumberFault.None : NumberSyntax.Parse(bytes, out value);
        return fault == NumberFault.None ? value : throw Fault(line, NumberSyntax.Explain(fault, bytes));
    }
}
