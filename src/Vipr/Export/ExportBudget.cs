namespace Certify.Vipr;

/// <summary>
/// Stops an export that is cancelled, or that grows past what a checker would read or memory would hold.
/// </summary>
internal sealed class ExportBudget(string traceName, ViprLimits limits, CancellationToken cancellation)
{
    private const int CallsBetweenLooks = 1024;

    private readonly long heapBytes = Math.Min(limits.HeldBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
    private long calls;

    public void Check(long bytesWritten = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        if (bytesWritten > limits.ExportedBytes)
        {
            throw TooLarge($"the certificate would exceed the limit of {limits.ExportedBytes >> 20} MiB");
        }

        // The second, exact look allows for a margin, so that a heap near the limit is not collected again and again.
        if (calls++ % CallsBetweenLooks == 0
            && GC.GetTotalMemory(forceFullCollection: false) > heapBytes
            && GC.GetTotalMemory(forceFullCollection: true) > heapBytes / 4 * 3)
        {
            throw TooLarge($"the export would need more than the limit of {heapBytes >> 20} MiB of memory");
        }
    }

    private Model.InputException TooLarge(string cause) => new(traceName, 0, cause);
}
