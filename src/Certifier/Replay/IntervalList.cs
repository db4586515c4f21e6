using System.Runtime.CompilerServices;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>A list of intervals. The two limits of each lie side by side, so one cache miss brings both.</summary>
internal sealed class IntervalList(int count = 0)
{
    private readonly IntegerList limits = new(2 * count);

    public int Count => limits.Length / 2;

    public int Capacity => limits.Capacity / 2;

    public Interval this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(limits[2 * index], limits[(2 * index) + 1]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (limits[2 * index], limits[(2 * index) + 1]) = (value.Lower, value.Upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Interval interval)
    {
        limits.Add(interval.Lower);
        limits.Add(interval.Upper);
    }

    public void Prefetch(int index) => limits.Prefetch(2 * index);

    public void Truncate(int length) => limits.Truncate(2 * length);

    public void ReleaseSpareRoom() => SpareRoom.Release(limits);
}
