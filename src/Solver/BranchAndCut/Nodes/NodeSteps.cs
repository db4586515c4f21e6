using Certify.Solver.Proofs;

namespace Certify.Solver.BranchAndCut.Nodes;

/// <summary>
/// The steps of a node between its assumption and its branch. Multipliers stay numbers until the proof is written,
/// since only then do the cuts that they weigh get their rows.
/// </summary>
internal sealed class NodeSteps
{
    private List<(ProofLog Before, NodeMultipliers Multipliers)>? earlier;

    /// <summary>Where the next steps go.</summary>
    public ProofLog Log { get; private set; } = new();

    public void Add(NodeMultipliers multipliers)
    {
        (earlier ??= []).Add((Log, multipliers));
        Log = new ProofLog();
    }

    public void Write(ProofLog log, Func<int, int, int> proofRowOf)
    {
        foreach ((ProofLog before, NodeMultipliers multipliers) in earlier ?? [])
        {
            log.Append(before);
            multipliers.Write(log, proofRowOf);
        }

        log.Append(Log);
    }
}
