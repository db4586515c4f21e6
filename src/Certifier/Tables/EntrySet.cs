using System.Numerics;

namespace Certify.Certifier;

/// <summary>
/// The least cost of each weight within each of some numbered groups: a hash table that is emptied and used again.
/// Entries stay in the order in which they came, so no result depends on the hash.
/// </summary>
internal sealed class EntrySet(TableMeter meter)
{
    // Random, so that a trace cannot aim at collisions.
    private static readonly ulong Mixer = (ulong)Random.Shared.NextInt64() | 1;

    private Entry[] entries = [];
    private int[] groups = [];

    // Open addressing over the first 2·capacity slots, each 0 or one more than an index of an entry.
    private int[] slots = [];
    private int capacity;
    private int shift;

    public int Count { get; private set; }

    public Span<Entry> Entries => entries.AsSpan(0, Count);

    public ReadOnlySpan<int> Groups => groups.AsSpan(0, Count);

    /// <summary>Empties the set, and makes room for about this many entries.</summary>
    public void Reset(int expected)
    {
        meter.Hold(-Count);
        Count = 0;
        Resize(expected);
    }

    public void Offer(int group, Entry entry)
    {
        if (Count == capacity)
        {
            Resize(Count + 1);
        }

        ref int slot = ref SlotOf(group, entry.Weight);
        if (slot == 0)
        {
            meter.Hold(1);
            entries[Count] = entry;
            groups[Count] = group;
            slot = ++Count;
        }
        else if (entry.Cost < entries[slot - 1].Cost)
        {
            entries[slot - 1] = entry;
        }
    }

    private ref int SlotOf(int group, long weight)
    {
        ulong hash = unchecked(((ulong)weight + ((ulong)group * Mixer)) * 0x9E3779B97F4A7C15);
        int index = (int)(unchecked((hash ^ (hash >> 32)) * Mixer) >> shift);
        while (slots[index] != 0 && (entries[slots[index] - 1].Weight != weight || groups[slots[index] - 1] != group))
        {
            index = (index + 1) & ((2 * capacity) - 1);
        }

        return ref slots[index];
    }

    private void Resize(int least)
    {
        capacity = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(least, 4));
        shift = 63 - BitOperations.Log2((uint)capacity);
        if (entries.Length < capacity)
        {
            Array.Resize(ref entries, capacity);
            Array.Resize(ref groups, capacity);
            slots = new int[2 * capacity];
        }

        Array.Clear(slots, 0, 2 * capacity);
        for (int index = 0; index < Count; index++)
        {
            SlotOf(groups[index], entries[index].Weight) = index + 1;
        }
    }
}
