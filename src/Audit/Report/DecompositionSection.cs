using Certify.Certifier;
using Certify.Model;

namespace Certify.Audit;

/// <summary>The tree-decomposition that the certifier replayed: a picture, and the choices in its bags.</summary>
internal sealed class DecompositionSection(ReportContent content, Html html)
{
    private const double Width = 848;
    private const double WidestStep = 90;
    private const double LevelHeight = 46;
    private const int MostBags = 40;
    private const int MostVariables = 8;

    public void Write()
    {
        if (content.Replay is not CheckResult replay || replay.Steps.Count == 0)
        {
            return;
        }

        string steps = string.Join(", ", replay.Steps.Select(step => $"{step.Key} ({Figures.Grouped(step.Value)})"));
        html.Add($"<section id=\"proof\"><h2>The proof</h2><p>Steps replayed: {steps}.</p>");
        if (replay.Decomposition is { Bags.Count: > 0 } decomposition)
        {
            var sketch = new TreeSketch(decomposition.Bags);
            WritePicture(decomposition, sketch);
            WriteChoices(decomposition, sketch);
        }
        else if (replay.Failure is null)
        {
            html.AddFixed("<p>These settled the model without a tree-decomposition, so there is none to draw.</p>");
        }

        html.AddFixed("</section>");
    }

    private static string TypeOf(BagSummary bag) => bag.Type == BagType.Small ? "(i)" : "(ii)";

    private static string Caption(DecompositionSummary decomposition, TreeSketch sketch)
    {
        int leaves = decomposition.Bags.Count(bag => bag.Type == BagType.Leaf);
        string omitted = sketch.Nodes.Exists(node => node.Omitted > 0) ? " A figure after + counts bags left out." : "";
        return $"The tree-decomposition at line {Figures.Grouped(decomposition.Line)} of the trace, with each bag's number. "
            + $"Blue squares: {Figures.Count(decomposition.Bags.Count - leaves, "bag")} of type (i), solved by enumeration. "
            + $"Orange circles: {Figures.Count(leaves, "bag")} of type (ii), solved by flows. "
            + $"The tables track {Figures.Count(decomposition.TrackedRows, "row")}.{omitted}";
    }

    private void WritePicture(DecompositionSummary decomposition, TreeSketch sketch)
    {
        double step = Math.Min(WidestStep, Width / sketch.Ends);
        double X(SketchNode node) => (Width / 2) + (step * (node.Across - ((sketch.Ends - 1) / 2.0)));
        static double Y(SketchNode node) => 18 + (LevelHeight * node.Depth);

        html.Add($"<figure><svg viewBox=\"0 0 {Width} {sketch.Nodes.Max(Y) + 18}\" role=\"img\">");
        html.AddFixed("<title>The tree-decomposition</title>");
        foreach (SketchNode node in sketch.Nodes)
        {
            foreach (SketchNode child in node.Children)
            {
                string kind = child.Omitted > 0 ? "link dashed" : "link";
                double end = child.Bag is null ? Y(child) - 9 : Y(child);
                double bend = Y(node) + (LevelHeight / 2);
                html.Add($"<path class=\"{kind}\" d=\"M{X(node)} {Y(node)}V{bend}H{X(child)}V{end}\"/>");
            }
        }

        foreach (SketchNode node in sketch.Nodes)
        {
            if (node.Bag is int number)
            {
                WriteBag(number, decomposition.Bags[number], X(node), Y(node));
            }

            if (node.Omitted > 0)
            {
                double y = node.Bag is null ? Y(node) : Y(node) - (LevelHeight / 2);
                html.Add($"<text class=\"omitted\" x=\"{X(node)}\" y=\"{y}\">+{node.Omitted}</text>");
            }
        }

        html.Add($"</svg><figcaption>{Caption(decomposition, sketch)}</figcaption></figure>");
    }

    private void WriteBag(int number, BagSummary bag, double x, double y)
    {
        string kind = bag.Type == BagType.Small ? "graph" : "extra";
        int corner = bag.Type == BagType.Small ? 3 : 15;
        html.Add($"<g><title>Bag {number}, type {TypeOf(bag)}: {Contents(bag)}</title>");
        html.Add($"<rect class=\"{kind}\" x=\"{x - 17}\" y=\"{y - 15}\" width=\"34\" height=\"30\" rx=\"{corner}\"/>");
        html.Add($"<text class=\"bag\" x=\"{x}\" y=\"{y}\">{number}</text></g>");
    }

    private void WriteChoices(DecompositionSummary decomposition, TreeSketch sketch)
    {
        bool hasChoices = decomposition.Bags[0].Values is not null;
        html.AddFixed(decomposition.MadePoint ? "<p>The choices below compose to the proof's point."
            : hasChoices ? "<p>The choices below are the best within the case that these tables settle."
            : content.Replay!.Point is null ? "<p>These tables show that the case holds no point, so they choose nothing."
            : "<p>These tables show that no choices do better. The values below are those of the best point.");
        html.AddFixed("A variable stands for all that are tied to it; the rest were fixed by earlier steps.</p>");
        List<int> shown = [.. sketch.Nodes.Select(node => node.Bag).OfType<int>().Take(MostBags).Order()];
        html.Table(
            ["#Bag", "Type", "#Size", "#Adhesion", "#Entries", hasChoices ? "Choices" : "Variables"],
            shown.Select(number => (Number: number, Bag: decomposition.Bags[number])).Select(item => new[]
            {
                $"{item.Number}",
                TypeOf(item.Bag),
                Figures.Grouped(item.Bag.Variables.Count),
                Figures.Grouped(item.Bag.Adhesion),
                Figures.Grouped(item.Bag.Entries),
                Contents(item.Bag),
            }));
        if (shown.Count < decomposition.Bags.Count)
        {
            html.Add($"<p class=\"note\">{shown.Count} of {Figures.Grouped(decomposition.Bags.Count)} bags are listed.</p>");
        }
    }

    private string Contents(BagSummary bag)
    {
        IEnumerable<string> items = bag.Variables.Take(MostVariables).Select((variable, position) =>
            content.Model.Variables[variable].Name
            + ((bag.Values?[position] ?? content.Replay!.Point?[variable]) is { } value
                ? "\u00A0=\u00A0" + (Rational)value
                : ""));
        int more = bag.Variables.Count - MostVariables;
        return bag.Variables.Count == 0
            ? "empty"
            : string.Join(", ", items) + (more > 0 ? $" and {Figures.Grouped(more)} more" : "");
    }
}
