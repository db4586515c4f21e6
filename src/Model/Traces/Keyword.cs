namespace Certify.Model;

/// <summary>The word that starts a line of a trace. <see cref="TraceReader.Spell"/> gives its spelling.</summary>
internal enum Keyword
{
    // The commonest come first, since words are tried in this order.
    Dual,
    Assume,
    Close,
    Propagate,
    Imply,
    Bag,
    Choice,
    Scale,
    Shrink,
    Cutoff,
    Entry,
    Leaf,
    Row,
    Round,
    Reduce,
    Tables,
    Tracked,
    Relaxed,
    EndTables,
    Proximity,
    Columns,
    Transversal,
    Centre,
    CertifyTrace,
    Model,
    Claim,
    Objective,
    Bound,
    Point,
    Ray,
    Proof,
    End,
}
