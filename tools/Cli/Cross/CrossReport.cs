using System.Text.Json;
using Certify.Certifier.CrossSolve;

namespace Certify.Cli;

/// <summary>What the peers said. They can refute a claim, and never certify one.</summary>
internal sealed record CrossReport(IReadOnlyList<CrossResult> Results, ReadingResult? Reading)
{
    /// <summary>The first peer whose point, checked exactly, shows the claim to be false.</summary>
    public CrossResult? Refutation => Results.FirstOrDefault(result => result.Counterexample is not null);

    public bool Refutes => Refutation is not null;

    public static string Word(Peer peer) => peer switch
    {
        Peer.Z3 => "z3",
        Peer.CpSat => "cp-sat",
        Peer.Scip => "scip",
        _ => "highs",
    };

    public static string Word(Agreement agreement) => agreement switch
    {
        Agreement.Agrees => "agrees",
        Agreement.Disagrees => "disagrees",
        Agreement.Unavailable => "unavailable",
        _ => "inconclusive",
    };

    public string? DescribeRefutation() =>
        Refutation is { } result ? $"the claim is false: {Word(result.Peer)} {result.Detail}" : null;

    /// <summary>Writes <c>cross</c> and, if the file was read a second time, <c>reading</c>.</summary>
    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartArray("cross");
        foreach (var result in Results)
        {
            json.WriteStartObject();
            json.WriteString("solver", Word(result.Peer));
            json.WriteString("result", Word(result.Agreement));
            json.WriteString("detail", result.Detail);
            json.WriteBoolean("refutes", result.Counterexample is not null);
            json.WriteBoolean("peerError", result.PeerErred);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (Reading is not null)
        {
            json.WriteStartObject("reading");
            json.WriteString("result", Word(Reading.Agreement));
            json.WriteString("detail", Reading.Detail);
            json.WriteEndObject();
        }
    }

    public void WriteText(Terminal terminal)
    {
        foreach (var (index, result) in Results.Index())
        {
            terminal.Field(index == 0 ? "Cross" : "", $"{Word(result.Peer)} {Word(result.Agreement)}: {result.Detail}");
        }

        if (Reading is not null)
        {
            terminal.Field("Reading", $"{Word(Reading.Agreement)}: {Reading.Detail}");
        }
    }
}
