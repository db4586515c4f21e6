using Certify.Model;

namespace Certify.Solver.Proofs;

/// <summary>
/// The steps that a search expects its proof to begin with, for another thread to read while they are written. It
/// shares the chunks of the logs that it follows. If the search ends with another proof, the draft is abandoned.
/// </summary>
internal sealed class ProofDraft : ForwardStream
{
    // Waking the reader for each line would cost the search more than writing it, so the reader looks for itself.
    private const int PollMilliseconds = 1;

    private readonly ChunkList text = new();
    private readonly Stream unread;
    private readonly CancellationTokenSource abandonment = new();
    private bool isClosed;

    public ProofDraft() => unread = text.Open();

    /// <summary>Called once, on the search's thread, when there is something to follow.</summary>
    public Action? Begun { get; set; }

    public CancellationToken Abandoned => abandonment.Token;

    /// <summary>Goes on with all that this log holds and will hold.</summary>
    public void Follow(ProofLog log)
    {
        log.ShareWith(this);
        (Action? begun, Begun) = (Begun, null);
        begun?.Invoke();
    }

    public void Add(ArraySegment<byte> chunk)
    {
        lock (text)
        {
            if (!isClosed)
            {
                text.Add(chunk);
            }
        }
    }

    /// <summary>Ends with the rest of the proof if the draft is its beginning, and is abandoned otherwise.</summary>
    public void Complete(ProofLog? proof)
    {
        lock (text)
        {
            if (!isClosed && (proof is null || !text.TryExtendTo(proof.Text)))
            {
                abandonment.Cancel();
            }

            isClosed = true;
            Monitor.Pulse(text);
        }
    }

    public void Abandon() => Complete(null);

    /// <summary>Waits for more steps, or for the end.</summary>
    public override int Read(Span<byte> buffer)
    {
        lock (text)
        {
            int count;
            while ((count = unread.Read(buffer)) == 0 && !isClosed)
            {
                Monitor.Wait(text, PollMilliseconds);
            }

            return count;
        }
    }

    protected override void Dispose(bool disposing)
    {
        abandonment.Dispose();
        base.Dispose(disposing);
    }
}
