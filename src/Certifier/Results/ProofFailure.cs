namespace Certify.Certifier;

/// <summary>Where a proof goes wrong.</summary>
/// <param name="Line">The line of the trace or decomposition, counted from 1.</param>
/// <param name="Step">The keyword of that line.</param>
/// <param name="Message">What is wrong with it.</param>
public sealed record ProofFailure(int Line, string Step, string Message)
{
    /// <summary>The failure as one line of text.</summary>
    public override string ToString() => $"line {Line}, {Step}: {Message}";
}
