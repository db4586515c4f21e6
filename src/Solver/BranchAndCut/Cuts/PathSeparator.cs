using Certify.Solver.BranchAndCut.Settings;
using Certify.Solver.Simplex;

namespace Certify.Solver.BranchAndCut.Cuts;

/// <summary>
/// Rounds single rows, and short paths of rows that are joined at continuous variables far from their bounds (Marchand
/// and Wolsey). That gives knapsack covers, flow covers and the cuts of lot sizing.
/// </summary>
internal sealed class PathSeparator
{
    // A row is used only if the point is nearer to it than this.
    private const double GreatestSlack = 0.1;

    private readonly CutBuilder builder;
    private readonly Slacks slacks;
    private readonly MixedRounding rounding;
    private readonly Aggregation path;
    private readonly SparseLines columns = new();
    private int nextRow;
    private int runs;

    public PathSeparator(CutBuilder builder, Slacks slacks, MixedRounding rounding)
    {
        (this.builder, this.slacks, this.rounding) = (builder, slacks, rounding);
        path = new Aggregation(builder);
        columns.Transpose(builder.Pool.Rows, builder.Point.Length);
    }

    /// <summary>Adds cuts until the builder's work reaches the limit. The next call goes on from there.</summary>
    public void Separate(List<Candidate> cuts, long workLimit)
    {
        int rows = builder.Program.RowCount;
        runs++;
        for (int tried = 0; tried < rows && builder.Work < workLimit; tried++, nextRow = (nextRow + 1) % rows)
        {
            builder.Work += 4;
            if (IsStart(nextRow))
            {
                Follow(nextRow, cuts);
            }
        }
    }

    private double Distance(int row) =>
        slacks.Of(builder.Point.Length + row) / builder.Pool[builder.Point.Length + row].Norm;

    // An integral row of units has nothing to round, and nor has a variable bound such as x ≤ u·y with y in {0, 1}.
    private bool IsStart(int row)
    {
        RowPool pool = builder.Pool;
        RowPool.FormFacts facts = pool[builder.Point.Length + row];
        if (facts.IsIntegral)
        {
            return facts.Norm * facts.Norm > pool.Rows.LengthOf(row) + 0.5 && Distance(row) < 5 * GreatestSlack;
        }

        bool IsSwitch(int variable) => pool[variable].IsIntegral && pool[variable].Upper - pool[variable].Lower == 1;
        bool isSwitched = facts.Lower < facts.Upper && slacks.IsVariableBound(row)
            && (IsSwitch(pool.Rows.IndicesOf(row)[0]) || IsSwitch(pool.Rows.IndicesOf(row)[1]));
        return !isSwitched && Distance(row) < GreatestSlack;
    }

    private void Follow(int start, List<Candidate> cuts)
    {
        int form = builder.Point.Length + start;
        bool isOneSided = builder.Pool[form].IsIntegral && builder.Pool[form].Lower < builder.Pool[form].Upper;
        int sign = slacks.IsNearerLower(form) ? 1 : -1;
        path.Clear();
        path.Add(start, sign);
        rounding.Consider(path, 1, withCovers: true);
        for (int length = 1; !isOneSided; length++)
        {
            rounding.Consider(path, -1, withCovers: true);
            if (length == Tuning.LongestPath || !Extend())
            {
                break;
            }

            rounding.Consider(path, 1, withCovers: true);
        }

        rounding.Conclude(cuts);
    }

    private bool Extend()
    {
        (int Variable, int Row, double Room) best = (-1, -1, 1e-6);
        foreach (int variable in path.Support)
        {
            if (path[variable] != 0 && !builder.Pool[variable].IsIntegral)
            {
                double room = Math.Abs(path[variable]) * slacks.Room(variable);
                if (room > best.Room && slacks.Room(variable) > 1e-6 && Partner(variable) is >= 0 and int row)
                {
                    best = (variable, row, room);
                }
            }
        }

        builder.Work += 4 * path.Support.Count;
        if (best.Row >= 0)
        {
            path.Eliminate(best.Variable, best.Row);
        }

        return best.Row >= 0;
    }

    // Tight rows come first, and among them the short ones. A little noise sends each round down other paths.
    private int Partner(int variable)
    {
        (int Row, double Cost) best = (-1, double.PositiveInfinity);
        foreach (int row in columns.IndicesOf(variable))
        {
            double noise = unchecked((uint)((row + 31 * runs) * 2654435761L)) / (double)uint.MaxValue;
            double cost = Distance(row) + 1e-5 * builder.Pool.Rows.LengthOf(row) * (0.5 + noise);
            bool isUsable = Distance(row) < GreatestSlack && !slacks.IsVariableBound(row);
            best = isUsable && cost < best.Cost && !path.Holds(row) ? (row, cost) : best;
        }

        builder.Work += 10 * columns.LengthOf(variable);
        return best.Row;
    }
}
