using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// A refutation of "some integer point meets all limits and has c·x + c₀ ≤ T": the proof of a trace, or of a leaf.
/// </summary>
/// <remarks>
/// The invariant that every rule keeps: if the program at the start has a point of value v ≤ T, then a point of
/// value at most v lies in the present state, or on the other side of an open <c>assume</c>. The last <c>close</c>
/// leaves no such place. Since T only falls, what was derived under an earlier cutoff stays true.
/// </remarks>
internal sealed class Refutation(Replay replay, ProofState start, Integer cutoff, Leaf? leaf)
{
    public Replay Replay => replay;

    public TraceReader Reader => replay.Reader;

    /// <summary>The leaf that this refutation belongs to, or null for the proof itself.</summary>
    public Leaf? Leaf => leaf;

    public ProofState State { get; set; } = start;

    public Integer Cutoff { get; set; } = cutoff;

    public Stack<Case> Cases { get; } = new();

    public bool IsFinished { get; set; }

    /// <summary>G = D·T − L, which bounds the sum of the slack terms of every point within the cutoff.</summary>
    public Integer Gap
    {
        get
        {
            Integer bound = State.DualBound;
            return State.Scale.IsZero ? -bound
                : Cutoff.IsFinite && bound.IsFinite ? (State.Scale * Cutoff) - bound
                : Integer.Infinity;
        }
    }

    /// <summary>Replays steps up to the <c>close</c> that finds no case open.</summary>
    public void Run()
    {
        while (!IsFinished)
        {
            Keyword step = Reader.NextKeyword();
            Reader.Cancellation.ThrowIfCancellationRequested();
            CheckAllowed(step);
            replay.Ledger.Pass(Apply(step));
            replay.Ledger.Count(step);
        }
    }

    private void CheckAllowed(Keyword step)
    {
        if (step == Keyword.End)
        {
            throw new ProofException(Obligation.Branches, Cases.Count == 0
                ? "the proof ends before its last case is closed"
                : $"the proof ends inside the case opened at line {Cases.Peek().Line}");
        }

        if (State.IsContradictory && step != Keyword.Close)
        {
            throw new ProofException(Obligation.Structure, "the state is contradictory, so the step must be 'close'");
        }

        // Outside an entry, a leaf must answer for every assignment of its adhesion, at its full cutoff.
        if (leaf is { IsInEntry: false } && step is Keyword.Cutoff or Keyword.Reduce or Keyword.Tables)
        {
            throw new ProofException(Obligation.Leaves, "a leaf may take this step only inside an entry");
        }
    }

    /// <summary>Replays a step, and returns the obligation that it met.</summary>
    private Obligation Apply(Keyword step) => step switch
    {
        Keyword.Cutoff => CutoffRule.Apply(this),
        Keyword.Scale => MultiplierRule.Scale(this),
        Keyword.Dual => MultiplierRule.Dual(this),
        Keyword.Assume => CaseRule.Assume(this),
        Keyword.Close => CaseRule.Close(this),
        Keyword.Shrink => ShrinkRule.Apply(this),
        Keyword.Imply => ImplyRule.Apply(this),
        Keyword.Propagate => PropagateRule.Apply(this),
        Keyword.Row => RowRule.Apply(this),
        Keyword.Round => RoundRule.Apply(this),
        Keyword.Reduce => ReduceRule.Apply(this),
        Keyword.Proximity => ProximityRule.Apply(this),
        Keyword.Tables => TablesRule.Apply(this),
        Keyword.Entry => EntryRule.Open(this),
        _ => throw new ProofException(Obligation.Structure, "expected a step here, as the refutation is not finished"),
    };
}
