namespace Certify.Cli;

/// <summary>Every command, in the order of the help. Only the one that runs is built, which keeps start-up short.</summary>
internal static class CommandList
{
    public static IReadOnlyList<CommandEntry> All { get; } =
    [
        new("solve", () => new SolveCommand()),
        new("check", () => new CheckCommand()),
        new("audit", () => new AuditCommand()),
        new("check-td", () => new CheckDecompositionCommand()),
        new("generate", () => new GenerateCommand()),
        new("fuzz", () => new FuzzCommand()),
        new("check-vipr", () => new CheckViprCommand()),
    ];
}

internal sealed record CommandEntry(string Name, Func<CertifyCommand> Create);
