namespace Certify.Model;

/// <summary>
/// A stream between some bytes before it and some after. It puts back what was read to detect a format, which works
/// on a pipe too. No one read mixes two of the three parts.
/// </summary>
internal sealed class FramedStream(ReadOnlyMemory<byte> head, Stream body, ReadOnlyMemory<byte> tail = default)
    : ForwardStream
{
    public bool BodyEnded { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (!head.IsEmpty || buffer.IsEmpty)
        {
            return Take(ref head, buffer);
        }

        int count = BodyEnded ? 0 : body.Read(buffer);
        BodyEnded = count == 0;
        return BodyEnded ? Take(ref tail, buffer) : count;
    }

    protected override void Dispose(bool disposing)
    {
        body.Dispose();
        base.Dispose(disposing);
    }

    private static int Take(ref ReadOnlyMemory<byte> source, Span<byte> buffer)
    {
        int count = Math.Min(source.Length, buffer.Length);
        source.Span[..count].CopyTo(buffer);
        source = source[count..];
        return count;
    }
}
