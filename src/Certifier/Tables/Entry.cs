namespace Certify.Certifier;

/// <summary>The least known cost of a packed vector of weights. Entries are ordered by cost.</summary>
internal readonly record struct Entry(long Weight, long Cost) : IComparable<Entry>
{
    public int CompareTo(Entry other) => Cost.CompareTo(other.Cost);
}
