using Certify.Model;

namespace Certify.Solver.Proofs;

/// <summary>A text made of pieces of arrays, which other texts may share. What it holds never changes.</summary>
internal sealed class ChunkList
{
    private readonly List<ArraySegment<byte>> chunks = [];

    public long Length { get; private set; }

    public IReadOnlyList<ArraySegment<byte>> Chunks => chunks;

    public void Add(ArraySegment<byte> chunk)
    {
        Length += chunk.Count;
        if (chunks is [.., { Array: byte[] array } last]
            && array == chunk.Array && last.Offset + last.Count == chunk.Offset)
        {
            chunks[^1] = new ArraySegment<byte>(array, last.Offset, last.Count + chunk.Count);
        }
        else if (chunk.Count > 0)
        {
            chunks.Add(chunk);
        }
    }

    public ChunkList Copy()
    {
        var copy = new ChunkList();
        chunks.ForEach(copy.Add);
        return copy;
    }

    /// <summary>Takes on the rest of a text that begins with this one. False if it does not.</summary>
    public bool TryExtendTo(ChunkList whole)
    {
        var theirs = new Reader(whole.chunks);
        foreach (ArraySegment<byte> chunk in chunks)
        {
            for (ArraySegment<byte> rest = chunk; rest.Count > 0;)
            {
                ArraySegment<byte> part = theirs.Take(rest.Count);
                if (part.Count == 0 || !rest.AsSpan().StartsWith(part))
                {
                    return false;
                }

                rest = rest[part.Count..];
            }
        }

        while (Length < whole.Length)
        {
            Add(theirs.Take(int.MaxValue));
        }

        return true;
    }

    /// <summary>A stream from the start. At the end it gives nothing, until more is added.</summary>
    public Stream Open() => new Reader(chunks);

    private sealed class Reader(List<ArraySegment<byte>> chunks) : ForwardStream
    {
        private int index;
        private int taken;

        public ArraySegment<byte> Take(int most)
        {
            if (index + 1 < chunks.Count && taken == chunks[index].Count)
            {
                (index, taken) = (index + 1, 0);
            }

            ArraySegment<byte> rest = chunks.Count == 0 ? ArraySegment<byte>.Empty : chunks[index][taken..];
            taken += Math.Min(most, rest.Count);
            return rest[..Math.Min(most, rest.Count)];
        }

        public override int Read(Span<byte> buffer)
        {
            ArraySegment<byte> part = Take(buffer.Length);
            part.AsSpan().CopyTo(buffer);
            return part.Count;
        }
    }
}
