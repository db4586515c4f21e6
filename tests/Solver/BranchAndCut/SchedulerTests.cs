using Certify.Solver.BranchAndCut.Tree;
using Certify.Solver.Proofs;

namespace Certify.Tests.Solver;

public sealed class SchedulerTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Run_TurnsOfRandomLength_AreCollectedInOneOrderOnAnyNumberOfThreads(int lanes)
    {
        (string Order, long Work) Run(int threads)
        {
            var turns = new Turns(lanes, threads);
            turns.Run(30_000_000);
            turns.Run(30_000_000);
            return (string.Concat(turns.Collected), turns.Meter.Work);
        }

        (string Order, long Work) alone = Run(1);

        Assert.Equal(lanes, alone.Order.Distinct().Count());
        Assert.InRange(alone.Work, 60_000_000, 70_000_000);
        Assert.Equal(alone, Run(2));
        Assert.Equal(alone, Run(8));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Run_FaultInALane_ReachesTheCaller(int threads)
    {
        var turns = new Turns(2, threads) { Fails = true };

        Assert.Throws<IOException>(() => turns.Run(long.MaxValue));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Run_WorkLimit_EndsAnEndlessInstalment(int threads)
    {
        var turns = new Turns(2, threads) { Meter = { WorkLimit = 5_000_000 } };

        turns.Run(long.MaxValue);

        Assert.True(turns.Meter.IsHalted);
        Assert.InRange(turns.Meter.Work, 5_000_000, 6_000_000);
    }

    // Each turn's length depends on all that was collected before it, and its time has nothing to do with its work.
    private sealed class Turns : ITurns
    {
        private readonly WorkMeter[] forks;
        private readonly int[] lengths;
        private readonly Random random = new(1);

        public Turns(int lanes, int threads)
        {
            Meter = new WorkMeter { Threads = threads };
            forks = [.. Enumerable.Range(0, lanes).Select(_ => Meter.Fork())];
            lengths = new int[lanes];
        }

        public WorkMeter Meter { get; }

        public List<int> Collected { get; } = [];

        public bool Fails { get; init; }

        public bool IsOver => false;

        public void Run(long work) => new Scheduler(this, Meter, forks).Run(work);

        public bool Assign(int lane, bool isOvertime)
        {
            lengths[lane] = random.Next(1, 20);
            return lane == 0 || lengths[lane] > 3;
        }

        void ITurns.Run(int lane)
        {
            for (int step = 0; step < lengths[lane] && !forks[lane].ShouldStopAfter(30_000); step++)
            {
                Thread.SpinWait(Random.Shared.Next(100));
            }

            if (Fails && lane == 1 && forks[lane].Work > 2_000_000)
            {
                throw new IOException();
            }
        }

        public void Collect(int lane) => Collected.Add(lane);
    }
}
