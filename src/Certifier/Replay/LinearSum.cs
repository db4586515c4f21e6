using Certify.Model;

namespace Certify.Certifier;

/// <summary>Collects terms in any order into one row. It is reused, and costs only the terms it is given.</summary>
internal sealed class LinearSum(int variableCount, Budget budget)
{
    private readonly Integer[] coefficients = new Integer[variableCount];
    private readonly bool[] isTouched = new bool[variableCount];
    private readonly List<int> variables = [];

    /// <summary>After <see cref="Finish"/>, the variables with a non-zero coefficient, increasing.</summary>
    public List<int> Variables => variables;

    public Integer this[int variable] => coefficients[variable];

    public void Add(int variable, Integer coefficient)
    {
        if (!isTouched[variable])
        {
            isTouched[variable] = true;
            variables.Add(variable);
        }

        budget.Release(coefficients[variable]);
        coefficients[variable] = budget.Admit(coefficients[variable] + coefficient);
    }

    /// <summary>Returns the gcd of the coefficients, which is 0 if they all are.</summary>
    public Integer Finish()
    {
        Integer divisor = Integer.Zero;
        int kept = 0;
        for (int index = 0; index < variables.Count; index++)
        {
            int variable = variables[index];
            isTouched[variable] = false;
            if (!coefficients[variable].IsZero)
            {
                variables[kept++] = variable;
                divisor = Integer.Gcd(coefficients[variable], divisor);
            }
        }

        variables.RemoveRange(kept, variables.Count - kept);
        variables.Sort();
        return divisor;
    }

    /// <summary>Writes the finished sum, divided exactly, as the entries of a row.</summary>
    public void WriteTo(RowList rows, Integer divisor)
    {
        foreach (int variable in variables)
        {
            rows.AddEntry(variable, coefficients[variable] / divisor);
        }
    }

    /// <summary>Makes the finished sum zero again.</summary>
    public void Clear()
    {
        foreach (int variable in variables)
        {
            budget.Release(coefficients[variable]);
            coefficients[variable] = Integer.Zero;
        }

        variables.Clear();
    }
}
