using System.Runtime.CompilerServices;

namespace Certify.Model;

/// <summary>A read-only view of integers: a part of an <see cref="IntegerList"/>, or of an array.</summary>
internal readonly ref struct IntegerSpan
{
    // Empty for an array.
    private readonly ReadOnlySpan<int> narrow;
    private readonly ReadOnlySpan<Integer> wide;

    public IntegerSpan(ReadOnlySpan<int> narrow, ReadOnlySpan<Integer> wide)
    {
        this.narrow = narrow;
        this.wide = wide;
    }

    public int Length => narrow.IsEmpty ? wide.Length : narrow.Length;

    public bool IsEmpty => Length == 0;

    public Integer this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => unchecked((uint)index < (uint)narrow.Length) && narrow[index] != IntegerList.InWide
            ? IntegerList.Widen(narrow[index])
            : wide[index];
    }

    public static implicit operator IntegerSpan(Integer[] values) => new(default, values);

    public static implicit operator IntegerSpan(ReadOnlySpan<Integer> values) => new(default, values);

    public static implicit operator IntegerSpan(IntegerList values) => values.Slice(0, values.Length);

    public bool SequenceEqual(IntegerSpan other)
    {
        int same = 0;
        while (same < Math.Min(Length, other.Length) && this[same] == other[same])
        {
            same++;
        }

        return same == Length && same == other.Length;
    }

    public Integer[] ToArray()
    {
        var values = new Integer[Length];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = this[index];
        }

        return values;
    }

    public Enumerator GetEnumerator() => new(this);

    public ref struct Enumerator(IntegerSpan values)
    {
        private readonly IntegerSpan values = values;
        private int index = -1;

        public readonly Integer Current => values[index];

        public bool MoveNext() => ++index < values.Length;
    }
}
