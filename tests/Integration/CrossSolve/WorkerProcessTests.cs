using System.Diagnostics;
using Certify.Certifier.CrossSolve;

namespace Certify.Tests.Integration;

/// <summary>A child process that misbehaves costs one answer and nothing more.</summary>
public sealed class WorkerProcessTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);
    private static readonly Claim Truth = new(Status.Optimal, 10.8m);

    [Fact]
    public void Check_ChildCrashes_IsInconclusiveAndTheNextRequestWorks()
    {
        var commands = new Queue<ProcessStartInfo>([new("sh", ["-c", "exit 139"]), WorkerCommand.Create()]);
        using var solver = new CrossSolver(commands.Dequeue);

        var lost = solver.Check(CrossSolverTests.Packing(), Truth, Peer.Scip, Limit);
        var next = solver.Check(CrossSolverTests.Packing(), Truth, Peer.Scip, Limit);

        Assert.Equal(Agreement.Inconclusive, lost.Agreement);
        Assert.Contains("crashed", lost.Detail);
        Assert.Equal(Agreement.Agrees, next.Agreement);
    }

    [Fact]
    public void Check_ChildHangs_IsStopped()
    {
        using var solver = new CrossSolver(() => new("sleep", ["600"]));

        var result = solver.Check(CrossSolverTests.Packing(), Truth, Peer.Z3, TimeSpan.FromMilliseconds(1));

        Assert.Equal(Agreement.Inconclusive, result.Agreement);
        Assert.Contains("had to be stopped", result.Detail);
    }

    [Fact]
    public void Check_Cancelled_IsInconclusive()
    {
        using var solver = new CrossSolver(() => new("sleep", ["600"]));
        using var cancellation = new CancellationTokenSource(100);

        var result = solver.Check(CrossSolverTests.Packing(), Truth, Peer.Z3, Limit, cancellation.Token);

        Assert.Equal((Agreement.Inconclusive, "interrupted"), (result.Agreement, result.Detail));
    }

    [Fact]
    public void Check_ChildPrintsWithoutANewline_StillAnswers()
    {
        var real = WorkerCommand.Create();
        using var solver = new CrossSolver(
            () => new("sh", ["-c", "printf 'Running HiGHS'; exec \"$@\"", "sh", real.FileName, .. real.ArgumentList]));

        Assert.Equal(Agreement.Agrees, solver.Check(CrossSolverTests.Packing(), Truth, Peer.Highs, Limit).Agreement);
    }

    [Fact]
    public void Check_LibraryMissing_SaysHowToInstallIt()
    {
        var command = WorkerCommand.Create();
        command.Environment["CERTIFY_Z3_LIBRARY"] = Path.Combine(AppContext.BaseDirectory, "no-such-library.so");
        using var solver = new CrossSolver(() => command);

        var result = solver.Check(CrossSolverTests.Packing(), Truth, Peer.Z3, Limit);

        Assert.Equal(Agreement.Unavailable, result.Agreement);
        Assert.Contains("apt-get install libz3-4", result.Detail);
    }
}
