using Certify.Model;

namespace Certify.Solver;

/// <summary>The points that the flow solver returned in one solve, each kept as its difference from the first.</summary>
internal sealed class PointPool(IntegerProgram program, int[] extraRows, int parts)
{
    private const int FractionBits = 30;

    private Integer[] first = [];

    public List<MasterPoint> Points { get; } = [];

    /// <summary>The 1-norm of the objective.</summary>
    public Integer CostNorm { get; private set; }

    /// <summary>Adds a point, and returns the work that took.</summary>
    public long Add(Integer[] point)
    {
        List<(int, Integer)> changes = [];
        Integer cost = Points.Count > 0 ? Points[0].Cost : Start(point);
        for (int variable = 0; variable < point.Length; variable++)
        {
            if (point[variable] != first[variable])
            {
                Integer amount = point[variable] - first[variable];
                changes.Add((variable, amount));
                cost += program.Cost[variable] * amount;
            }
        }

        long work = 2L * point.Length;
        var activity = new Integer[extraRows.Length];
        for (int index = 0; index < extraRows.Length; index++)
        {
            activity[index] = program.Activity(extraRows[index], point);
            work += program.VariablesOf(extraRows[index]).Length;
        }

        Points.Add(new MasterPoint(cost, activity, changes));
        return work;
    }

    /// <summary>Offers the cheapest point that keeps the extra rows, if it is integer.</summary>
    public void OfferBest(Goal goal)
    {
        MasterPoint? best = null;
        foreach (MasterPoint point in Points)
        {
            best = (best is null || point.Cost < best.Cost) && KeepsExtraRows(point) ? point : best;
        }

        if (best is null || !goal.Wants((best.Cost / parts) + program.CostOffset))
        {
            return;
        }

        Integer[] values = [.. first];
        foreach ((int variable, Integer amount) in best.Changes)
        {
            values[variable] += amount;
        }

        for (int variable = 0; parts > 1 && variable < values.Length; variable++)
        {
            values[variable] /= parts;
        }

        goal.Offer(program, values);
    }

    /// <summary>The master's convex combination.</summary>
    public RelaxedPoint Combine(MasterProgram master, Integer[] vertex, bool exact)
    {
        List<(MasterPoint Point, Integer Weight)> combination = master.Combination();
        Integer total = master.Determinant;
        Integer common = total;
        foreach ((_, Integer weight) in combination)
        {
            common = Integer.Gcd(common, weight);
        }

        total /= common;
        var numerators = new Integer[first.Length];
        for (int variable = 0; variable < first.Length; variable++)
        {
            numerators[variable] = first[variable] * total;
        }

        foreach ((MasterPoint point, Integer weight) in combination)
        {
            Integer share = weight / common;
            foreach ((int variable, Integer amount) in point.Changes)
            {
                numerators[variable] += share * amount;
            }
        }

        Integer denominator = total * parts;
        var floor = new Integer[first.Length];
        double[] fraction = new double[first.Length];
        for (int variable = 0; variable < first.Length; variable++)
        {
            floor[variable] = Integer.FloorDivide(numerators[variable], denominator);
            Integer rest = numerators[variable] - (floor[variable] * denominator);
            if (!rest.IsZero)
            {
                fraction[variable] = ((double)(rest * (1 << FractionBits) / denominator) + 0.5) / (1 << FractionBits);
            }
        }

        return new RelaxedPoint(floor, fraction)
        {
            Vertex = [.. vertex],
            Parts = parts,
            Exact = exact ? (numerators, denominator) : null,
        };
    }

    private Integer Start(Integer[] point)
    {
        first = [.. point];
        foreach (Integer cost in program.Cost)
        {
            CostNorm += Integer.Abs(cost);
        }

        return program.Objective(point) - program.CostOffset;
    }

    private bool KeepsExtraRows(MasterPoint point)
    {
        for (int index = 0; index < extraRows.Length; index++)
        {
            int form = program.VariableCount + extraRows[index];
            Integer activity = point.Activity[index] / parts;
            if (activity < program.Lower[form] || activity > program.Upper[form])
            {
                return false;
            }
        }

        return true;
    }
}
