using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// <c>round FORM m ...</c>, the Chvátal–Gomory rule. Sound because every point has m·form ≥ m·limit for the limit
/// that m leans on, and so has their sum a·x ≥ β. The left side of (a/g)·x ≥ β/g is an integer, so the right side
/// may be rounded up.
/// </summary>
internal static class RoundRule
{
    public static Obligation Apply(Refutation proof)
    {
        ProofState state = proof.State;
        LinearSum sum = state.Sum;
        Integer least = Integer.Zero;
        for (int form = -1; proof.Reader.HasWord;)
        {
            form = proof.Reader.ReadForm(state, after: form);
            Integer multiplier = proof.Reader.ReadInteger();
            Integer limit = state.Limits(form).LeanedOn(multiplier);
            if (multiplier.IsZero || !limit.IsFinite)
            {
                throw new ProofException(
                    Obligation.Rounding,
                    $"with the multiplier {multiplier}, {state.Name(form)} leans on no finite limit");
            }

            least += multiplier * limit;
            AddForm(state, form, multiplier);
        }

        Integer divisor = sum.Finish();
        if (divisor.IsZero)
        {
            throw new ProofException(Obligation.Rounding, "the forms sum to zero");
        }

        sum.WriteTo(state.Appended, divisor);
        sum.Clear();
        state.EndRow(Interval.AtLeast(least).DividedBy(divisor));
        return Obligation.Rounding;
    }

    private static void AddForm(ProofState state, int form, Integer multiplier)
    {
        if (form < state.VariableCount)
        {
            state.Sum.Add(form, multiplier);
            return;
        }

        ReadOnlySpan<int> variables = state.VariablesOf(form);
        ReadOnlySpan<Integer> coefficients = state.CoefficientsOf(form);
        for (int entry = 0; entry < variables.Length; entry++)
        {
            state.Sum.Add(variables[entry], multiplier * coefficients[entry]);
        }
    }
}
