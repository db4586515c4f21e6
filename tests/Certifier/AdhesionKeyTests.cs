namespace Certify.Tests.Certifier;

public class AdhesionKeyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1L << 8)]
    [InlineData(1L << 32)]
    [InlineData((1L << 32) + 1)]
    [InlineData((1L << 40) + (1L << 8))]
    [InlineData(1L << 50)]
    public void GetHashCode_EvenlySpacedKeys_RarelyCollide(long step)
    {
        HashSet<int> hashes =
            [.. Enumerable.Range(0, 4096).Select(index => new AdhesionKey(index * step).GetHashCode())];

        // The seed is random, and a collision of two runs costs up to 256 hashes.
        Assert.InRange(hashes.Count, 3000, 4096);
    }
}
