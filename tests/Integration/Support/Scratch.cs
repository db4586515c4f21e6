namespace Certify.Tests.Integration;

/// <summary>A temporary folder outside the checkout. Its name has a space, to catch missing quotes.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("certify test ").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string CopyExample(string example, string? name = null) =>
        Write(name ?? example, File.ReadAllText(Repository.Example(example)));

    public void CopyExamples()
    {
        var examples = Directory.GetFiles(Repository.Example(""));
        foreach (var path in examples.Where(path => Path.GetExtension(path) != ".csproj"))
        {
            File.Copy(path, this[Path.GetFileName(path)]);
        }
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
