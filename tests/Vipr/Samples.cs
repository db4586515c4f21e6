using System.Text;

namespace Certify.Tests.Vipr;

/// <summary>
/// The files beside the tests. The first line of a certificate is a comment that says what to expect.
/// </summary>
internal static class Samples
{
    public static string PathOf(params string[] parts) => Path.Combine([AppContext.BaseDirectory, .. parts]);

    public static TheoryData<string> Names(params string[] folder) =>
        [.. Directory.GetFiles(PathOf(folder)).Select(Path.GetFileNameWithoutExtension).Distinct().Order()];

    public static string Certificate(string kind, string name) =>
        File.ReadAllText(PathOf("Certificates", kind, name + ".vipr"));

    public static string Expectation(string certificate) => certificate[2..certificate.IndexOf('\n')];

    public static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));

    public static ViprResult Check(string certificate, LinearModel model = null) =>
        ViprChecker.Check(Stream(certificate), model);
}
