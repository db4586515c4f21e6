using System.Text;

namespace Certify.Model;

/// <summary>Chooses the reader for a model by its content, and the writer by the file's name.</summary>
internal static class ModelFile
{
    public static LinearModel Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return InputFile.Read(path, stream => Read(stream, path));
    }

    public static LinearModel Parse(string text) => Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), null);

    public static LinearModel Read(Stream stream, string? path)
    {
        using var lines = new LineReader(stream, path ?? "model");
        var draft = new ModelDraft(lines);
        if (StartsLikeMps(lines, draft))
        {
            new MpsReader(lines, draft).Read();
        }
        else
        {
            new LpReader(lines, draft).Read();
        }

        return draft.ToModel(path);
    }

    public static void Write(LinearModel model, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        bool asLp = path.EndsWith(".lp", StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(".lp.gz", StringComparison.OrdinalIgnoreCase);
        AtomicFile.WriteText(path, output => Write(model, output, asLp));
    }

    public static void Write(LinearModel model, TextWriter output, bool asLp)
    {
        if (asLp)
        {
            new LpWriter(model, output).Write();
        }
        else
        {
            new MpsWriter(model, output).Write();
        }
    }

    /// <summary>Passes the opening comments of either format, and stops before the first other line.</summary>
    private static bool StartsLikeMps(LineReader lines, ModelDraft draft)
    {
        while (lines.MoveNext())
        {
            ReadOnlySpan<byte> line = lines.Current.TrimBlanks();
            if (line.IsEmpty || line[0] is (byte)'*' or (byte)'\\' or (byte)'#')
            {
                ReadComment(line, lines.Number, draft);
                continue;
            }

            if (line.StartsWith("/*"u8) || line.StartsWith("//"u8))
            {
                throw lines.Fault(LpReader.OtherDialect);
            }

            lines.Repeat();
            var fields = MpsFields.Split(line);
            return MpsSections.Named(fields[0]) != MpsSection.None;
        }

        throw new InputException(lines.File, 0, "the file holds no model: it is empty, or all comments");
    }

    private static void ReadComment(ReadOnlySpan<byte> line, int number, ModelDraft draft)
    {
        ReadOnlySpan<byte> text = line.IsEmpty ? line : line[1..].TrimBlanks();
        if (text.StartsWith("Problem name:"u8))
        {
            draft.Tables.Name = TextEncoding.Decode(text["Problem name:"u8.Length..].TrimBlanks());
        }
        else if (text.IsWord("sense:maximize"u8))
        {
            draft.MaximizeCommentLine = number;
        }
    }
}
