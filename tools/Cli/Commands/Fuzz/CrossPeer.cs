using System.Collections.Concurrent;
using Certify.Certifier.CrossSolve;
using Certify.Fuzzer;

namespace Certify.Cli;

/// <summary>Z3 or an OR-Tools solver as an oracle of the fuzzer, with a child process for each busy thread.</summary>
internal sealed class CrossPeer(string name, TimeSpan limit) : IPeer, IDisposable
{
    private readonly Peer peer = Names.Parse<Peer>(name)!.Value;
    private readonly ConcurrentQueue<CrossSolver> idle = [];

    public string Name => name;

    public Opinion Judge(LinearModel model, Answer answer, CancellationToken cancellation)
    {
        var solver = idle.TryDequeue(out var waiting) ? waiting : new CrossSolver();
        try
        {
            var claim = new Claim(answer.Status, answer.Objective, answer.Bound);
            var result = solver.Check(model, claim, peer, limit, cancellation);

            // Floating-point peers err, so only a point that was checked exactly, or Z3's word, is a failure.
            var refutes = result.Agreement == Agreement.Disagrees
                && (result.Counterexample is not null || peer == Peer.Z3);
            return new(Names.Of(result.Agreement), refutes ? result.Detail : null);
        }
        finally
        {
            idle.Enqueue(solver);
        }
    }

    public void Dispose()
    {
        while (idle.TryDequeue(out var solver))
        {
            solver.Dispose();
        }
    }
}
