using Certify.Model;

namespace Certify.Solver.Proofs;

/// <summary>
/// The steps that a search expects its proof to begin with, for another thread to read while they are written. It
/// shares the chunks of the logs that it follows. If the search ends with another proof, the draft is abandoned.
/// </summary>
internal sealed class ProofDraft : IDisposable
{
    // Waking the reader for each line would cost the search more than writing it, so the reader looks for itself.
    private const int PollMilliseconds = 1;

    private readonly object gate = new();
    private readonly CancellationTokenSource abandonment = new();
    private ChunkList text = new();
    private bool isClosed;

    /// <summary>Called once, on the search's thread, when there is something to follow.</summary>
    public Action? Begun { get; set; }

    public CancellationToken Abandoned => abandonment.Token;

    /// <summary>Counts the calls of <see cref="Restart"/>.</summary>
    public int Edition { get; private set; }

    /// <summary>Goes on with all that this log holds and will hold.</summary>
    public void Follow(ProofLog log)
    {
        log.ShareWith(this);
        (Action? begun, Begun) = (Begun, null);
        begun?.Invoke();
    }

    public void Add(ArraySegment<byte> chunk)
    {
        lock (gate)
        {
            if (!isClosed)
            {
                text.Add(chunk);
            }
        }
    }

    /// <summary>The text so far, to come back to.</summary>
    public ChunkList Mark()
    {
        lock (gate)
        {
            return text.Copy();
        }
    }

    /// <summary>Begins a new edition with the text of a mark. A stream of the old one ends where it is.</summary>
    public void Restart(ChunkList mark)
    {
        lock (gate)
        {
            (text, Edition) = isClosed ? (text, Edition) : (mark.Copy(), Edition + 1);
        }
    }

    /// <summary>Ends with the rest of the proof if the draft is its beginning, and is abandoned otherwise.</summary>
    public void Complete(ProofLog? proof)
    {
        lock (gate)
        {
            if (!isClosed && (proof is null || !text.TryExtendTo(proof.Text)))
            {
                abandonment.Cancel();
            }

            isClosed = true;
            Monitor.Pulse(gate);
        }
    }

    public void Abandon() => Complete(null);

    /// <summary>The present edition from its start, as a stream that waits for more steps or for the end.</summary>
    public (Stream Steps, int Edition) Open()
    {
        lock (gate)
        {
            return (new Reader(this, text), Edition);
        }
    }

    public void Dispose() => abandonment.Dispose();

    private sealed class Reader(ProofDraft draft, ChunkList text) : ForwardStream
    {
        private readonly Stream unread = text.Open();

        public override int Read(Span<byte> buffer)
        {
            lock (draft.gate)
            {
                int count = 0;
                while (draft.text == text && (count = unread.Read(buffer)) == 0 && !draft.isClosed)
                {
                    Monitor.Wait(draft.gate, PollMilliseconds);
                }

                return count;
            }
        }
    }
}
