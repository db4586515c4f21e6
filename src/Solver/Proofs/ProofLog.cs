using System.Buffers.Text;
using System.Text;
using Certify.Model;

namespace Certify.Solver.Proofs;

/// <summary>
/// The text of proof steps, in memory. Logs are joined by sharing their chunks, so a proof is put together from a
/// common start, the last round and its leaves without copying.
/// </summary>
internal sealed class ProofLog
{
    private const int LargestChunk = 1 << 20;
    private const int LongestSmallNumber = 22;

    private readonly ChunkList finished = new();
    private byte[] chunk = [];
    private int start;
    private int position;
    private ProofDraft? draft;

    public long Length => finished.Length + position - start;

    public ChunkList Text
    {
        get
        {
            Finish();
            return finished;
        }
    }

    /// <summary>The least version of the trace format that has all these steps.</summary>
    public int Version { get; private set; } = 1;

    /// <summary>The largest decomposition that these steps hold, for the statistics.</summary>
    public DecompositionSize LargestDecomposition { get; private set; }

    public void NoteDecomposition(DecompositionSize size)
    {
        if (size.Vertices > LargestDecomposition.Vertices)
        {
            LargestDecomposition = size;
        }
    }

    public void Line(string text) => Step(text).End();

    public ProofLog Step(string name)
    {
        Reserve(name.Length);
        position += Encoding.ASCII.GetBytes(name, chunk.AsSpan(position));
        return this;
    }

    /// <summary>Like <see cref="Step(string)"/>, for a step that version 1 may lack.</summary>
    public ProofLog Step(Keyword keyword)
    {
        NeedsVersion(TraceReader.VersionOf(keyword));
        return Step(TraceReader.Spell(keyword));
    }

    public void NeedsVersion(int version) => Version = Math.Max(Version, version);

    /// <summary>Sets the proof to refute "the objective is below this", unless that is +∞.</summary>
    public void Target(ExtendedRational target)
    {
        if (target.Finite is Rational { IsInteger: true } whole)
        {
            Step("cutoff").Number(whole.Top - 1).End();
        }
        else if (target.IsFinite)
        {
            Step(Keyword.Below).Word(target.ToString()).End();
        }
    }

    public ProofLog Word(string word) => Put(' ').Step(word);

    public ProofLog Number(Integer value) => Put(' ').Digits(value);

    public ProofLog Numbers(IntegerSpan values)
    {
        foreach (Integer value in values)
        {
            Number(value);
        }

        return this;
    }

    public ProofLog Variable(int variable) => Put(' ').Put('x').Digits(variable);

    public ProofLog Row(int row) => Put(' ').Put('r').Digits(row);

    public ProofLog Form(int form, int variableCount) =>
        form < variableCount ? Variable(form) : Row(form - variableCount);

    public void End()
    {
        Put('\n');
        if (draft is not null)
        {
            Finish();
        }
    }

    /// <summary>Gives the draft what is here, and from now on each line as it ends.</summary>
    public void ShareWith(ProofDraft reader)
    {
        foreach (ArraySegment<byte> part in Text.Chunks)
        {
            reader.Add(part);
        }

        draft = reader;
    }

    /// <summary>Adds what the other log holds now.</summary>
    public void Append(ProofLog other)
    {
        Finish();
        foreach (ArraySegment<byte> part in other.Text.Chunks)
        {
            Keep(part);
        }

        Version = Math.Max(Version, other.Version);
        NoteDecomposition(other.LargestDecomposition);
    }

    public Stream Open() => Text.Open();

    public void CopyTo(Stream target) => Open().CopyTo(target);

    private ProofLog Put(char letter)
    {
        Reserve(1);
        chunk[position++] = (byte)letter;
        return this;
    }

    private ProofLog Digits(Integer value)
    {
        if (!value.IsSmall)
        {
            return Step(value.ToString());
        }

        Reserve(LongestSmallNumber);
        Utf8Formatter.TryFormat((long)value, chunk.AsSpan(position), out int written);
        position += written;
        return this;
    }

    private void Reserve(int count)
    {
        if (chunk.Length - position < count)
        {
            Grow(count);
        }
    }

    private void Grow(int count)
    {
        Finish();
        chunk = new byte[Math.Max(count, Math.Clamp(2 * chunk.Length, 256, LargestChunk))];
        start = position = 0;
    }

    private void Finish()
    {
        if (position > start)
        {
            Keep(new ArraySegment<byte>(chunk, start, position - start));
            start = position;
        }
    }

    private void Keep(ArraySegment<byte> part)
    {
        finished.Add(part);
        draft?.Add(part);
    }
}
