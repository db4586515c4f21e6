using System.Globalization;
using System.Numerics;

namespace Certify.Tests.Certifier;

public class WordReaderTests
{
    [Fact]
    public void ReadInteger_EveryLengthAndSeparator_ReadsTheValue()
    {
        var random = new Random(1);
        string[] words =
        [
            .. Enumerable.Range(0, 3000).Select(index => (random.Next(2) == 0 ? "-" : "")
                + new string(random.GetItems("0123456789999".AsSpan(), 1 + (index % 41)))),
        ];
        string[] blanks = [" ", " ", "  ", "\t"];
        string text = "start" + string.Concat(words.Select(word => blanks[random.Next(4)] + word));
        WordReader reader = Start(text);

        foreach (string word in words)
        {
            Assert.Equal(BigInteger.Parse(word, CultureInfo.InvariantCulture), (BigInteger)reader.ReadInteger());
        }

        Assert.False(reader.NextLine());
    }

    [Theory]
    [InlineData("-")]
    [InlineData("--1")]
    [InlineData("+1")]
    [InlineData("1-")]
    [InlineData("1e3")]
    [InlineData("1.0")]
    [InlineData("12#")]
    [InlineData("123456789012345678x")]
    public void ReadInteger_OtherWord_IsRefused(string word)
    {
        WordReader reader = Start($"start {word} and enough further words to fill the line\n");

        InputException fault = Assert.Throws<InputException>(() => reader.ReadInteger());

        Assert.Equal($"text(1): expected an integer, but found '{word}'", fault.Message);
    }

    private static WordReader Start(string text)
    {
        var reader = new WordReader(Traces.Stream(text), "text", '#');
        reader.NextLine();
        reader.ReadWord("the first word");
        return reader;
    }
}
