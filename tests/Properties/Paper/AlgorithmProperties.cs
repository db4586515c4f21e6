using Certify.Certifier;
using Certify.Fuzzer;
using Certify.Model;
using Certify.Solver;
using Certify.Solver.Modular.Shrink;
using Certify.Solver.Proofs;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Certify.Tests.Properties;

/// <summary>
/// Proximity, the reduction and the dynamic program. A case counts only if it exercises the step in question.
/// </summary>
[Properties(Replay = "(2025,9)", MaxTest = 50, MaxRejected = 5_000, QuietOnSuccess = true)]
public class AlgorithmProperties
{
    private const int WideDomain = 24;

    [Property]
    public Property Proximity_SomeOptimumIsWithinNDeltaOfTheRelaxations() => Prop.ForAll(WidePrograms(), test =>
    {
        long radius = test.Matrix.Columns * test.Matrix.Delta();
        List<int[]> optima = radius < WideDomain / 2 ? test.Optima() : [];
        Rational[] centre = RelaxedOptimum(test);
        bool IsNear(int[] point) => point.Zip(centre).All(pair => Rational.Abs(pair.First - pair.Second) <= radius);

        return optima.Exists(IsNear).When(optima.Count > 0 && !centre.All(value => value.IsInteger));
    });

    [Property]
    public Property ProximityBox_KeepsAnOptimum() => Prop.ForAll(WidePrograms(), test =>
    {
        // The normal form rounds the limits, so the centre must be that of its relaxation.
        IntegerProgram program = NormalForm.Of(test.ToModel()).Program;
        int count = program.VariableCount;
        int[] limits = [.. program.Upper[count..].ToArray().Select(limit => (int)(long)limit)];
        Rational[] centre = RelaxedOptimum(test with { Matrix = SmallMatrix.Of(program), Limits = limits });
        Integer denominator = centre.Aggregate(Integer.One, (product, value) => product * value.Denominator);
        var state = new Solver.Proofs.ProofState(program, new ProofLog());

        ProximityBox.Apply(state, [.. centre.Select(value => (value * Rational.Of(denominator)).Top)], denominator);

        bool cuts = state.Lower[..count].ToArray().Any(limit => limit > 0)
            || state.Upper[..count].ToArray().Any(limit => limit < WideDomain);
        bool IsInside(int[] point) =>
            Enumerable.Range(0, count).All(at => state.Lower[at] <= point[at] && point[at] <= state.Upper[at]);
        return (cuts && test.Optima().Exists(IsInside)).When(cuts);
    });

    [Property]
    public Property DynamicProgram_WithSmallBags_EqualsBruteForce() => Prop.ForAll(
        Programs(Reduced(), upper: 2, equations: true),
        test => true.When(SolvePlain(test).SmallBags > 0));

    [Property]
    public Property DynamicProgram_WithLeavesOfTypeTwo_EqualsBruteForce() => Prop.ForAll(
        Programs(Reduced(), upper: 2, equations: true),
        test => true.When(SolvePlain(test).LeafBags > 0));

    [Property]
    public Property Reduction_WithExtraColumns_EqualsBruteForce() => Prop.ForAll(
        Programs(Reduced().SelectMany(BlockMatrix.Scatter), upper: 2, equations: true),
        test => true.When(SolvePlain(test).ExtraColumns > 0));

    [Property(MaxTest = 20)]
    public void Solve_TotallyUnimodularWithoutExtraRows_NeverBranchesHoweverWideTheDomains(byte seed)
    {
        var options = new GeneratorOptions { Delta = 1, ExtraRows = 0, Variables = 60, Domain = VariableDomain.Wide };

        SolveResult result = ExactSolver.Solve(ModelGenerator.Generate(options with { Seed = seed }));

        Assert.Equal((Status.Optimal, 0, 0), (result.Status, result.Statistics.Branches, result.Statistics.States));
    }

    private static Gen<SmallMatrix> Reduced() =>
        BlockMatrix.Draw(columns: 8, mostEdges: 12, mostWeights: 2).Select(matrix => matrix.Whole);

    private static Arbitrary<SmallProgram> WidePrograms() => Programs(
        BlockMatrix.Draw(columns: 3, mostEdges: 3, mostWeights: 1).Select(matrix => matrix.Whole),
        WideDomain,
        equations: false);

    /// <summary>The limits leave room for a planted point.</summary>
    private static Arbitrary<SmallProgram> Programs(Gen<SmallMatrix> matrices, int upper, bool equations) => Arb.From(
        from matrix in matrices
        from costs in Gen.Choose(-9, 9).ArrayOf(matrix.Columns)
        from point in Gen.Choose(0, upper).ArrayOf(matrix.Columns)
        from room in Gen.Choose(0, 1).ArrayOf(matrix.Rows.Length)
        from isEquation in Gen.Elements(equations, false)
        let limits = matrix.Rows.Zip(room, (row, slack) => SmallProgram.Dot(row, point) + slack).ToArray()
        select new SmallProgram(matrix, costs, upper, limits, isEquation ? [matrix.Rows.Length - 1] : []));

    private static Rational[] RelaxedOptimum(SmallProgram test) => BoxedRelaxation.Minimize(
        Exact(test.Costs),
        test.Matrix.Rows.Zip(test.Limits, (row, limit) => new HalfSpace(Exact(row, sign: -1), -limit)),
        new Integer[test.Costs.Length],
        [.. test.Costs.Select(_ => (Integer)test.Upper)])!;

    private static Integer[] Exact(int[] values, int sign = 1) =>
        Array.ConvertAll(values, value => (Integer)(sign * value));

    /// <summary>Asserts that the paper's algorithm proves the true answer, and tells how it got there.</summary>
    private static SolveStatistics SolvePlain(SmallProgram test)
    {
        LinearModel model = test.ToModel();
        SolveResult result = ExactSolver.Solve(model, new() { Plain = true });
        using Stream trace = result.OpenTrace();
        CheckResult check = TraceChecker.Check(model, trace);
        Rational? optimum = test.Optima() is [int[] best, ..] ? test.Value(best) : default(Rational?);

        Assert.Equal((Verdict.Certified, optimum), (check.Verdict, check.Objective));
        Assert.Equal(optimum is null ? Status.Infeasible : Status.Optimal, check.Status);
        return result.Statistics;
    }
}
