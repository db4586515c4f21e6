using System.Runtime.ExceptionServices;
using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Solves pure integer programs exactly, by Kober's algorithm where they have two non-zeros in most rows and by
/// branching beyond that, and writes a proof of each answer.
/// </summary>
public static class ExactSolver
{
    // Cases nest as deep as the search branches, which can be far deeper than a caller's stack allows.
    private const int StackBytes = 128 << 20;

    /// <summary>
    /// Solves a model. A limit or a cancellation ends it with <see cref="Status.Limit"/>, not with an exception.
    /// </summary>
    /// <param name="model">A model whose variables are all integer.</param>
    /// <param name="options">How to solve, and when to give up.</param>
    /// <param name="cancellation">Stops the search, like a limit.</param>
    /// <exception cref="InputException">The model has a continuous variable.</exception>
    /// <exception cref="ArgumentException">The start does not have one value for each variable.</exception>
    public static SolveResult Solve(
        LinearModel model, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new SolveOptions();
        var effort = new Effort(options, cancellation);
        var form = NormalForm.Of(model);
        Integer[]? start = StartOf(options, form.Program);
        Rational? InModel(Integer value) => value.IsFinite ? form.ToModelObjective(value) : null;
        var pipeline = new Pipeline(form.Program, options, effort, (value, bound) =>
            options.Progress?.Report(new SolveProgress(InModel(value), InModel(Integer.Min(bound, value)))));
        BlockForm? split = null;
        Claim claim = OnLargeStack(() => pipeline.Run(start), meanwhile: () =>
        {
            split = new BlockForm(form.Program);
            _ = model.Sha256;
        });
        DecompositionSize size = claim.Proof?.LargestDecomposition ?? default;
        return new SolveResult(model, form, claim, new SolveStatistics
        {
            GraphRows = split?.GraphRowCount ?? 0,
            ExtraRows = split?.ExtraRows.Count ?? 0,
            ExtraColumns = split?.ExtraColumns.Count ?? 0,
            Terminals = split?.TerminalCount ?? 0,
            CoreVariables = size.Vertices,
            SmallBags = size.SmallBags,
            LeafBags = size.LeafBags,
            LargestBag = size.LargestBag,
            Pushes = effort.Pushes,
            States = effort.States,
            Branches = effort.Branches,
            Rounds = pipeline.Rounds,
        });
    }

    private static Integer[]? StartOf(SolveOptions options, IntegerProgram program)
    {
        if (options.Start is null)
        {
            return null;
        }

        if (options.Start.Count != program.VariableCount)
        {
            throw new ArgumentException(
                $"The start has {options.Start.Count} values, but the model has {program.VariableCount} variables.",
                nameof(options));
        }

        var start = new Integer[program.VariableCount];
        for (int variable = 0; variable < start.Length; variable++)
        {
            start[variable] = options.Start[variable];
        }

        return start;
    }

    private static Claim OnLargeStack(Func<Claim> solve, Action meanwhile)
    {
        Claim? claim = null;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    claim = solve();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            StackBytes)
        { IsBackground = true };
        thread.Start();
        meanwhile();
        thread.Join();
        failure?.Throw();
        return claim ?? throw new InvalidOperationException("The search ended without a claim.");
    }
}
