namespace Certify.Model;

/// <summary>Opens any input. Every failure, then or while gunzipping, is an <see cref="InputException"/>.</summary>
internal static class InputFile
{
    public const long MaxDecompressedBytes = 8L << 30;

    // A smaller one is gunzipped in less time than a thread takes to start.
    private const int LargeArchiveBytes = 1 << 18;

    /// <summary>The file's bytes, gunzipped if they are gzip. The stream is unbuffered and cannot seek.</summary>
    public static Stream Open(string path)
    {
        FileStream file = OpenRaw(path);
        try
        {
            Stream text = Unwrap(file, path);
            bool isLarge = file.CanSeek && file.Length > LargeArchiveBytes;
            return text is GunzipStream && isLarge ? new ReadAheadStream(text) : text;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The same for a second reading. Null for a pipe, which has no size and is read only once.</summary>
    public static Stream? OpenAgain(string path)
    {
        var file = new FileInfo(path);
        file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return file is { Exists: true, Length: > 0 } ? Open(path) : null;
    }

    /// <summary>Opens the file for the length of one call, and names it in any failure to read.</summary>
    public static T Read<T>(string path, Func<Stream, T> read)
        where T : class
    {
        try
        {
            using Stream stream = Open(path);
            return read(stream);
        }
        catch (IOException fault)
        {
            throw new InputException(path, 0, "cannot be read: " + fault.Message, fault);
        }
    }

    /// <summary>The file's bytes as they are.</summary>
    public static FileStream OpenRaw(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                _ when Directory.Exists(path) => "it is a folder, not a file",
                UnauthorizedAccessException => "permission denied",
                _ => "cannot be read: " + fault.Message,
            };
            throw new InputException(path, 0, cause, fault);
        }
    }

    /// <summary>Gunzips the stream if it is gzip. Disposing of the result disposes of the stream.</summary>
    public static Stream Unwrap(Stream stream, string name, long limit = MaxDecompressedBytes)
    {
        byte[] start = new byte[6];
        ReadOnlyMemory<byte> head = start.AsMemory(0, stream.ReadAtLeast(start, start.Length, false));
        string? archive = head.Span switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or an Excel workbook",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41] => "compressed with bzip2",
            [0xFD, (byte)'7', (byte)'z', ..] => "compressed with xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "compressed with zstd",
            _ => null,
        };
        if (archive is not null)
        {
            throw new InputException(name, 0, $"it is {archive}; only plain and gzipped text can be read");
        }

        return head.Span is [0x1F, 0x8B, ..]
            ? new GunzipStream(head, stream, name, limit)
            : new FramedStream(head, stream);
    }
}
