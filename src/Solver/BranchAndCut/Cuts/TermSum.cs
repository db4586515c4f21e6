using Certify.Model;

namespace Certify.Solver.BranchAndCut.Cuts;

/// <summary>
/// An exact sparse sum <c>a·x ≥ Limit</c>, which is reused and costs only the entries that it is given.
/// </summary>
internal sealed class TermSum(IntegerProgram program)
{
    private readonly Integer[] values = new Integer[program.VariableCount];
    private readonly bool[] listed = new bool[program.VariableCount];

    /// <summary>The variables that have had an entry, which may have cancelled.</summary>
    public List<int> Support { get; } = [];

    public Integer Limit { get; set; }

    public long Work { get; set; }

    public bool IsIntegral =>
        program.IsPure || Support.TrueForAll(variable => values[variable].IsZero || !program.IsContinuous(variable));

    public Integer this[int variable] => values[variable];

    public void Add(int variable, Integer value)
    {
        values[variable] += value;
        if (!listed[variable])
        {
            listed[variable] = true;
            Support.Add(variable);
        }
    }

    public void Add(ReadOnlySpan<int> variables, IntegerSpan coefficients, Integer multiplier)
    {
        for (int entry = 0; entry < variables.Length; entry++)
        {
            Add(variables[entry], multiplier * coefficients[entry]);
        }

        Work += (multiplier.IsSmall ? 6 : 30) * variables.Length + 10;
    }

    /// <summary>Adds a form, and the limit that its multiplier leans on.</summary>
    public void Add(CutTerm term)
    {
        (int form, Cut? cut, Integer multiplier) = term;
        Limit += multiplier * (cut?.Lower ?? (multiplier.Sign > 0 ? program.Lower : program.Upper)[form]);
        if (cut is not null)
        {
            Add(cut.Variables, cut.Coefficients, multiplier);
        }
        else if (form < values.Length)
        {
            Add(form, multiplier);
        }
        else
        {
            Add(program.VariablesOf(form - values.Length), program.CoefficientsOf(form - values.Length), multiplier);
        }
    }

    public void Multiply(Integer factor)
    {
        Support.ForEach(variable => values[variable] *= factor);
        Work += 4 * Support.Count;
    }

    /// <summary>The gcd of the coefficients, which is 0 if they all are.</summary>
    public Integer Gcd()
    {
        Integer divisor = 0;
        for (int index = 0; index < Support.Count && !divisor.IsUnit; index++)
        {
            Integer value = values[Support[index]];
            divisor = value.IsZero || Integer.Abs(value) == divisor ? divisor : Integer.Gcd(value, divisor);
        }

        return divisor;
    }

    public void Clear()
    {
        foreach (int variable in Support)
        {
            values[variable] = 0;
            listed[variable] = false;
        }

        Work += 20 * Support.Count;
        Support.Clear();
        Limit = 0;
    }
}
