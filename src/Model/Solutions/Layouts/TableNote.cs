namespace Certify.Model;

/// <summary>A line among names and values that states the objective or the status, in some program's words.</summary>
internal sealed record TableNote(string? Objective, ClaimedStatus? Status)
{
    private static readonly char[] Padding = [' ', '\t', '=', ':', ';', ',', '|', '"', '#'];

    private static readonly string[] ObjectiveLabels =
        ["objective function value", "objective value", "objective_value", "objective", "objval", "obj"];

    private static readonly string[] StatusLabels = ["solution status", "model status", "status"];

    private static readonly string[] BareStatuses =
    [
        "optimal", "feasible", "infeasible", "infeas", "integer infeasible", "unbounded", "infeasible or unbounded",
        "model is infeasible", "problem is infeasible", "model is unbounded", "model is infeasible or unbounded",
        "no solution", "no solution available",
    ];

    public static TableNote? Parse(string line)
    {
        string text = string.Join(' ', line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Trim(Padding);
        if (After(text, ObjectiveLabels) is string value && LocalNumbers.LooksNumeric(value))
        {
            return new TableNote(value, null);
        }

        if (After(text, StatusLabels) is string words && !LocalNumbers.LooksNumeric(words))
        {
            return new TableNote(null, SolutionDraft.StatusOf(words));
        }

        bool isStatus = Array.IndexOf(BareStatuses, text.TrimEnd('.').ToLowerInvariant()) >= 0;
        return isStatus ? new TableNote(null, SolutionDraft.StatusOf(text)) : null;
    }

    private static string? After(string text, string[] labels)
    {
        string? label = Array.Find(labels, label => text.Length > label.Length
            && text.StartsWith(label, StringComparison.OrdinalIgnoreCase)
            && Array.IndexOf(Padding, text[label.Length]) >= 0);
        return label is null ? null : text[label.Length..].Trim(Padding);
    }
}
