using System.Collections;
using System.Runtime.CompilerServices;

namespace Certify.Model;

/// <summary>
/// A list of <see cref="Integer"/> in a quarter of the room. Nearly every limit and coefficient is infinite or fits 32
/// bits, and those are held as they are; the first that does not brings in a second array. Large programs are bound by
/// memory, and the collector has no references to follow in the first.
/// </summary>
[CollectionBuilder(typeof(IntegerList), nameof(Of))]
internal sealed class IntegerList(int length) : IEnumerable<Integer>
{
    // The three least values of a slot are marks.
    public const int InWide = int.MinValue;
    private const int NegativeInfinity = int.MinValue + 1;
    private const int Infinity = int.MinValue + 2;

    private int[] narrow = length == 0 ? [] : new int[length];
    private Integer[]? wide;

    // Means nothing. A load whose value goes nowhere would be optimised away.
    private int prefetched;

    public IntegerList()
        : this(0)
    {
    }

    public int Length { get; private set; } = length;

    /// <summary>The values that there is room for.</summary>
    public int Capacity => narrow.Length;

    /// <summary>The value at an index below the length. Only one beyond the capacity is sure to throw.</summary>
    public Integer this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => narrow[index] is int slot and not InWide ? Widen(slot) : wide![index];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (wide is null && value.IsSmall && (long)value is > Infinity and <= int.MaxValue)
            {
                narrow[index] = unchecked((int)(long)value);
            }
            else
            {
                Store(index, value);
            }
        }
    }

    public static IntegerList Of(ReadOnlySpan<Integer> values)
    {
        var list = new IntegerList(values.Length);
        for (int index = 0; index < values.Length; index++)
        {
            list[index] = values[index];
        }

        return list;
    }

    /// <summary>The value of a slot that is not <see cref="InWide"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer Widen(int slot) =>
        slot > Infinity ? slot : slot == Infinity ? Integer.Infinity : Integer.NegativeInfinity;

    /// <summary>Brings a value into the cache, and does nothing else. In a short loop, the misses overlap.</summary>
    public int Prefetch(int index) => prefetched ^= narrow[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IntegerSpan Slice(int start, int count) =>
        new(narrow.AsSpan(start, count), wide is null ? default : wide.AsSpan(start, count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Integer value)
    {
        if (Length == narrow.Length)
        {
            SetCapacity((int)Math.Clamp(2L * Length, 4, Array.MaxLength));
        }

        this[Length++] = value;
    }

    public void AddRange(IntegerSpan values)
    {
        foreach (Integer value in values)
        {
            Add(value);
        }
    }

    /// <summary>Keeps only the first values, and the room of the others.</summary>
    public void Truncate(int count)
    {
        wide?.AsSpan(count..Length).Clear();
        Length = count;
    }

    /// <summary>Makes room for exactly this many values, which is no fewer than there are.</summary>
    public void SetCapacity(int capacity)
    {
        Array.Resize(ref narrow, capacity);
        if (wide is not null)
        {
            Array.Resize(ref wide, capacity);
        }
    }

    public IntegerList Copy() => Copy(Length);

    /// <summary>A copy of the first values.</summary>
    public IntegerList Copy(int count) => new(0) { narrow = narrow[..count], wide = wide?[..count], Length = count };

    /// <summary>Overwrites the first values with those of another list.</summary>
    public void CopyFrom(IntegerList source, int count)
    {
        Array.Copy(source.narrow, narrow, count);
        if (source.wide is not null)
        {
            Array.Copy(source.wide, wide ??= new Integer[narrow.Length], count);
        }
    }

    public IEnumerator<Integer> GetEnumerator()
    {
        for (int index = 0; index < Length; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Store(int index, Integer value)
    {
        int slot = !value.IsFinite ? (value.Sign > 0 ? Infinity : NegativeInfinity)
            : value.IsSmall && (long)value is > Infinity and <= int.MaxValue ? (int)(long)value
            : InWide;
        if (slot == InWide || narrow[index] == InWide)
        {
            (wide ??= new Integer[narrow.Length])[index] = slot == InWide ? value : default;
        }

        narrow[index] = slot;
    }
}
