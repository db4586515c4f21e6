using System.Diagnostics;

namespace Certify.Fuzzer;

/// <summary>A background thread, and the examination that it is busy with.</summary>
internal sealed class Worker
{
    private const int StackBytes = 16 << 20;

    private readonly Lock gate = new();
    private (Examination Exam, long Index)? current;
    private long since;
    private bool abandoned;

    public Worker(Action<Worker> work)
    {
        Thread = new Thread(() => work(this), StackBytes) { IsBackground = true };
        Thread.Start();
    }

    public Thread Thread { get; }

    public void Begin(Examination exam, long index)
    {
        lock (gate)
        {
            (current, since) = ((exam, index), Stopwatch.GetTimestamp());
        }
    }

    /// <exception cref="OperationCanceledException">The examination has been reported as a hang already.</exception>
    public void End()
    {
        lock (gate)
        {
            current = abandoned ? throw new OperationCanceledException() : null;
        }
    }

    /// <summary>Gives the present examination up and returns it, if it has taken longer than the limit.</summary>
    public (Examination Exam, long Index)? Abandon(TimeSpan limit)
    {
        lock (gate)
        {
            abandoned = current is not null && Stopwatch.GetElapsedTime(since) > limit;
            return abandoned ? current : null;
        }
    }
}
