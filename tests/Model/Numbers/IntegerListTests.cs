using Certify.Model;

namespace Certify.Tests.Model;

public class IntegerListTests
{
    // The edges include the three least values of 32 bits, which the list uses as marks.
    private static readonly Integer[] Values =
        [0, Integer.Infinity, Integer.NegativeInfinity, .. IntegerTests.Edges.Select(value => (Integer)value)];

    [Fact]
    public void Indexer_AnyValueOverAnyOther_GivesItBack()
    {
        foreach (var (old, value) in Values.SelectMany(old => Values.Select(value => (old, value))))
        {
            IntegerList list = [7, old, -7];
            list[1] = value;

            Assert.Equal([7, value, -7], list.ToArray());
            Assert.Equal([value, -7], list[1..].ToArray());
        }
    }

    [Fact]
    public void RandomOperations_AgreeWithAPlainList()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            IntegerList list = [];
            List<Integer> plain = [];
            Integer Draw() => random.Next(8) == 0 ? Values[random.Next(Values.Length)] : random.Next(-9, 9);
            for (int step = 0; step < 40; step++)
            {
                int count = random.Next(plain.Count + 1);
                Integer[] drawn = [.. Enumerable.Range(0, count + 1).Select(_ => Draw())];
                switch (random.Next(5))
                {
                    case 0:
                        list.Truncate(count);
                        plain = plain[..count];
                        break;
                    case 1:
                        list.CopyFrom([.. drawn], count);
                        plain = [.. drawn[..count], .. plain[count..]];
                        break;
                    case 2:
                        (list, plain) = (list.Copy(count), plain[..count]);
                        break;
                    case 3:
                        list.SetCapacity(list.Length + count);
                        break;
                    default:
                        list.AddRange(drawn);
                        plain.AddRange(drawn);
                        break;
                }

                Assert.Equal(plain, list);
            }
        }
    }

    [Theory]
    [InlineData(1L)]
    [InlineData(1L << 40)]
    public void Slice_ReadPastItsEnd_Throws(long value)
    {
        IntegerList list = [value, value, value];

        Assert.Throws<IndexOutOfRangeException>(() => list[..2][2]);
    }

    [Fact]
    public void SequenceEqual_ComparesValuesAndLengths()
    {
        IntegerList list = [1, 2, 1, 2, 3];

        Assert.True(list[..2].SequenceEqual(list[2..4]));
        Assert.False(list[..2].SequenceEqual(list[1..3]));
        Assert.False(list[..2].SequenceEqual(list[2..]));
        Assert.False(list[2..].SequenceEqual(list[..2]));
    }
}
