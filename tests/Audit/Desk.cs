using Certify.Audit;
using Certify.Model;

namespace Certify.Tests.Audit;

/// <summary>A temporary folder, and audits of texts that are saved in it.</summary>
public sealed class Desk : IDisposable
{
    /// <summary>The optimum is 10, with a and c. Its one row is on line 4.</summary>
    public const string Knapsack = "max\n 6 a + 5 b + 4 c\nst\n weight: 4 a + 3 b + 2 c <= 6\nbinary\n a b c\nend";

    private readonly string root = Directory.CreateTempSubdirectory("certify audit ").FullName;

    public string PathOf(string name) => Path.Combine(root, name);

    public string Save(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public SolutionFile Solution(LinearModel model, string text) => SolutionFile.Read(Save("answer.sol", text), model);

    public AuditResult Audit(string model, string solution, AuditOptions? options = null)
    {
        var parsed = LinearModel.Parse(model);
        return Auditor.Audit(parsed, Solution(parsed, solution), options);
    }

    public void Dispose() => Directory.Delete(root, recursive: true);
}
