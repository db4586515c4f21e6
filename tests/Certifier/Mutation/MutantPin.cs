using System.Reflection;

namespace Certify.Tests.Certifier;

/// <summary>
/// Stryker's code reads the active mutant's number from a mapped file at every mutated expression, which is most of
/// the time that a test takes. This has it read once, and keep that number until the pin is disposed of.
/// </summary>
internal sealed class MutantPin : IDisposable
{
    private static readonly Type Control =
        typeof(TraceChecker).Assembly.GetTypes().FirstOrDefault(type => type.Name == "MutantControl");

    private static readonly FieldInfo FilePath =
        Control?.GetField("_cachedMutantFilePath", BindingFlags.NonPublic | BindingFlags.Static);

    private readonly object path;

    public MutantPin()
    {
        Control?.GetMethod("IsActive").Invoke(null, [0]);
        path = FilePath?.GetValue(null);
        FilePath?.SetValue(null, "");
    }

    public void Dispose() => FilePath?.SetValue(null, path);
}
