using System.IO.Compression;

namespace Certify.Model;

/// <summary>Decompresses gzip, and refuses data that is corrupt, cut short or past a limit on its size.</summary>
internal sealed class GunzipStream : ForwardStream
{
    // GZipStream ends quietly where its input is cut short. So one more gzip member follows the input, holding this
    // byte alone: it comes out only if everything before it was whole.
    private const byte Sentinel = 0xA5;

    private static readonly byte[] SentinelMember =
    [
        0x1F, 0x8B, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x03, 0x5B,
        0x0A, 0x00, 0xEA, 0xB8, 0xBE, 0x74, 0x01, 0x00, 0x00, 0x00,
    ];

    private readonly FramedStream source;
    private readonly GZipStream inflater;
    private readonly string name;
    private readonly long limit;
    private long total;
    private bool ended;

    public GunzipStream(ReadOnlyMemory<byte> head, Stream rest, string name, long limit)
    {
        source = new FramedStream(head, rest, SentinelMember);
        inflater = new GZipStream(source, CompressionMode.Decompress);
        this.name = name;
        this.limit = limit;
    }

    public override int Read(Span<byte> buffer)
    {
        if (ended || buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            int count = inflater.Read(buffer);
            if (source.BodyEnded)
            {
                ended = count == 1 && buffer[0] == Sentinel && inflater.Read(buffer) == 0;
                return ended ? 0 : throw Damaged(null);
            }

            total += count;
            return total <= limit
                ? count
                : throw new InputException(name, 0, $"it decompresses to more than the limit of {limit} bytes");
        }
        catch (InvalidDataException fault)
        {
            throw Damaged(fault);
        }
    }

    protected override void Dispose(bool disposing)
    {
        inflater.Dispose();
        source.Dispose();
        base.Dispose(disposing);
    }

    private InputException Damaged(Exception? fault) =>
        new(name, 0, source.BodyEnded ? "the gzip data is truncated" : "the gzip data is corrupt", fault);
}
