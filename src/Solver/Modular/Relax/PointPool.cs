using Certify.Model;
using Certify.Solver.Flows;
using Certify.Solver.Modular.Settings;
using Certify.Solver.Proofs;

namespace Certify.Solver.Modular.Relax;

/// <summary>
/// The points that the flow solver has returned for one case, and those of the case above that still fit.
/// </summary>
internal sealed class PointPool(IntegerProgram program, int[] extraRows, EdgeNetwork network)
{
    private const int FractionSteps = 1 << 30;

    private readonly int parts = network.Parts;

    // Costs are found from the difference to the point before, even if that one does not fit this case.
    private MasterPoint? last;

    public List<MasterPoint> Points { get; } = [];

    /// <summary>Goes on from the pool of the case above.</summary>
    /// <param name="parent">That pool.</param>
    /// <param name="fits">Whether a point is feasible for this case's edges and bounds.</param>
    public void Inherit(PointPool parent, Predicate<MasterPoint> fits)
    {
        last = parent.last;
        Points.AddRange(parent.Points[Math.Max(0, parent.Points.Count - Tuning.MostInherited)..].FindAll(fits));
    }

    /// <summary>Adds a point, and returns the work that took.</summary>
    public long Add(NodeValues values)
    {
        Integer cost = last?.Cost ?? (program.Objective(network.PointOf(values)) - program.CostOffset);
        long work = values.Count;
        if (last is not null && last.Values != values)
        {
            values.ReportChanges(last.Values, (node, amount) =>
            {
                cost += network.Cost[node] * amount;
                work += 2;
            });
        }

        var activity = new Integer[extraRows.Length];
        for (int index = 0; index < extraRows.Length; index++)
        {
            int row = extraRows[index];
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
            {
                activity[index] += program.Coefficients[entry] * network.ValueOf(program.Variables[entry], values);
            }

            work += 2 * program.VariablesOf(row).Length;
        }

        Points.Add(last = new MasterPoint(cost, activity, values));
        return work;
    }

    /// <summary>Offers the cheapest point that keeps the extra rows, with any halves cut off.</summary>
    public void OfferBest(PrimalBound primal)
    {
        MasterPoint? best = null;
        foreach (MasterPoint point in Points)
        {
            best = (best is null || point.Cost < best.Cost) && KeepsExtraRows(point) ? point : best;
        }

        if (best is not null && primal.Wants((best.Cost / parts) + program.CostOffset))
        {
            IntegerList values = network.PointOf(best.Values);
            for (int variable = 0; parts > 1 && variable < values.Length; variable++)
            {
                values[variable] /= parts;
            }

            primal.Offer(program, values);
        }
    }

    /// <summary>The master's convex combination, worked out from its differences to the last point.</summary>
    public RelaxedPoint Combine(MasterProgram master, bool exact)
    {
        List<(MasterPoint Point, Integer Weight)> combination = master.Combination();
        Integer common = master.Determinant;
        combination.ForEach(member => common = Integer.Gcd(common, member.Weight));
        Integer total = master.Determinant / common;
        IntegerList vertex = network.PointOf(Points[^1].Values);
        var excess = new IntegerList(vertex.Length);
        foreach ((MasterPoint point, Integer weight) in combination)
        {
            Integer share = weight / common;
            point.Values.ReportChanges(Points[^1].Values, (node, amount) =>
                excess[network.Variable[node]] += share * network.WeightOf(node) * amount);
        }

        Integer denominator = total * parts;
        IntegerList floor = vertex.Copy();
        double[] fraction = new double[vertex.Length];
        for (int variable = 0; variable < vertex.Length; variable++)
        {
            if (parts > 1 || !excess[variable].IsZero)
            {
                Integer numerator = (vertex[variable] * total) + excess[variable];
                (floor[variable], fraction[variable]) = Split(numerator, denominator);
            }
        }

        for (int variable = 0; exact && variable < vertex.Length; variable++)
        {
            excess[variable] += vertex[variable] * total;
        }

        return new RelaxedPoint(floor, fraction)
        {
            Vertex = vertex,
            Parts = parts,
            Exact = exact ? ([.. excess], denominator) : null,
        };
    }

    private static (Integer Floor, double Fraction) Split(Integer numerator, Integer denominator)
    {
        Integer floor = Integer.FloorDivide(numerator, denominator);
        Integer rest = numerator - (floor * denominator);
        return (floor, rest.IsZero ? 0 : ((double)(rest * FractionSteps / denominator) + 0.5) / FractionSteps);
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
