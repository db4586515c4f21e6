using System.Runtime.CompilerServices;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>A list of intervals, held as its lower limits and its upper limits.</summary>
internal sealed class IntervalList(IntegerList lower, IntegerList upper)
{
    public IntervalList()
        : this([], [])
    {
    }

    public IntegerList Lower => lower;

    public IntegerList Upper => upper;

    public int Count => lower.Length;

    public Interval this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(lower[index], upper[index]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (lower[index], upper[index]) = (value.Lower, value.Upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Interval limits)
    {
        lower.Add(limits.Lower);
        upper.Add(limits.Upper);
    }

    public void Truncate(int count)
    {
        lower.Truncate(count);
        upper.Truncate(count);
    }

    public void ReleaseSpareRoom()
    {
        SpareRoom.Release(lower);
        SpareRoom.Release(upper);
    }
}
