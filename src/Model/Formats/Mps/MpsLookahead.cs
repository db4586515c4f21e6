namespace Certify.Model;

/// <summary>
/// In a large model nearly every look-up of a name misses the processor's caches, and one by one these misses are
/// most of the time spent reading. So the names of the coming lines are fetched together, which lets the misses
/// overlap. This changes no result.
/// </summary>
internal sealed class MpsLookahead(LineReader lines)
{
    private const int NamesThatFitInCache = 1 << 15;
    private const int LinesAtOnce = 128;

    private readonly int[] hashes = new int[2 * LinesAtOnce];
    private int coveredLine;

    /// <summary>Called at each record, with the table for the given field and for the one two further.</summary>
    public void Prepare(NameTable names, int field)
    {
        if (lines.Number > coveredLine && names.HashedCount > NamesThatFitInCache)
        {
            names.Prefetch(hashes.AsSpan(0, HashComingNames(field)));
        }
    }

    private int HashComingNames(int wanted)
    {
        ReadOnlySpan<byte> text = lines.Buffered;
        int count = 0;
        int field = 0;
        coveredLine = lines.Number;
        for (int at = 0; at < text.Length && coveredLine - lines.Number < LinesAtOnce && count < hashes.Length;)
        {
            int start = at;
            while (at < text.Length && text[at] > ' ')
            {
                at++;
            }

            if (at > start)
            {
                if (field == wanted || field == wanted + 2)
                {
                    hashes[count++] = NameTable.Hash(text[start..at]);
                }

                field++;
            }
            else if (text[at++] is (byte)'\n' or (byte)'\r' && field > 0)
            {
                field = 0;
                coveredLine++;
            }
        }

        return count;
    }
}
