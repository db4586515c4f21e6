namespace Certify.Tests.Properties;

/// <summary>A folder for one test. Its name would break a command that a shell had to parse.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("certify's $test; ").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
