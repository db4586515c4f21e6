namespace Certify.Model;

/// <summary>A section may hold several named sets of values, as alternatives. The first one counts.</summary>
internal sealed class MpsSetFilter(string section, LineReader lines, WarningLog warnings)
{
    private byte[]? first;

    public bool Accepts(ReadOnlySpan<byte> set)
    {
        first ??= set.ToArray();
        if (set.SequenceEqual(first))
        {
            return true;
        }

        if (warnings.Count(Oddity.SecondSet))
        {
            warnings.Describe(
                Oddity.SecondSet,
                lines.Number,
                $"this line of the {section} set {Quote.Of(set)} is ignored, since only the first set, "
                + $"{Quote.Of(first)}, counts; some solvers merge the sets");
        }

        return false;
    }
}
