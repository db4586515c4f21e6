using Certify.Certifier;
using Certify.Model;
using Certify.Solver;
using Certify.Vipr;

namespace Certify.Audit;

/// <summary>What a checker has accepted about a model, be the proof the solver's, a trace file or VIPR.</summary>
internal sealed record Proof(
    string Name,
    Status Status,
    Rational? Objective,
    Rational? Bound,
    IReadOnlyList<Rational>? Point,
    IReadOnlyList<CheckOutcome> Checks,
    ProofFailure? Failure)
{
    private const string OwnName = "the solver's trace";
    private const long IllustrationWork = 200_000_000;
    private const int IllustrationSize = 2_000_000;

    // Without a time limit, how long the search for the optimum goes on once the claim is known to be false.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    public CheckResult? Replay { get; private init; }

    public SolveResult? Solved { get; private init; }

    /// <summary>The proof's point, if it has one.</summary>
    public ExactPoint? Best => Point is not null && Objective is Rational value ? new ExactPoint(Point, value) : null;

    /// <summary>Checks a trace or a VIPR certificate, told apart by content.</summary>
    public static Proof FromFile(LinearModel model, string path, CancellationToken cancellation)
    {
        if (!IsVipr(path))
        {
            return Of(path, TraceChecker.Check(model, path, cancellation));
        }

        ViprResult vipr = ViprChecker.Check(path, model, cancellation);
        return new Proof(path, vipr.Status, vipr.Objective, vipr.Bound, vipr.Point, vipr.Checks, vipr.Failure);
    }

    /// <summary>A pipe can be read only once, so there the name decides.</summary>
    public static bool IsVipr(string path) =>
        path.Length > 0 && new FileInfo(path) is { Exists: true, Length: > 0 }
            ? ViprChecker.IsCertificate(path)
            : path.EndsWith(".vipr", StringComparison.OrdinalIgnoreCase);

    /// <summary>Solves the model, and keeps only what the certifier accepts of the answer.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The limits.</param>
    /// <param name="start">A feasible point, or null.</param>
    /// <param name="refutes">Whether a point of this value settles the audit.</param>
    /// <param name="cancellation">Stops the search like a limit. What it has proved by then is still replayed.</param>
    public static Proof BySolving(
        LinearModel model,
        SolveOptions options,
        IReadOnlyList<Rational>? start,
        Func<Rational, bool> refutes,
        CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        bool mayStopEarly = options.TimeLimit is null && options.WorkLimit is null;
        var watcher = new Watcher(progress =>
        {
            options.Progress?.Report(progress);
            if (mayStopEarly && progress.Objective is Rational value && refutes(value))
            {
                mayStopEarly = false;
                stop.CancelAfter(Grace);
            }
        });
        var watched = options with { Start = null, StartValues = start, Progress = watcher };
        using var solve = new ReplayedSolve(model, watched, stop.Token);
        CancellationToken replay = cancellation.IsCancellationRequested ? CancellationToken.None : cancellation;
        Proof proof = Of(OwnName, solve.Replay(OwnName, replay));
        return proof.Failure is null
            ? proof with { Solved = solve.Result }
            : throw new InvalidOperationException($"The certifier rejects the solver's trace at {proof.Failure}");
    }

    /// <summary>
    /// A start that is optimal often lets the solver finish before it decomposes anything. For a report's picture, this
    /// looks briefly for a proof that does, first as <c>solve</c> would and then by the paper's plain algorithm.
    /// </summary>
    public CheckResult? FindIllustration(LinearModel model)
    {
        if (Solved is null || Replay?.Decomposition is not null || Status != Status.Optimal)
        {
            return null;
        }

        CheckResult? Attempt(bool plain)
        {
            var options = new SolveOptions { Plain = plain, WorkLimit = IllustrationWork };
            CheckResult replay = BySolving(model, options, null, _ => false, CancellationToken.None).Replay!;
            return replay.Decomposition is null ? null : replay;
        }

        return model.NonZeroCount > IllustrationSize ? null : Attempt(plain: false) ?? Attempt(plain: true);
    }

    private static Proof Of(string name, CheckResult replay) =>
        new(name, replay.Status, replay.Objective, replay.Bound, replay.Values, replay.Checks, replay.Failure)
        {
            Replay = replay,
        };

    // Progress<T> would report on another thread, and perhaps after the search has ended.
    private sealed class Watcher(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
