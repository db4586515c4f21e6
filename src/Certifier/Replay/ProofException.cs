namespace Certify.Certifier;

/// <summary>A step that is well formed but invalid. It ends the replay, and never leaves this assembly.</summary>
internal sealed class ProofException(Obligation obligation, string message) : Exception(message)
{
    public Obligation Obligation => obligation;

    /// <summary>The line at fault, or null if it is the one that was read last.</summary>
    public ProofFailure? Place { get; private set; }

    public ProofException At(int line, string step)
    {
        Place = new ProofFailure(line, step, Message);
        return this;
    }
}
