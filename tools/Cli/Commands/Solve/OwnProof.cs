using Certify.Certifier;
using Certify.Solver;

namespace Certify.Cli;

/// <summary>Has the certifier replay our own solver's trace. No answer is reported before that.</summary>
internal static class OwnProof
{
    /// <exception cref="RejectedProofException">The trace is not a valid proof, which is a fault of ours.</exception>
    public static CheckResult Replay(LinearModel model, Stream trace)
    {
        CheckResult replay;
        try
        {
            // Ctrl-C has stopped the search at most. What was proved until then is still worth replaying.
            replay = TraceChecker.Check(model, trace, "trace", CancellationToken.None);
        }
        catch (InputException exception)
        {
            throw new RejectedProofException(exception.Message);
        }

        return replay.Failure is { } failure ? throw new RejectedProofException(failure.Locate("trace")) : replay;
    }

    public static CheckResult Replay(LinearModel model, SolveResult result)
    {
        using var trace = result.OpenTrace();
        return Replay(model, trace);
    }
}

internal sealed class RejectedProofException(string fault)
    : Exception($"the certifier rejects the solver's trace: {fault}");
