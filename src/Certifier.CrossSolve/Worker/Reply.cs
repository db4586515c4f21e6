namespace Certify.Certifier.CrossSolve;

/// <summary>The child's answer to one request. The payload, if any, is a point or a reading.</summary>
internal sealed record Reply(PeerStatus Status, string Detail, byte[]? Payload = null)
{
    public TimeSpan Elapsed { get; init; }

    public BinaryReader? Body => Payload is null ? null : new BinaryReader(new MemoryStream(Payload));

    public static string OutOfTime(TimeSpan limit) => $"no answer within {limit.TotalSeconds:0.###} s";

    public static Reply Parse(string line)
    {
        using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(line[Protocol.Marker.Length..])));
        var reply = new Reply((PeerStatus)reader.ReadInt32(), reader.ReadString())
        {
            Elapsed = TimeSpan.FromTicks(reader.ReadInt64()),
        };
        return reader.ReadBoolean() ? reply with { Payload = reader.ReadBytes(reader.ReadInt32()) } : reply;
    }

    public string ToLine() => Protocol.Marker + Convert.ToBase64String(Protocol.Encode(writer =>
    {
        writer.Write((int)Status);
        writer.Write(Detail);
        writer.Write(Elapsed.Ticks);
        writer.Write(Payload is not null);
        if (Payload is not null)
        {
            writer.Write(Payload.Length);
            writer.Write(Payload);
        }
    }));
}
