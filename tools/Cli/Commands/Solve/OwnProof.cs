using Certify.Audit;
using Certify.Certifier;

namespace Certify.Cli;

/// <summary>Has the certifier replay our own solver's trace. No answer is reported before that.</summary>
internal static class OwnProof
{
    /// <exception cref="RejectedProofException">The trace is not a valid proof, which is a fault of ours.</exception>
    public static CheckResult Replay(ReplayedSolve solve) =>
        // Ctrl-C has stopped the search at most. What was proved until then is still worth replaying.
        Require(() => solve.Replay("trace", CancellationToken.None));

    public static CheckResult Require(Func<CheckResult> check)
    {
        CheckResult replay;
        try
        {
            replay = check();
        }
        catch (InputException exception)
        {
            throw new RejectedProofException(exception.Message);
        }

        return replay.Failure is { } failure ? throw new RejectedProofException(failure.Locate("trace")) : replay;
    }
}

internal sealed class RejectedProofException(string fault)
    : Exception($"the certifier rejects the solver's trace: {fault}");
