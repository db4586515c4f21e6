using Certify.Model;

namespace Certify.Tests.Model;

public sealed class FileTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("certify").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Write_WhenTheWriterThrows_KeepsTheOldFileAndLeavesNothing()
    {
        string path = Path.Combine(folder, "kept");
        File.WriteAllText(path, "old");

        Assert.Throws<TimeoutException>(() => AtomicFile.WriteText(path, output =>
        {
            output.Write("new");
            throw new TimeoutException();
        }));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder));
    }

    [Theory]
    [InlineData("a.lp.gz", "Minimize", true)]
    [InlineData("new/folder/a.LP", "Minimize", false)]
    [InlineData("a.mps", "NAME", false)]
    public void Write_ByExtension_ChoosesFormatAndCompression(string name, string firstLine, bool gzipped)
    {
        string path = Path.Combine(folder, name);

        LinearModel.Parse("min x end").Write(path);

        using var text = new StreamReader(InputFile.Open(path));
        Assert.Equal(firstLine, text.ReadLine());
        Assert.Equal(gzipped, File.ReadAllBytes(path)[0] == 0x1F);
        Assert.Equal(path, LinearModel.Read(path).SourcePath);
    }

    [Theory]
    [InlineData("missing.lp", "no such file")]
    [InlineData(".", "it is a folder, not a file")]
    public void Open_NoFile_SaysWhy(string name, string cause) =>
        Assert.Equal(cause, Assert.Throws<InputException>(() => InputFile.Open(Path.Combine(folder, name))).Cause);

    [Fact]
    public void Unwrap_PastTheLimit_IsRefused()
    {
        byte[] packed = ModelFileTests.Gzip(new byte[100_001]);
        InputFile.Unwrap(new MemoryStream(packed), "z", 100_001).CopyTo(Stream.Null);

        Stream limited = InputFile.Unwrap(new MemoryStream(packed), "z", 100_000);

        Assert.Contains("100000 bytes", Assert.Throws<InputException>(() => limited.CopyTo(Stream.Null)).Cause);
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(9, "the gzip data is truncated")]
    [InlineData(400_000, "the gzip data is truncated")]
    public void Open_LargeArchive_IsReadAheadWithItsFaults(int missing, string cause)
    {
        byte[] bytes = new byte[1_500_000];
        new Random(1).NextBytes(bytes);
        string path = Path.Combine(folder, "large.gz");
        File.WriteAllBytes(path, ModelFileTests.Gzip(bytes)[..^missing]);
        var copy = new MemoryStream();

        using Stream text = Assert.IsType<ReadAheadStream>(InputFile.Open(path));
        var fault = (InputException)Record.Exception(() => text.CopyTo(copy));

        Assert.Equal(cause, fault?.Cause ?? "");
        Assert.True(bytes.AsSpan().StartsWith(copy.ToArray()));
        Assert.InRange(copy.Length, missing == 0 ? bytes.Length : 1_000_000, bytes.Length);
    }

    [Fact]
    public void Open_LargeArchiveThatIsLeftEarly_ClosesTheFile()
    {
        var source = new MemoryStream(new byte[8 << 20]);
        var ahead = new ReadAheadStream(source);
        Assert.Equal(0, ahead.ReadByte());

        ahead.Dispose();

        Assert.False(source.CanRead);
    }

    [Fact]
    public void Unwrap_WrongChecksum_IsRefused()
    {
        byte[] packed = ModelFileTests.Gzip("min x end"u8.ToArray());
        packed[^6] ^= 1;

        Assert.Equal("the gzip data is corrupt", Assert.Throws<InputException>(() => Sample.Read(packed)).Cause);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(512)]
    public void Unwrap_PaddedWithZeros_IsWhole(int padding) =>
        Assert.Single(Sample.Read([.. ModelFileTests.Gzip("min x end"u8.ToArray()), .. new byte[padding]]).Variables);
}
