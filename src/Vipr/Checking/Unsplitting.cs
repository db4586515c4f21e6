using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// The rule <c>uns</c>. If <c>a·x</c> can only take integer values and <c>β</c> is an integer, every point has
/// <c>a·x ≤ β</c> or <c>a·x ≥ β + 1</c>. What follows from each of the two holds without either.
/// </summary>
internal sealed class Unsplitting(ViprProblem problem, ConstraintStore store)
{
    private readonly IndexSet open = new();

    public void Conclude(ViprConstraint claim, long first, long firstSide, long second, long secondSide)
    {
        RequireSplit(store[firstSide], store[secondSide]);
        open.Clear();
        TakeCase(claim, first, firstSide);
        TakeCase(claim, second, secondSide);
        claim.Assumptions = open.Members.ToArray();
    }

    private void RequireSplit(ViprConstraint one, ViprConstraint other)
    {
        string? fault =
            one.Sense * other.Sense != -1 ? "the sides of the split do not have the senses L and G"
            : !one.Left.Equals(other.Left) ? "the sides of the split have different coefficients"
            : !one.Left.IsIntegral(problem.IsInteger) ? "the split has a fraction or a continuous variable on its left"
            : !one.Right.IsInteger ? $"the split is at {one.Right}, which is no integer"
            : one.Right != other.Right + (Rational)one.Sense ? "the sides of the split are not one apart"
            : null;
        if (fault is not null)
        {
            throw new UnmetObligationException(fault);
        }
    }

    private void TakeCase(ViprConstraint claim, long index, long side)
    {
        ViprConstraint result = store[index];
        if (!result.Dominates(claim))
        {
            throw new UnmetObligationException($"the constraint {index} does not dominate the conclusion");
        }

        foreach (int assumption in result.Assumptions)
        {
            if (assumption != side)
            {
                open.Add(assumption);
            }
        }
    }
}
