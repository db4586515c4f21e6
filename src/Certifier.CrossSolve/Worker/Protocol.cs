namespace Certify.Certifier.CrossSolve;

internal enum RequestKind
{
    Z3,
    CpSat,
    Scip,
    Highs,
    Read,
}

/// <summary>
/// Requests go to the child's standard input: a length, then a kind, a time limit and a body. Replies share standard
/// output with whatever a native library prints, so each is one marked line of Base64 and other lines are ignored.
/// </summary>
internal static class Protocol
{
    public const string Marker = "certify-reply:";

    public static byte[] Encode(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        return bytes.ToArray();
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadInt32()];
        for (var index = 0; index < items.Length; index++)
        {
            items[index] = read();
        }

        return items;
    }
}
