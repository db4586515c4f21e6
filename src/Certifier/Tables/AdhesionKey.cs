using Certify.Model;

namespace Certify.Certifier;

/// <summary>The result of <see cref="RowGraph.KeyOf"/>, with a hash that no trace can make collide.</summary>
/// <remarks>
/// The hash of a 64-bit integer is the exclusive or of its halves, which is 0 for every key of two equal 32-bit values.
/// Lookups among such keys would take linear time, and count as one operation each.
/// </remarks>
internal readonly record struct AdhesionKey(Integer Value)
{
    public override int GetHashCode()
    {
        if (!Value.IsSmall)
        {
            return Value.GetHashCode();
        }

        // HashCode has a random seed. The lowest byte bypasses it, so that a run of keys stays together in memory.
        long key = (long)Value;
        return unchecked(HashCode.Combine((int)(key >> 8), (int)(key >> 40)) + (byte)key);
    }
}
