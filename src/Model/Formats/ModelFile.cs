namespace Certify.Model;

/// <summary>Chooses the reader or writer for a model file.</summary>
internal static class ModelFile
{
    public static LinearModel Read(string path) => throw new InputException(path, 0, "no reader for this format");

    public static LinearModel Parse(string text) => Read(text);

    public static void Write(LinearModel model, string path) =>
        throw new InputException(path, 0, $"no writer for {model.Name}");
}
