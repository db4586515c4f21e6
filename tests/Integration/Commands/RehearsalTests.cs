using Certify.Certifier;
using Certify.Cli;
using Certify.Solver;

namespace Certify.Tests.Integration;

public sealed class RehearsalTests
{
    [Fact]
    public void Toy_IsCertifiedByTheStepsThatRealModelsTake()
    {
        LinearModel toy = Rehearsal.Toy();

        CheckResult replay = TraceChecker.Check(toy, ExactSolver.Solve(toy).OpenTrace());

        Assert.Equal(Verdict.Certified, replay.Verdict);
        Assert.Superset(new HashSet<string> { "dual", "shrink", "reduce", "tables" }, replay.Steps.Keys.ToHashSet());
    }
}
