using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace Certify.Model;

/// <summary>
/// Numbers distinct names in the order they are added. Millions of names are held as UTF-8 in one array and found by
/// open addressing; a string is made only when somebody asks for one.
/// </summary>
internal sealed class NameTable
{
    // Differs from run to run, so that no file can be prepared to collide. No result depends on it.
    private static readonly ulong Seed = unchecked((ulong)Environment.TickCount64 * 0x9E3779B97F4A7C15);

    private GrowingArray<byte> text = new();
    private GrowingArray<int> ends = new();

    // The names from the first on, for as long as they count upwards. Only those after them are hashed.
    private NumberedNames numbered;

    // Each slot is 0, or a name's hash in the high half and its index plus one in the low half.
    private long[] slots = new long[64];

    public int Count => ends.Count;

    public int HashedCount => Count - numbered.Count;

    public string this[int index] => TextEncoding.Decode(BytesOf(index));

    public ReadOnlySpan<byte> BytesOf(int index) => text.Span[(index == 0 ? 0 : ends[index - 1])..ends[index]];

    /// <summary>The index of the name, or −1.</summary>
    public int Find(string name) => Find(Encoding.UTF8.GetBytes(name));

    /// <summary>The index of the name, or −1.</summary>
    public int Find(ReadOnlySpan<byte> name) =>
        numbered.Find(name) is int index and >= 0 ? index
        : HashedCount == 0 ? -1
        : IndexIn(slots[SlotOf(name, Hash(name))]);

    /// <summary>The same, but quicker if the name is the one found last time, or the one after it.</summary>
    public int FindNear(ReadOnlySpan<byte> name, int last)
    {
        for (int index = Math.Max(last, 0); index <= last + 1 && index < Count; index++)
        {
            if (BytesOf(index).SequenceEqual(name))
            {
                return index;
            }
        }

        return Find(name);
    }

    /// <summary>Adds the name unless it is there already, and gives its index either way.</summary>
    public bool TryAdd(ReadOnlySpan<byte> name, out int index)
    {
        if (HashedCount == 0 && numbered.TryAppend(name))
        {
            index = Store(name);
            return true;
        }

        index = numbered.Find(name);
        if (index >= 0)
        {
            return false;
        }

        int hash = Hash(name);
        int slot = SlotOf(name, hash);
        if (slots[slot] != 0)
        {
            index = IndexIn(slots[slot]);
            return false;
        }

        index = Store(name);
        slots[slot] = ((long)hash << 32) | (long)(index + 1);
        if (HashedCount > slots.Length / 3 * 2)
        {
            Grow();
        }

        return true;
    }

    /// <summary>Brings what look-ups of these hashes will read into the cache. It overwrites the hashes.</summary>
    /// <returns>A meaningless value that depends on every load, so that none is optimised away.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public long Prefetch(Span<int> hashes)
    {
        // Within each pass no load waits for another.
        long loaded = 0;
        int mask = slots.Length - 1;
        foreach (int hash in hashes)
        {
            loaded ^= slots[hash & mask];
        }

        foreach (ref int item in hashes)
        {
            int slot = item & mask;
            while (slots[slot] != 0 && slots[slot] >> 32 != item)
            {
                slot = (slot + 1) & mask;
            }

            item = Math.Max(IndexIn(slots[slot]), 0);
        }

        foreach (ref int item in hashes)
        {
            item = ends[item];
        }

        foreach (int end in hashes)
        {
            loaded ^= text[end - 1];
        }

        return loaded;
    }

    /// <summary>Frees the hash table. Names can still be read, but no longer found or added.</summary>
    public void DropLookup() => slots = [];

    public NameTable Copy() =>
        new() { text = text.Copy(), ends = ends.Copy(), numbered = numbered, slots = (long[])slots.Clone() };

    public static int Hash(ReadOnlySpan<byte> name)
    {
        unchecked
        {
            ulong state = Seed + (ulong)name.Length;
            for (; name.Length >= 8; name = name[8..])
            {
                state = Mix(state ^ BinaryPrimitives.ReadUInt64LittleEndian(name));
            }

            ulong tail = 0;
            foreach (byte letter in name)
            {
                tail = (tail << 8) | letter;
            }

            return (int)(Mix(Mix(state ^ tail)) >> 33);
        }
    }

    private static int IndexIn(long slot) => (int)(slot & int.MaxValue) - 1;

    private static ulong Mix(ulong value) => unchecked((value ^ (value >> 32)) * 0xD6E8FEB86659FD93);

    private int Store(ReadOnlySpan<byte> name)
    {
        text.AddRange(name);
        return ends.Add(text.Count);
    }

    private int SlotOf(ReadOnlySpan<byte> name, int hash)
    {
        int mask = slots.Length - 1;
        for (int slot = hash & mask; ; slot = (slot + 1) & mask)
        {
            long held = slots[slot];
            if (held == 0 || (held >> 32 == hash && BytesOf(IndexIn(held)).SequenceEqual(name)))
            {
                return slot;
            }
        }
    }

    private void Grow()
    {
        long[] larger = new long[slots.Length * 2];
        int mask = larger.Length - 1;
        foreach (long held in slots)
        {
            if (held != 0)
            {
                int slot = (int)(held >> 32) & mask;
                while (larger[slot] != 0)
                {
                    slot = (slot + 1) & mask;
                }

                larger[slot] = held;
            }
        }

        slots = larger;
    }
}
