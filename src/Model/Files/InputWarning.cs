namespace Certify.Model;

/// <summary>Something in a file that was accepted, but that another program might read differently.</summary>
/// <param name="File">The path of the file, or a name for input that came from memory.</param>
/// <param name="Line">The line, counted from 1, or 0 for the file as a whole.</param>
/// <param name="Message">What was found and how it was read.</param>
public sealed record InputWarning(string File, int Line, string Message)
{
    /// <summary>The warning as <c>file(line): message</c>.</summary>
    public override string ToString() => InputException.Locate(File, Line, Message);
}
