using System.IO.Compression;
using System.Text;

namespace Certify.Tests.Vipr;

public sealed class ViprCheckerTests
{
    public static TheoryData<string> Valid => Samples.Names("Certificates", "valid");

    public static TheoryData<string> Forged => Samples.Names("Certificates", "forged");

    public static TheoryData<string> Unreadable => Samples.Names("Certificates", "unreadable");

    private static string Branching => Samples.Certificate("valid", "branching");

    [Theory]
    [MemberData(nameof(Valid))]
    public void Check_ValidCertificate_ProvesItsValues(string name)
    {
        string text = Samples.Certificate("valid", name);

        ViprResult result = Samples.Check(text);

        Assert.Null(result.Failure);
        Assert.Equal(Verdict.Certified, result.Verdict);
        Assert.Equal(
            Samples.Expectation(text),
            $"{result.Status} {result.Objective?.ToString() ?? "-"} {result.Bound?.ToString() ?? "-"}",
            ignoreCase: true);
    }

    [Theory]
    [MemberData(nameof(Forged))]
    public void Check_ForgedCertificate_IsRefutedForItsDefect(string name)
    {
        string text = Samples.Certificate("forged", name);
        string[] expected = Samples.Expectation(text).Split(": ", 2);

        ViprResult result = Samples.Check(text);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Equal(expected[0], result.Failure.Step);
        Assert.Contains(expected[1], result.Failure.Message);
        Assert.Equal(expected[0], Assert.Single(result.Checks, check => !check.Passed).Name);
        Assert.Null(result.Bound);
    }

    [Theory]
    [MemberData(nameof(Unreadable))]
    public void Check_UnreadableCertificate_NamesLineAndCause(string name)
    {
        string text = Samples.Certificate("unreadable", name);
        string[] expected = Samples.Expectation(text).Split(": ", 2);

        var fault = Assert.Throws<InputException>(() => Samples.Check(text));

        Assert.Equal(expected[0], $"{fault.Line}");
        Assert.Contains(expected[1], fault.Cause);
    }

    [Fact]
    public void Check_ValidCertificate_CountsEachObligation() => Assert.Equal(
        ["solution 1", "asm 2", "lin 1", "uns 1", "relation 1"],
        Samples.Check(Branching).Checks.Select(check => $"{check.Name} {check.Count}"));

    [Fact]
    public void Check_InvalidDerivation_NamesItsLine()
    {
        ViprResult result = Samples.Check(Branching.Replace("3 -2", "3 -3"));

        Assert.Equal(19, result.Failure.Line);
        Assert.StartsWith("'absurd': ", result.Failure.Message);
        Assert.Equal(2, result.Derivations);
    }

    [Fact]
    public void Check_EveryTruncation_IsUnreadable()
    {
        string text = Branching.TrimEnd();
        for (int length = 0; length < text.Length; length++)
        {
            Assert.Throws<InputException>(() => Samples.Check(text[..length]));
        }
    }

    [Fact]
    public void Check_SavedOnWindowsAndGzipped_IsCertified()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes("\uFEFF" + Branching.Replace("\n", "\r\n")));
        }

        packed.Position = 0;
        Assert.Equal(Verdict.Certified, ViprChecker.Check(packed).Verdict);
    }

    [Fact]
    public void Check_LongChain_FitsOnlyIfRowsAreFreed()
    {
        var limits = new ViprLimits { HeldBytes = 1 << 20 };

        Assert.Equal(20_001, Check(Chain(index => index + 1), limits).Derivations);
        Assert.Contains("limit of 1 MiB", Assert.Throws<InputException>(() => Check(Chain(_ => -1), limits)).Cause);
    }

    [Fact]
    public void Check_PastTheLimitOnWords_IsRefused() => Assert.Contains(
        "limit of 50000 bytes",
        Assert.Throws<InputException>(() => Samples.Check(Branching + new string('7', 200_000))).Cause);

    [Fact]
    public void Check_PastTheLimitOnDenominators_IsRefused() => Assert.Contains(
        "limit of 64 bits",
        Assert.Throws<InputException>(() =>
            Check(Samples.Certificate("valid", "huge-multipliers"), new ViprLimits { DenominatorBits = 64 })).Cause);

    [Fact]
    public void Check_Cancelled_Throws() => Assert.Throws<OperationCanceledException>(() =>
        ViprChecker.Check(Samples.Stream(Branching), cancellation: new CancellationToken(canceled: true)));

    [Fact]
    public void IsCertificate_TellsCertificatesFromOtherFiles()
    {
        Assert.True(ViprChecker.IsCertificate(Samples.PathOf("Certificates", "valid", "comment-without-space.vipr")));
        Assert.False(ViprChecker.IsCertificate(Samples.PathOf("Certify.Tests.Vipr.deps.json")));
        Assert.False(ViprChecker.IsCertificate(Samples.PathOf("Certify.Vipr.dll")));
    }

    private static ViprResult Check(string text, ViprLimits limits) =>
        ViprChecker.Check(Samples.Stream(text), null, "chain", limits, CancellationToken.None);

    private static string Chain(Func<int, int> lastUse)
    {
        string start = Samples.Certificate("valid", "rounding").Replace("DER 1", "DER 20001");
        return start + string.Concat(Enumerable.Range(4, 20_000)
            .Select(index => $"copy G 2  2  0 1  1 1 {{ lin 1  {index - 1} 1 }} {lastUse(index)}\n"));
    }
}
