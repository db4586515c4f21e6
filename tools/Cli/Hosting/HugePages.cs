using System.Runtime.InteropServices;

namespace Certify.Cli;

/// <summary>
/// Asks Linux to back the heap with 2 MB pages. A solve touches most of its memory only a few times, so with 4 kB
/// pages it spends up to a third of its time in page faults. No result depends on whether the request is granted.
/// </summary>
internal sealed class HugePages
{
    private const int PageSize = 2 << 20;
    private const int ReadAndWrite = 3;
    private const int UseHugePages = 14;
    private const int IncludeInDumps = 17;
    private const int CollapseNow = 25;

    private readonly nint start;
    private readonly nint length;

    private HugePages(nint start, nint length)
    {
        (this.start, this.length) = (start, length);

        // The collector opens its range and marks it for dumps 64 kB at a time, which leaves no room for a large page.
        if (Advise(start, length, UseHugePages) == 0 && Advise(start, length, IncludeInDumps) == 0)
        {
            _ = Protect(start, length, ReadAndWrite);
        }
    }

    // What a collection gives back to the system loses the advice, so it is repeated after each.
    ~HugePages() => _ = new HugePages(start, length);

    /// <summary>To be called first, while every object lies at the bottom of the heap's range.</summary>
    public static void Request()
    {
        if (OperatingSystem.IsLinux()
            && GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long range)
        {
            var first = GCHandle.Alloc(new object(), GCHandleType.Pinned);
            nint start = first.AddrOfPinnedObject() & -PageSize;
            first.Free();

            // The system refuses to open more than it has.
            long length = Math.Min(range / 4, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
            _ = new HugePages(start, (nint)length & -PageSize);
            _ = Advise(start, range > 0 ? PageSize : 0, CollapseNow);
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint length, int advice);

    [DllImport("libc", EntryPoint = "mprotect")]
    private static extern int Protect(nint start, nint length, int protection);
}
