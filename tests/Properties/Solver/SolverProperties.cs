using Certify.Certifier;
using Certify.Fuzzer;
using Certify.Model;
using Certify.Solver;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Certify.Tests.Properties;

[Properties(Arbitrary = [typeof(SmallModels)], Replay = "(2024,11)", MaxTest = 500, QuietOnSuccess = true)]
public class SolverProperties
{
    [Property]
    public Property Solve_EqualsBruteForce(GeneratedModel test) => test.IsSolvedBy(model => Solve(model, plain: false));

    [Property]
    public Property Solve_Plain_EqualsBruteForce(GeneratedModel test) =>
        test.IsSolvedBy(model => Solve(model, plain: true));

    [Property]
    public void Solve_EveryTraceIsAccepted(GeneratedModel test, bool plain)
    {
        CheckResult check = Replay(test.Model, new() { Plain = plain });

        Assert.Null(check.Failure);
        Assert.Equal((Verdict.Certified, test.Status), (check.Verdict, check.Status));
        Assert.Equal(test.Optimum, check.Bound);
    }

    [Property(Arbitrary = [typeof(ModularModels)], MaxTest = 40, EndSize = 160)]
    public Property Solve_ModularModel_AgreesWithPlain(GeneratedModel test)
    {
        CheckResult check = Replay(test.Model, new() { Plain = true, WorkLimit = 3_000_000 });

        Assert.Null(check.Failure);
        return (check.Status == test.Status && check.Bound == test.Optimum).When(check.Status != Status.Limit);
    }

    [Property]
    public void Solve_AtAWorkLimit_EnclosesTheOptimum(GeneratedModel test, bool plain, byte work)
    {
        CheckResult check = Replay(test.Model, new() { Plain = plain, WorkLimit = work * work / 4 });
        int direction = test.Model.Sense == ObjectiveSense.Minimize ? 1 : -1;

        Assert.Null(check.Failure);
        Assert.Contains(check.Status, new[] { Status.Limit, test.Status });
        Assert.False(test.Status == Status.Infeasible && check.Objective is not null);
        Assert.False(test.Status == Status.Unbounded && check.Bound is not null);
        Assert.False(check.Bound * direction > test.Optimum * direction);
        Assert.False(check.Objective * direction < test.Optimum * direction);
    }

    [Property(MaxTest = 100)]
    public void Solve_Twice_GivesTheSameTrace(GeneratedModel test, bool plain)
    {
        string Trace()
        {
            using var reader = new StreamReader(ExactSolver.Solve(test.Model, new() { Plain = plain }).OpenTrace());
            return reader.ReadToEnd();
        }

        Assert.Equal(Trace(), Trace());
    }

    internal static SolverAnswer Solve(LinearModel model, bool plain)
    {
        SolveResult result = ExactSolver.Solve(model, new() { Plain = plain });
        return result.Status switch
        {
            Status.Optimal => SolverAnswer.Optimal(result.Point),
            Status.Infeasible => SolverAnswer.Infeasible,
            Status.Unbounded => SolverAnswer.Unbounded,
            _ => throw new InvalidOperationException("The solver stopped without a limit."),
        };
    }

    private static CheckResult Replay(LinearModel model, SolveOptions options)
    {
        using Stream trace = ExactSolver.Solve(model, options).OpenTrace();
        return TraceChecker.Check(model, trace);
    }
}
