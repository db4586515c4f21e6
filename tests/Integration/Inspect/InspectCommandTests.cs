using System.Text.Json;

namespace Certify.Tests.Integration;

public sealed class InspectCommandTests : IDisposable
{
    // A triangle of conflicts, and apart from it a path whose weights add up to 9.
    private const string TriangleAndPath = """
        Maximize
         a + b + c + p + q + r
        Subject To
         ab: a + b <= 1
         bc: b + c <= 1
         ca: c + a <= 1
         pq: p - q <= 0
         qr: q - r <= 0
         budget: 2 p + 3 q + 4 r <= 6
        Binary
         a b c p q r
        End
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Inspect_Json_NamesTheSplitAndTheWitness()
    {
        JsonElement json = Tool.Run("inspect", scratch.Write("m.lp", TriangleAndPath), "--json").Expect(0).Json;

        JsonElement delta = json.GetProperty("delta");
        JsonElement witness = delta.GetProperty("witnesses")[0];
        Assert.Equal("budget", Names(json.GetProperty("split"), "extraRows"));
        Assert.Equal("p q r", Names(json.GetProperty("graph"), "terminals"));
        Assert.Equal("a b c", Names(json.GetProperty("oddCycles").GetProperty("packing")[0], "vertices"));
        Assert.Equal("9", json.GetProperty("alternatingWeights")[0].GetProperty("lower").GetString());
        Assert.Equal(("18", "18"), (delta.GetProperty("lower").GetString(), delta.GetProperty("upper").GetString()));
        Assert.Equal("tree-and-odd-cycles", witness.GetProperty("kind").GetString());
        Assert.Equal(("ab bc ca pq qr budget", "a b c p q r"), (Names(witness, "rows"), Names(witness, "columns")));
    }

    [Fact]
    public void Inspect_Text_SaysWhatIsExactAndEndsInPlainWords()
    {
        string text = Tool.Run("inspect", scratch.Write("m.lp", TriangleAndPath)).Expect(0).Output;

        Assert.Contains("the packing number is exactly 1", text);
        Assert.Contains("Delta      exactly 18", text);
        Assert.Contains("GOOD       This model suits the solver.", text);
    }

    [Fact]
    public void Inspect_PaceFiles_PassCheckTd()
    {
        string[] files = ["--gr", scratch["m.gr"], "--td", scratch["m.td"], "--dot", scratch["m.dot"]];

        Tool.Run(["inspect", scratch.Write("m.lp", TriangleAndPath), .. files]).Expect(0);

        JsonElement check = Tool.Run("check-td", scratch["m.gr"], scratch["m.td"], "--json").Expect(0).Json;
        Assert.Equal((6, 5), (check.GetProperty("vertices").GetInt32(), check.GetProperty("edges").GetInt32()));
        Assert.Contains("[shape=ellipse, label=\"a\\nb\\nc\"]", File.ReadAllText(scratch["m.dot"]));
    }

    [Theory]
    [InlineData(5, "good")]
    [InlineData(20, "fair")]
    [InlineData(50, "poor")]
    public void Inspect_MoreOddCycles_SuitLess(int triangles, string rating)
    {
        IEnumerable<int> all = Enumerable.Range(0, triangles);
        string rows = string.Concat(
            all.Select(at => $" a{at} + b{at} <= 1\n b{at} + c{at} <= 1\n c{at} + a{at} <= 1\n"));
        string names = string.Concat(all.Select(at => $" a{at} b{at} c{at}"));
        string model = scratch.Write("m.lp", $"Maximize\n a0\nSubject To\n{rows}Binary\n{names}\nEnd\n");

        JsonElement json = Tool.Run("inspect", model, "--json").Expect(0).Json;

        Assert.Equal(rating, json.GetProperty("suitability").GetProperty("rating").GetString());
        Assert.Equal($"{1L << triangles}", json.GetProperty("delta").GetProperty("upper").GetString());
    }

    [Fact]
    public void Inspect_ContinuousColumn_IsBadInput()
    {
        string model = scratch.Write("m.lp", "Minimize\n x\nSubject To\n x >= 1\nEnd\n");

        Assert.Contains("continuous", Tool.Run("inspect", model).Expect(2).Error);
    }

    private static string Names(JsonElement section, string field) =>
        string.Join(' ', section.GetProperty(field).EnumerateArray().Select(name => name.GetString()));
}
