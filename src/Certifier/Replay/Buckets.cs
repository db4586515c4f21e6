namespace Certify.Certifier;

/// <summary>The numbers 0, 1, ... grouped by a key, each group increasing: a counting sort.</summary>
internal sealed class Buckets
{
    private readonly int[] start;
    private readonly int[] items;

    /// <summary>Groups by <c>keys[item]</c>, which is below the count. A negative key leaves the item out.</summary>
    public Buckets(ReadOnlySpan<int> keys, int count)
    {
        start = new int[count + 1];
        foreach (int key in keys)
        {
            if (key >= 0)
            {
                start[key]++;
            }
        }

        for (int key = 0; key < count; key++)
        {
            start[key + 1] += start[key];
        }

        items = new int[start[count]];
        for (int item = keys.Length - 1; item >= 0; item--)
        {
            if (keys[item] >= 0)
            {
                items[--start[keys[item]]] = item;
            }
        }
    }

    public ReadOnlySpan<int> this[int key] => items.AsSpan(start[key], start[key + 1] - start[key]);
}
