namespace Certify.Tests.Certifier;

public class DecompositionCheckerTests
{
    private const string Path4 = "c a path;p tw 4 3;1 2;2 3;c the last edge;4 3";

    [Theory]
    [InlineData(Path4, "s td 3 2 4;b 3 4 3;b 1 1 2;c any order;b 2 2 3;3 2;1 2", 1)]
    [InlineData(Path4, "s td 2 4 4;b 1;b 2 1 2 3 4;1 2", 3)]
    [InlineData("p tw 2 2;1 1;1 1", "s td 2 1 2;b 1 1;b 2 2;1 2", 0)]
    [InlineData(Path4, "s td 2 4 4;b 1;b 2 1 2 3 4;2 1", 3)]
    [InlineData("p tw 0 0", "s td 0 0 0", -1)]
    public void Check_ValidDecomposition_IsCertified(string graph, string decomposition, int width)
    {
        DecompositionResult result = Check(graph, decomposition);

        Assert.Equal((Verdict.Certified, width), (result.Verdict, result.Width));
        Assert.Equal(
            ["tree", "vertex-coverage", "connectivity", "edge-coverage", "width"],
            result.Checks.Where(check => check.Passed).Select(check => check.Name));
    }

    [Theory]
    [InlineData("s td 2 2 4;b 1 1 2;b 2 3 4;1 2", 1, "edge-coverage", "no bag holds all of the edge between 2 and 3")]
    [InlineData("s td 2 2 4;b 1 1 2;b 2 2 3;1 2", 1, "vertex-coverage", "vertex 4 is in no bag")]
    [InlineData("s td 1 3 4;b 1 1 2 4", 1, "vertex-coverage", "vertex 3 is in no bag")]
    [InlineData("s td 0 0 4", 1, "vertex-coverage", "vertex 1 is in no bag")]
    [InlineData("s td 3 2 4;b 1 1 2;b 2 3 4;b 3 2 3;1 2;2 3", 4, "connectivity", "bag 3 and bag 1 hold vertex 2")]
    [InlineData("s td 3 2 4;b 1 1 2;b 2 2 3;b 3 3 4;1 2", 4, "tree", "bag 3 is not connected to bag 1")]
    [InlineData("s td 3 2 4;b 1 1 2;b 2 2 3;b 3 3 4;1 2;2 3;3 1", 6, "tree", "bags 3 and 2 lies on a cycle")]
    [InlineData("s td 2 3 4;b 1 1 2;b 2 2 3 4;1 2;2 1", 5, "tree", "bags 1 and 2 lies on a cycle")]
    [InlineData("s td 1 4 4;b 1 1 2 3 4;1 1", 3, "tree", "bags 1 and 1 lies on a cycle")]
    [InlineData("s td 1 3 4;b 1 1 2 3 4", 1, "width", "the largest bag has 4 vertices, not 3")]
    [InlineData("s td 1 5 4;b 1 1 2 3 4", 1, "width", "the largest bag has 4 vertices, not 5")]
    [InlineData("s td 1 5 4;b 1 1 2 3 4 4", 2, "graph", "bag 1 lists vertex 4 twice")]
    [InlineData("s td 1 5 5;b 1 1 2 3 4 5", 1, "graph", "the graph has 4 vertices, not 5")]
    public void Check_InvalidDecomposition_IsRefuted(string decomposition, int line, string check, string message)
    {
        DecompositionResult result = Check(Path4, decomposition);

        Assert.Equal((Verdict.Refuted, line), (result.Verdict, result.Failure.Line));
        Assert.Contains(message, result.Failure.Message, StringComparison.Ordinal);
        Assert.Equal(check, Assert.Single(result.Checks, outcome => !outcome.Passed).Name);
    }

    [Theory]
    [InlineData(Path4, "", "td(1): the file must start with a line 's td ...'")]
    [InlineData(Path4, "p td 1 4 4", "td(1): the file must start")]
    [InlineData(Path4, "s tw 1 4 4", "td(1): the file must start")]
    [InlineData(Path4, "s td 1 4 4 4", "td(1): expected the end of the line")]
    [InlineData(Path4, "s td 2000000000 4 4;b 1 1 2 3 4", "td(2): only 1 of the 2000000000 bags")]
    [InlineData(Path4, "s td 2 4 4;b 1 1 2 3 4;1 2;b 2", "td(3): only 1 of the 2 bags")]
    [InlineData(Path4, "s td 2 4 4;b 1 1 2 3 4;b 1", "td(3): bag 1 appears twice")]
    [InlineData(Path4, "s td 1 4 4;b 2 1 2 3 4", "td(2): expected a bag from 1 to 1, but found '2'")]
    [InlineData(Path4, "s td 1 4 4;b 1 0 1 2 3", "td(2): expected a vertex from 1 to 4, but found '0'")]
    [InlineData(Path4, "s td 1 4 4;b 1 1 2 3 4;b 1", "td(3): expected a tree edge's bag from 1 to 1, but found 'b'")]
    [InlineData(Path4, "s td 2 4 4;b 1 1 2 3 4;b 2;1", "td(4): expected a tree edge's bag, but the line ends")]
    [InlineData("p tw 2 1;1 3", "", "gr(2): expected a vertex from 1 to 2")]
    [InlineData("p tw 2 2;1 2", "", "gr(2): the file ends after 1 of the 2 edges")]
    [InlineData("p tw 2 0;1 2", "", "gr(2): there are more than the 0 edges")]
    [InlineData("p tw -1 0", "", "gr(1): expected a number of vertices")]
    [InlineData("p tw 2147483647 0", "", "gr(1): expected a number of vertices")]
    public void Check_MalformedFile_IsRefused(string graph, string decomposition, string message) => Assert.StartsWith(
        message, Assert.Throws<InputException>(() => Check(graph, decomposition)).Message, StringComparison.Ordinal);

    [Fact]
    public void Check_TwoBillionDeclaredVertices_IsRefutedWithoutStoringThem() =>
        Assert.Equal("vertex 2 is in no bag", Check("p tw 2000000000 0", "s td 1 1 2000000000;b 1 1").Failure.Message);

    [Fact]
    public void Check_Files_ReportsTheirSizes()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string graph = Path.Combine(folder.FullName, "path.gr");
            string decomposition = Path.Combine(folder.FullName, "path.td");
            File.WriteAllLines(graph, Path4.Split(';'));
            File.WriteAllLines(decomposition, ["s td 2 3 4", "b 1 1 2 3", "b 2 3 4", "1 2"]);

            DecompositionResult result = DecompositionChecker.Check(graph, decomposition);

            Assert.Null(result.Failure);
            Assert.Equal((4, 3, 2, 2), (result.Vertices, result.Edges, result.Bags, result.Width));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static DecompositionResult Check(string graph, string decomposition) => DecompositionChecker.Check(
        new PaceReader(Traces.Stream(graph.Replace(';', '\n')), "gr"),
        new PaceReader(Traces.Stream(decomposition.Replace(';', '\n')), "td"));
}
