using System.Runtime.InteropServices;

namespace Certify.Vipr;

/// <summary>A reusable set of small integers, cleared in time proportional to its size.</summary>
internal sealed class IndexSet
{
    private readonly List<int> members = [];
    private bool[] present = [];

    public ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(members);

    /// <summary>Returns false if the index was there already.</summary>
    public bool Add(int index)
    {
        if (index >= present.Length)
        {
            Array.Resize(ref present, (2 * index) + 1);
        }

        if (present[index])
        {
            return false;
        }

        present[index] = true;
        members.Add(index);
        return true;
    }

    public void Clear()
    {
        foreach (int index in Members)
        {
            present[index] = false;
        }

        members.Clear();
    }
}
