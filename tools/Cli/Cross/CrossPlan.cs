using Certify.Certifier.CrossSolve;

namespace Certify.Cli;

/// <summary>The cross-solves that the user asked for.</summary>
internal sealed class CrossPlan(string[] peers, TimeSpan limit, string? queryPath, Invocation invocation)
{
    public bool IsEmpty => peers.Length == 0 && queryPath is null;

    /// <summary>Asks the peers side by side, each in a process of its own.</summary>
    public CrossReport Run(LinearModel model, Claim claim)
    {
        if (queryPath is not null)
        {
            AtomicFile.Write(queryPath, stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true);
                CrossSolver.WriteSmtLib(model, claim, writer);
            });
        }

        using var progress = invocation.StartProgress();
        progress.Show($"asking {string.Join(", ", peers)}");
        var reader = Array.Find(peers, name => name != "z3");
        var results = new CrossResult[peers.Length];
        ReadingResult? reading = null;
        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, peers.Length, cores, index =>
        {
            using var solver = new CrossSolver();
            results[index] = solver.Check(model, claim, Named(peers[index]), limit, invocation.Cancellation);
            if (peers[index] == reader)
            {
                reading = solver.CompareReading(model, limit, invocation.Cancellation);
            }
        });
        return new CrossReport(results, reading);
    }

    private static Peer Named(string name) => Enum.GetValues<Peer>().Single(peer => CrossReport.Word(peer) == name);
}
