using System.Security.Cryptography;
using Certify.Certifier;
using Certify.Model;

namespace Certify.Audit;

/// <summary>Everything that a report shows, for an audit or for the replay of a trace.</summary>
internal sealed record ReportContent
{
    public required LinearModel Model { get; init; }

    public required Verdict Verdict { get; init; }

    /// <summary>The verdict's exact grounds, as the command line prints them.</summary>
    public required string Summary { get; init; }

    public required IReadOnlyList<ReportedFile> Files { get; init; }

    /// <summary>The words of a command line that reaches the verdict again.</summary>
    public required IReadOnlyList<string> Command { get; init; }

    public required string Version { get; init; }

    public IReadOnlyList<PeerOpinion> Opinions { get; init; } = [];

    public CheckResult? Replay { get; init; }

    /// <summary>Another replayed proof, whose decomposition is drawn if <see cref="Replay"/> has none.</summary>
    public CheckResult? Illustration { get; init; }

    /// <summary>Null in the report of a trace, like <see cref="Solution"/>.</summary>
    public AuditResult? Audit { get; init; }

    public SolutionFile? Solution { get; init; }

    public IReadOnlyList<CheckOutcome> Checks => Audit?.Checks ?? Replay?.Checks ?? [];
}

/// <summary>What another solver said.</summary>
internal sealed record PeerOpinion(string Solver, string Result, string Detail);

/// <summary>A file that the verdict rests on, and what it is.</summary>
internal sealed record ReportedFile(string Role, string Path)
{
    /// <summary>The hash of the bytes as stored, or null for a pipe, which cannot be read again.</summary>
    public string? Sha256()
    {
        if (new FileInfo(Path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        using FileStream file = InputFile.OpenRaw(Path);
        return file.CanSeek ? Convert.ToHexStringLower(SHA256.HashData(file)) : null;
    }
}
