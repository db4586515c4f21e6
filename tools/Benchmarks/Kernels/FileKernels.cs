using BenchmarkDotNet.Attributes;
using Certify.Certifier;
using Certify.Solver;

namespace Certify.Benchmarks;

/// <summary>Reading a model and replaying its trace, for a knapsack of many small projects.</summary>
public class FileKernels
{
    private const int ProjectSize = 40;

    private string folder = "";
    private LinearModel model = null!;

    /// <summary>The number of variables.</summary>
    [Params(2_000, 20_000)]
    public int Variables { get; set; }

    private string ModelPath => Path.Combine(folder, "knapsack.mps");

    private string TracePath => Path.Combine(folder, "knapsack.trace");

    /// <summary>Draws and solves the model, and writes both files.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(1);
        var builder = new ModelBuilder("knapsack");
        List<Term> budget = [];
        for (int task = 0; task < Variables; task++)
        {
            builder.AddVariable($"x{task}", 0, 1, random.Next(-1000, 700));
            int earlier = task % ProjectSize;
            for (int arc = 0; arc < Math.Min(earlier, 3); arc++)
            {
                int needed = task - 1 - random.Next(earlier);
                builder.AddRow($"r{builder.RowCount}", null, 0, new Term(task, 1), new Term(needed, -1));
            }

            if (random.Next(10) == 0)
            {
                budget.Add(new Term(task, random.Next(1, 4)));
            }
        }

        builder.AddRow("budget", null, budget.Count / 2, budget);
        model = builder.Build();
        folder = Directory.CreateTempSubdirectory("certify-kernels-").FullName;
        model.Write(ModelPath);
        ExactSolver.Solve(model).WriteTrace(TracePath);
    }

    /// <summary>Removes the files.</summary>
    [GlobalCleanup]
    public void Clean() => Directory.Delete(folder, recursive: true);

    /// <summary>From the file to a model.</summary>
    [Benchmark]
    public LinearModel ReadMps() => LinearModel.Read(ModelPath);

    /// <summary>From the file to a verdict, with the model's normal form and hash already cached.</summary>
    [Benchmark]
    public CheckResult Replay() => TraceChecker.Check(model, TracePath) is { Verdict: Verdict.Certified } result
        ? result
        : throw new InvalidOperationException("The trace was not certified.");
}
