using Certify.Model;

namespace Certify.Tests.Model;

public class ModelBuilderTests
{
    [Fact]
    public void Add_Expressions_AreMultipliedOut()
    {
        var builder = new ModelBuilder();
        Variable x = builder.Binary("x");
        Variable y = builder.Integer("y", -2, null);
        Variable z = builder.Continuous("z", null, 0.5m);
        builder.Add("order", x - y <= 0);
        builder.Add("mixed", (2 * (x + 1)) + (z / 3) >= y - x);
        builder.Add("gone", x + y - x == 4);
        builder.Add((x + y + 1).Between(0, 3));
        builder.Maximize((1.5m * x) - z + 7);

        LinearModel model = builder.Build();

        Assert.Equal(["x int [0, 1] 1.5", "y int [-2, ] 0", "z [, 0.5] -1"], Sample.Variables(model));
        Assert.Equal(
            ["order: 1 x, -1 y [, 0]", "mixed: 3 x, -1 y, 1/3 z [-2, ]", "gone: 1 y [4, 4]", "c4: 1 x, 1 y [-1, 2]"],
            Sample.Rows(model));
        Assert.Equal((ObjectiveSense.Maximize, (Rational)7), (model.Sense, model.ObjectiveConstant));
        Assert.Equal(2, model.IntegerCount);
    }

    [Fact]
    public void Sum_OfVeryManyTermsInReverse_NeedsNoDeepStack()
    {
        var builder = new ModelBuilder();
        Variable[] variables = [.. Enumerable.Range(0, 200_000).Select(index => builder.Binary($"x{index}"))];
        builder.Add(LinearExpression.Sum(Enumerable.Reverse(variables), variable => variable.Index * variable) <= 1);

        Assert.Equal(Enumerable.Range(1, 199_999).Select(at => new Term(at, at)), builder.Build().Rows[0].Terms);
    }

    [Fact]
    public void Build_ThenMoreChanges_LeavesTheModelAlone()
    {
        var builder = new ModelBuilder();
        int x = builder.AddVariable("x", 0, 5, cost: 2);
        builder.AddRow("r", null, 3, new Term(x, 1), new Term(x, 2));
        LinearModel first = builder.Build();

        builder.Minimize(builder.Binary("y"));
        builder.AddRow("s", 1, 1, new List<Term> { new(1, 1) });

        Assert.Equal(["x int [0, 5] 2"], Sample.Variables(first));
        Assert.Equal(["r: 3 x [, 3]"], Sample.Rows(first));
        Assert.Null(first.FindVariable("y"));
        Assert.Equal(["x int [0, 5] 0", "y int [0, 1] 1"], Sample.Variables(builder.Build()));
    }

    [Fact]
    public void Add_Misuse_ThrowsAndAddsNothing()
    {
        var builder = new ModelBuilder();
        Variable x = builder.Binary("x");
        Variable foreign = new ModelBuilder().Binary("x");

        Assert.Throws<ArgumentException>(() => builder.Binary("x"));
        Assert.Throws<ArgumentException>(() => builder.Binary(""));
        Assert.Throws<ArgumentException>(() => builder.Add("r", x + foreign <= 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.AddRow("r", 0, 1, new Term(0, 1), new Term(1, 1)));
        Assert.Equal((1, 0), (builder.Build().Variables.Count, builder.Build().NonZeroCount));
    }
}
