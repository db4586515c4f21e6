namespace Certify.Model;

/// <summary>A list whose items can be changed in place.</summary>
internal sealed class GrowingArray<T>
    where T : struct
{
    private T[] items = [];

    public int Count { get; private set; }

    public Span<T> Span => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    /// <summary>Appends the item and returns its index.</summary>
    public int Add(T item)
    {
        if (Count == items.Length)
        {
            Grow(1);
        }

        items[Count] = item;
        return Count++;
    }

    public void AddRange(ReadOnlySpan<T> range)
    {
        if (range.Length > items.Length - Count)
        {
            Grow(range.Length);
        }

        range.CopyTo(items.AsSpan(Count));
        Count += range.Length;
    }

    public GrowingArray<T> Copy() => new() { items = Span.ToArray(), Count = Count };

    private void Grow(int extra)
    {
        long doubled = Math.Clamp(2L * items.Length, 16, Array.MaxLength);

        // Pages that are never written cost no memory, as long as nothing clears them.
        T[] larger = GC.AllocateUninitializedArray<T>(Math.Max(Count + extra, (int)doubled));
        Array.Copy(items, larger, Count);
        items = larger;
    }
}
