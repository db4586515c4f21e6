using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// A bag's table. It has a numbered <i>group</i> of entries for each assignment of the adhesion that has any. The
/// entries gather in a set until <see cref="Finish"/> stores them.
/// </summary>
internal sealed class Table(EntrySet gathered, TableMeter meter)
{
    public const int NoGroup = -1;

    private readonly Dictionary<AdhesionKey, int> groups = [];
    private Entry[] entries = [];
    private int[] start = [];
    private long[] least = [];
    private bool isSorted;

    /// <summary>The span of the vertices that are owned in the bag's subtree.</summary>
    public long Span { get; init; }

    public int Count => entries.Length;

    /// <summary>The group of an assignment, given by <see cref="RowGraph.KeyOf"/>, or <see cref="NoGroup"/>.</summary>
    public int Find(Integer key) => groups.TryGetValue(new AdhesionKey(key), out int group) ? group : NoGroup;

    /// <summary>The number that the next new group will get.</summary>
    public int NextGroup => groups.Count;

    public void AddGroup(Integer key)
    {
        meter.Hold(meter.Heft);
        groups.Add(new AdhesionKey(key), NextGroup);
    }

    /// <summary>Stores the gathered entries. Sorting by cost pays only if they will be joined many times.</summary>
    public void Finish(bool sort)
    {
        start = new int[groups.Count + 1];
        least = new long[groups.Count];
        Array.Fill(least, long.MaxValue);
        entries = new Entry[gathered.Count];
        isSorted = sort;
        var members = new Buckets(gathered.Groups, groups.Count);
        ReadOnlySpan<Entry> source = gathered.Entries;
        int stored = 0;
        for (int group = 0; group < groups.Count; group++)
        {
            foreach (int member in members[group])
            {
                entries[stored++] = source[member];
                least[group] = Math.Min(least[group], source[member].Cost);
            }

            start[group + 1] = stored;
            if (sort)
            {
                EntriesOf(group).Sort();
            }
        }

        gathered.Reset(0);
        meter.Hold(Count);
    }

    public long LeastCost(int group) => least[group];

    public Span<Entry> EntriesOf(int group) => entries.AsSpan(start[group], start[group + 1] - start[group]);

    /// <summary>Entries of a group that include all those within a cost.</summary>
    public Span<Entry> EntriesWithin(int group, long cost)
    {
        Span<Entry> all = EntriesOf(group);
        int count = isSorted ? 0 : all.Length;
        while (count < all.Length && all[count].Cost <= cost)
        {
            count++;
        }

        return all[..count];
    }

    public void Free() => meter.Hold(-Count - (groups.Count * meter.Heft));
}
