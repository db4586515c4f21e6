using Certify.Model;

namespace Certify.Audit;

/// <summary>What was done to a point, or forgiven it, in words. Every account of an audit has to say these.</summary>
internal static class Remarks
{
    public static List<string> On(LinearModel model, SolutionFile solution, PointAssessment? point)
    {
        List<string> remarks = [];
        if (point is null)
        {
            return remarks;
        }

        int unlisted = model.Variables.Count - solution.ListedCount;
        if (unlisted > 0)
        {
            remarks.Add($"{Figures.Count(unlisted, "variable")} not listed, and taken as 0");
        }

        if (point.SnappedCount > 0)
        {
            remarks.Add($"{Figures.Count(point.SnappedCount, "value")} snapped to the nearest integer, by at most "
                + $"{point.LargestSnap}, and then checked exactly");
        }

        if (point.ToleratedCount > 0)
        {
            remarks.Add($"{Figures.Count(point.ToleratedCount, "limit")} with continuous variables missed within the "
                + "tolerance, so the point is not exactly feasible");
        }

        if (point.ObjectiveMatch is ObjectiveMatch.Rounded or ObjectiveMatch.Negated)
        {
            string sign = point.ObjectiveMatch == ObjectiveMatch.Negated ? ", with the sign that older CBC flips" : "";
            remarks.Add($"the stated objective {solution.Objective!.Value} is the exact {point.Objective} "
                + $"at the precision printed{sign}");
        }

        return remarks;
    }
}
