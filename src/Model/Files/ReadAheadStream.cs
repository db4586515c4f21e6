using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Certify.Model;

/// <summary>
/// Reads a stream on a second thread, a few blocks ahead, so that a large file is gunzipped while it is parsed. A fault
/// is thrown where the reader would have met it.
/// </summary>
internal sealed class ReadAheadStream : ForwardStream
{
    private const int BlockBytes = 1 << 18;
    private const int Blocks = 4;

    private readonly Stream source;
    private readonly Thread thread;
    private readonly BlockingCollection<byte[]> empty = [];
    private readonly BlockingCollection<ArraySegment<byte>> filled = [];
    private ArraySegment<byte> rest;
    private ExceptionDispatchInfo? fault;

    public ReadAheadStream(Stream source)
    {
        this.source = source;
        for (int count = 0; count < Blocks; count++)
        {
            empty.Add(new byte[BlockBytes]);
        }

        thread = new Thread(Fill) { IsBackground = true };
        thread.Start();
    }

    public override int Read(Span<byte> buffer)
    {
        while (rest.Count == 0)
        {
            if (rest.Array is byte[] spent)
            {
                empty.Add(spent);
            }

            if (!filled.TryTake(out rest, Timeout.Infinite))
            {
                fault?.Throw();
                return 0;
            }
        }

        int count = Math.Min(buffer.Length, rest.Count);
        rest.AsSpan(0, count).CopyTo(buffer);
        rest = rest[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        empty.CompleteAdding();
        thread.Join();
        source.Dispose();
        base.Dispose(disposing);
    }

    private void Fill()
    {
        try
        {
            foreach (byte[] block in empty.GetConsumingEnumerable())
            {
                int count = source.Read(block);
                if (count == 0)
                {
                    break;
                }

                filled.Add(new ArraySegment<byte>(block, 0, count));
            }
        }
        catch (Exception exception)
        {
            fault = ExceptionDispatchInfo.Capture(exception);
        }

        filled.CompleteAdding();
    }
}
