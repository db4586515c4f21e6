using Certify.Model;
using Certify.Solver.BranchAndCut.Nodes;
using Certify.Solver.BranchAndCut.Settings;
using Certify.Solver.Proofs;

namespace Certify.Solver.BranchAndCut.Cuts;

/// <summary>
/// One round of cutting: runs the separators, and picks deep cuts that are not too long or too much alike.
/// </summary>
internal sealed class Separation
{
    private readonly RowPool pool;
    private readonly WorkMeter meter;
    private readonly CutBuilder builder;
    private readonly ConflictGraph conflicts;
    private readonly Slacks slacks;
    private readonly ImpliedBoundSeparator impliedBounds;
    private readonly ClosureSeparator closures;
    private readonly PathSeparator paths;
    private readonly GomorySeparator gomory;
    private readonly double[] direction;

    // The cuts that may come back, each with the number of looks since it was last violated.
    private readonly Dictionary<int, int> ages = [];

    public Separation(RowPool pool, double[] point, WorkMeter meter)
    {
        (this.pool, this.meter) = (pool, meter);
        builder = new CutBuilder(pool, point);
        conflicts = new ConflictGraph(pool.Program);
        slacks = new Slacks(builder);
        var rounding = new MixedRounding(builder, slacks);
        impliedBounds = new ImpliedBoundSeparator(builder, rounding);
        closures = new ClosureSeparator(builder);
        paths = new PathSeparator(builder, slacks, rounding);
        gomory = new GomorySeparator(builder, rounding);
        direction = new double[point.Length];
    }

    /// <summary>Whether the separators of the edges have had any success, and so are run at every node.</summary>
    public bool EdgesGiveCuts { get; set; }

    /// <summary>Takes on a cut that another lane has found, and returns its row.</summary>
    public int Import(Cut cut)
    {
        int known = pool.RowCount;
        int row = pool.Add(cut);
        meter.Work += 20 + 4 * cut.Variables.Length;
        if (row >= known)
        {
            ages[row] = 0;
        }

        return row;
    }

    /// <summary>Pool rows that cut off the point.</summary>
    /// <param name="relaxation">The relaxation whose optimum the point is.</param>
    /// <param name="effort">Which separators to run.</param>
    public List<int> Run(NodeRelaxation relaxation, Effort effort)
    {
        long before = builder.Work;
        long work = Math.Min(
            Tuning.MostSeparationWork,
            Tuning.LeastSeparationWork + Tuning.SeparationPasses * relaxation.Program.Size());
        HashSet<int> present = [.. Array.FindAll(relaxation.Rows, pool.IsCut)];
        List<int> chosen = [];
        List<Cut> found = [];
        if (effort == Effort.Root || EdgesGiveCuts)
        {
            CliqueSeparator.Separate(builder, conflicts, found, builder.Work + work);
            OddCycleSeparator.Separate(builder, found, builder.Work + work);
            EdgesGiveCuts |= found.Count > 0;
        }

        long room =
            effort == Effort.Root ? Tuning.RootCutEntries + relaxation.Program.EntryCount / 2 : Tuning.NodeCutEntries;
        IEnumerable<Cut> deep = found.Where(cut => cut.Efficacy >= Tuning.LeastEdgeEfficacy);
        foreach (Cut cut in deep.OrderByDescending(cut => cut.Efficacy))
        {
            if (room > 0 && pool.Add(cut) is int row && present.Add(row))
            {
                chosen.Add(row);
                room -= cut.Variables.Length;
            }
        }

        bool edgesSuffice = found.Count > 4;
        found.Clear();
        if (effort != Effort.Pool)
        {
            slacks.Measure(relaxation.Rows);
            impliedBounds.Separate(found, builder.Work + work);
            paths.Separate(found, builder.Work + work);
            gomory.Separate(relaxation, found, builder.Work + (edgesSuffice || effort != Effort.Root ? 0 : work));
            found.RemoveAll(cut => cut.Variables.Length > Tuning.LongestCut + Tuning.DensestCut * direction.Length);

            // These are as long as the knapsacks that they come from, and worth it.
            closures.Separate(found, builder.Work + work);
        }

        found.RemoveAll(cut => cut.Efficacy < Tuning.LeastEfficacy);
        Choose([.. found.Select(Candidate.Of), .. Violated(present)], room, present, chosen);
        meter.Work += builder.Work - before;
        return chosen;
    }

    private List<Candidate> Violated(HashSet<int> present)
    {
        List<Candidate> violated = [];
        foreach (int row in ages.Keys.Where(row => !present.Contains(row)).ToList())
        {
            RowPool.FormFacts facts = pool[direction.Length + row];
            double efficacy = (facts.Lower - builder.Activity(row)) / facts.Norm;
            builder.Work += 10 + pool.Rows.LengthOf(row);
            if (efficacy >= Tuning.LeastEfficacy)
            {
                violated.Add(new Candidate(null, row, efficacy, pool.Rows.LengthOf(row)));
            }
            else if (++ages[row] > Tuning.OldestCut)
            {
                ages.Remove(row);
            }
        }

        return violated;
    }

    private void Choose(List<Candidate> candidates, long room, HashSet<int> present, List<int> chosen)
    {
        int first = chosen.Count;
        foreach (Candidate candidate in candidates.OrderByDescending(candidate => candidate.Score))
        {
            if (room <= 0 || chosen.Count - first == Tuning.MostCutsInRound)
            {
                return;
            }

            if (IsParallel(candidate, chosen[first..]))
            {
                continue;
            }

            int row = candidate.Cut is null ? candidate.Row : pool.Add(candidate.Cut);
            if (present.Add(row))
            {
                chosen.Add(row);
                ages[row] = 0;
                room -= candidate.Length;
            }
        }
    }

    private bool IsParallel(Candidate candidate, List<int> rows)
    {
        ReadOnlySpan<int> variables = candidate.Cut?.Variables ?? pool.VariablesOf(candidate.Row);
        IntegerSpan coefficients = candidate.Cut?.Coefficients ?? pool.CoefficientsOf(candidate.Row);
        double squares = 0;
        for (int entry = 0; entry < variables.Length; entry++)
        {
            direction[variables[entry]] = (double)coefficients[entry];
            squares += direction[variables[entry]] * direction[variables[entry]];
        }

        double most = Tuning.GreatestCosine * Math.Sqrt(squares);
        bool isParallel = rows.Exists(row =>
        {
            builder.Work += 2 + pool.Rows.LengthOf(row) / 2;
            return pool.Rows.Dot(row, direction) > most * pool[direction.Length + row].Norm;
        });
        foreach (int variable in variables)
        {
            direction[variable] = 0;
        }

        return isParallel;
    }

    /// <summary>A new cut or, if that is null, a row of the pool.</summary>
    private readonly record struct Candidate(Cut? Cut, int Row, double Efficacy, int Length)
    {
        // A long cut slows every later pivot.
        public double Score => Efficacy / Math.Pow(Length + 10, Tuning.LengthPenalty);

        public static Candidate Of(Cut cut) => new(cut, -1, cut.Efficacy, cut.Variables.Length);
    }

    /// <summary>How hard to look for cuts.</summary>
    internal enum Effort
    {
        /// <summary>Earlier cuts, and those of the edges.</summary>
        Pool,

        /// <summary>Also the roundings of the model's own rows.</summary>
        Node,

        /// <summary>Also those of the tableau.</summary>
        Root,
    }
}
