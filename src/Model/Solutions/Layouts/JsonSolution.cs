using System.Text.Json;

namespace Certify.Model;

/// <summary>Gurobi's JSON, or one JSON object from names to values.</summary>
internal static class JsonSolution
{
    public static bool TryRead(List<SolutionLine> lines, SolutionDraft draft)
    {
        if (!lines[0].StartsWith("{") || draft.Knows(lines[0].Words()[0]))
        {
            return false;
        }

        ReadJson(lines, draft);
        return true;
    }

    private static void ReadJson(List<SolutionLine> lines, SolutionDraft draft)
    {
        try
        {
            using var document = JsonDocument.Parse(string.Join('\n', lines.ConvertAll(line => line.Text)));
            if (Member(document.RootElement, "SolutionInfo") is JsonElement info)
            {
                ReadGurobi(info, Member(document.RootElement, "Vars"), draft);
                return;
            }

            draft.Format = "JSON";
            foreach (JsonProperty property in document.RootElement.EnumerateObject())
            {
                draft.SetValue(property.Name, property.Value.ToString(), 0);
            }
        }
        catch (JsonException fault)
        {
            int position = (int)Math.Min(fault.LineNumber ?? 0, lines.Count - 1);
            throw draft.Fault(lines[position].Number, "the JSON is malformed or truncated");
        }
        catch (InvalidOperationException)
        {
            throw draft.Fault(0, "the JSON holds a string that is not valid Unicode");
        }
    }

    private static void ReadGurobi(JsonElement info, JsonElement? variables, SolutionDraft draft)
    {
        draft.Format = "Gurobi JSON";
        string? objective = Member(info, "ObjVal")?.ToString();
        bool hasPoint = Member(info, "SolCount")?.ToString() != "0" && (variables is not null || objective is not null);
        draft.Status = Member(info, "Status")?.ToString() switch
        {
            "3" => ClaimedStatus.Infeasible,
            "4" => ClaimedStatus.InfeasibleOrUnbounded,
            "5" => ClaimedStatus.Unbounded,
            _ when !hasPoint => ClaimedStatus.NoSolution,
            "2" => ClaimedStatus.Optimal,
            _ => ClaimedStatus.Feasible,
        };
        if (draft.ExpectsPoint && objective is not null)
        {
            draft.SetObjective(objective, 0);
        }

        if (draft.ExpectsPoint && variables is { ValueKind: JsonValueKind.Array } list)
        {
            foreach (JsonElement variable in list.EnumerateArray())
            {
                JsonElement name = Member(variable, "VarName")
                    ?? throw draft.Fault(0, "an entry of Vars has no VarName; write the file without variable tags");
                JsonElement value = Member(variable, "X") ?? throw draft.Fault(0, "an entry of Vars has no X");
                draft.SetValue(name.ToString(), value.ToString(), 0);
            }
        }
    }

    private static JsonElement? Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement member) ? member : null;
}
