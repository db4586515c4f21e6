using System.Text;
using Certify.Model;

namespace Certify.Tests.Model;

public class NameTableTests
{
    [Theory]
    [InlineData("r", 0, 1)]
    [InlineData("r", 98, 1)]
    [InlineData("R", 1, 3)]
    [InlineData("", 7, 2)]
    [InlineData("x1", 999_999_990, 1)]
    public void TryAdd_CountingNamesAndThenLookalikes_AgreesWithADictionary(string prefix, int first, int width)
    {
        var random = new Random(first);
        string Numbered(string start, int number, int digits) => start + $"{number}".PadLeft(digits, '0');
        string Lookalike() =>
            Numbered(random.Next(4) == 0 ? "s" : prefix, Math.Abs(first + random.Next(-5, 130)), random.Next(1, 5));
        var table = new NameTable();
        var expected = new Dictionary<string, int>();
        for (int step = 0; step < 2000; step++)
        {
            string name = step < 110 ? Numbered(prefix, first + step, width) : Lookalike();
            string probe = Lookalike();

            Assert.Equal(expected.GetValueOrDefault(probe, -1), table.Find(probe));
            bool isNew = table.TryAdd(Encoding.UTF8.GetBytes(name), out int index);
            Assert.Equal(expected.TryAdd(name, expected.Count), isNew);
            Assert.Equal((expected[name], name), (index, table[index]));
        }
    }
}
