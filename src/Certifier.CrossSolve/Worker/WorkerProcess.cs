using System.ComponentModel;
using System.Diagnostics;

namespace Certify.Certifier.CrossSolve;

/// <summary>The parent's end of the child process. Whatever becomes of the child, a request gets a reply.</summary>
internal sealed class WorkerProcess(Func<ProcessStartInfo> command) : IDisposable
{
    // A peer is told its limit, and has this much longer to start, to stop and to hand its point over.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestLimit = TimeSpan.FromDays(20);

    private Process? process;
    private volatile string? lastComplaint;

    public Reply Exchange(RequestKind kind, TimeSpan limit, Action<BinaryWriter> body, CancellationToken cancellation)
    {
        if (limit <= TimeSpan.Zero || cancellation.IsCancellationRequested)
        {
            return new(PeerStatus.Limit, limit <= TimeSpan.Zero ? "no time was left" : "interrupted");
        }

        limit = limit < LongestLimit ? limit : LongestLimit;
        try
        {
            process ??= Start();
        }
        catch (Exception exception) when (exception is Win32Exception or FileNotFoundException)
        {
            return new(PeerStatus.Unavailable, exception.Message);
        }

        var child = process;
        var conversation = Task.Factory.StartNew(
            () => Converse(child, kind, limit, body),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        var deadline = (int)((limit * 1.05) + Grace).TotalMilliseconds;
        var hasEnded = WaitHandle.WaitAny(
            [((IAsyncResult)conversation).AsyncWaitHandle, cancellation.WaitHandle], deadline) == 0;
        if (hasEnded && conversation.GetAwaiter().GetResult() is { } reply)
        {
            return reply;
        }

        var exitCode = Stop();
        return cancellation.IsCancellationRequested ? new(PeerStatus.Limit, "interrupted")
            : hasEnded ? new(PeerStatus.Failed, $"crashed with exit code {exitCode}. {lastComplaint}".TrimEnd())
            : new(PeerStatus.Limit, $"{Reply.OutOfTime(limit)}, and had to be stopped") { Elapsed = limit };
    }

    public void Dispose() => Stop();

    /// <summary>Sends a request and waits for the reply; null if the child is lost.</summary>
    private static Reply? Converse(Process child, RequestKind kind, TimeSpan limit, Action<BinaryWriter> body)
    {
        var (input, output) = (child.StandardInput.BaseStream, child.StandardOutput);
        var request = Protocol.Encode(writer =>
        {
            writer.Write((int)kind);
            writer.Write(limit.Ticks);
            body(writer);
        });
        try
        {
            input.Write(Protocol.Encode(writer => writer.Write(request.Length)));
            input.Write(request);
            input.Flush();
            while (output.ReadLine() is { } line)
            {
                if (line.StartsWith(Protocol.Marker, StringComparison.Ordinal))
                {
                    return Reply.Parse(line);
                }
            }

            return null;
        }
        catch (Exception exception) when (exception is IOException or FormatException or ObjectDisposedException)
        {
            return null;
        }
    }

    private Process Start()
    {
        var start = command();
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        var child = Process.Start(start)!;
        lastComplaint = null;
        child.ErrorDataReceived += (_, line) => lastComplaint = line.Data ?? lastComplaint;
        child.BeginErrorReadLine();
        return child;
    }

    private int? Stop()
    {
        using var child = process;
        process = null;
        child?.Kill();
        return child is not null && child.WaitForExit(Grace) ? child.ExitCode : null;
    }
}
