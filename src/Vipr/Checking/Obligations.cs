using Certify.Certifier;

namespace Certify.Vipr;

/// <summary>What a certificate has to meet. The names, in lower case, are part of the output.</summary>
internal enum Obligation
{
    Model,
    Solution,
    Asm,
    Lin,
    Rnd,
    Uns,
    Sol,
    Relation,
}

/// <summary>A certificate is well formed, but does not meet the obligation in hand.</summary>
internal sealed class UnmetObligationException(string message, int? line = null) : Exception(message)
{
    /// <summary>The line at fault, if it is not where the obligation began.</summary>
    public int? Line => line;
}

/// <summary>Counts the obligations as they are taken up, and knows which one is in hand.</summary>
internal sealed class Obligations
{
    private readonly long[] counts = new long[(int)Obligation.Relation + 1];
    private Obligation current;
    private int currentLine;
    private string? subject;

    public void Begin(Obligation obligation, int line, string? name = null)
    {
        counts[(int)obligation]++;
        current = obligation;
        currentLine = line;
        subject = name;
    }

    public ProofFailure Describe(UnmetObligationException fault) => new(
        fault.Line ?? currentLine,
        NameOf(current),
        subject is null ? fault.Message : $"{Model.Quote.Of(subject)}: {fault.Message}");

    public List<CheckOutcome> Outcomes(bool failed)
    {
        List<CheckOutcome> outcomes = [];
        for (var obligation = Obligation.Model; obligation <= Obligation.Relation; obligation++)
        {
            if (counts[(int)obligation] is long count and > 0)
            {
                outcomes.Add(new CheckOutcome(NameOf(obligation), !failed || obligation != current, count));
            }
        }

        return outcomes;
    }

    private static string NameOf(Obligation obligation) => obligation.ToString().ToLowerInvariant();
}
