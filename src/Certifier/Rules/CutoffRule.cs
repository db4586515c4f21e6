using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// <c>cutoff T</c>. Sound because a lower cutoff only weakens what the proof ends up showing, and whatever held for
/// the points within the old cutoff holds for those within the new.
/// </summary>
internal static class CutoffRule
{
    public static Obligation Apply(Refutation proof)
    {
        Integer cutoff = proof.Reader.ReadInteger();
        if (cutoff > proof.Cutoff)
        {
            throw new ProofException(Obligation.Cutoffs, $"the cutoff may not rise from {proof.Cutoff} to {cutoff}");
        }

        proof.Cutoff = cutoff;
        return Obligation.Cutoffs;
    }
}
