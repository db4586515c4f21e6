using System.Text;
using System.Text.Unicode;

namespace Certify.Model;

/// <summary>Turns the bytes of a name into text.</summary>
internal static class TextEncoding
{
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.Latin1.GetString(bytes);
}
