using System.Diagnostics;
using Certify.Audit;
using Certify.Certifier;
using Certify.Solver;

namespace Certify.Cli;

internal sealed class SolveCommand : CertifyCommand
{
    private readonly Argument<string> modelFile;
    private readonly Option<string> traceFile;
    private readonly Option<string> solutionFile;
    private readonly Option<string> reportFile;
    private readonly Option<string> gap;
    private readonly Option<bool> verified;
    private readonly Option<string> timeLimit;
    private readonly Option<string> memoryLimit;
    private readonly Option<long?> threads;
    private readonly Option<bool> plain;
    private readonly Option<bool> avoidProximity;
    private readonly CrossOptions cross;

    public SolveCommand()
        : base(
            "solve",
            "Solve a model, and have the certifier replay the proof before answering",
            "certify solve plan.lp",
            "certify solve plan.lp --trace plan.trace --solution plan.sol --report plan.html",
            "certify solve plan.lp --time-limit 60 --memory-limit 2G --json")
    {
        modelFile = AddFile("MODEL", "An MPS or LP file, which may be gzipped");
        traceFile = AddOption<string>("--trace", "FILE", "Write the proof, gzipped if the name ends in .gz");
        solutionFile = AddOption<string>("--solution", "FILE", "Write the best point, as names and values");
        reportFile = AddOption<string>("--report", "FILE", ReportFile.Description);
        gap = AddGap();
        verified = AddVerified();
        timeLimit = AddOption<string>("--time-limit", "SECONDS", "Stop searching, and report what is proved so far");
        memoryLimit = AddOption<string>("--memory-limit", "SIZE", "The same, at a size such as 500M or 2G");
        threads = AddThreads();
        plain = AddFlag("--plain", "Run the paper's algorithm, with no shrinking");
        avoidProximity = AddFlag("--avoid-proximity", "Keep proximity, which VIPR cannot express, out of the proof");
        cross = new CrossOptions(this, byDefault: false);
    }

    public override int Run(Invocation invocation)
    {
        var modelPath = invocation.Get(modelFile);
        var tracePath = invocation.OutputPath(traceFile, modelPath);
        var solutionPath = invocation.OutputPath(solutionFile, modelPath, tracePath);
        var reportPath = invocation.OutputPath(reportFile, modelPath, tracePath, solutionPath);
        var plan = cross.Read(invocation, modelPath, tracePath, solutionPath, reportPath);
        var options = ReadOptions(invocation);
        var run = Solve(invocation, modelPath, options, tracePath);
        var account = TraceAccount.Of(run.Model, run.Replay, tracePath ?? "trace", plan) with { Gap = options.Gap };
        if (invocation.Get(verified))
        {
            var verifier = new Verifier(run.Model, options, invocation.Cancellation);
            account = account.Verify(invocation, () => verifier.Verify(run.Replay, run.Result));
        }

        if (solutionPath is not null && account.Verdict != Verdict.Refuted)
        {
            SolutionFile.WriteValues(solutionPath, run.Model, run.Replay.Values, run.Replay.Status);
        }

        if (account.IsInfeasible && (reportPath is not null || !invocation.WantsJson))
        {
            var conflict = Explainer.ExplainCheaply(run.Model, run.Result, invocation.Cancellation);
            account = account with { Conflict = conflict };
        }

        if (reportPath is not null)
        {
            ReportFile.Write(reportPath, run, account, tracePath);
        }

        if (invocation.WantsJson)
        {
            invocation.WriteJson(json =>
            {
                account.WriteJson(json);
                run.WriteJson(json);
            });
        }
        else
        {
            account.WriteAnswer(invocation.Terminal, run.Model);
            run.WriteText(invocation.Terminal);
            account.WriteGrounds(invocation.Terminal);
        }

        return ExitCode.Of(account.Verdict);
    }

    private static SolveRun Solve(Invocation invocation, string modelPath, SolveOptions options, string? tracePath)
    {
        using var progress = invocation.StartProgress();
        var clock = Stopwatch.StartNew();
        progress.Show("reading");
        var model = invocation.ReadModel(modelPath);
        var afterReading = clock.Elapsed;

        progress.Show("solving");
        var standings = new Standings(progress);
        using var solve = new ReplayedSolve(model, options with { Progress = standings }, invocation.Cancellation);
        var result = solve.Result;
        standings.Stop();
        var afterSolving = clock.Elapsed;

        // Written before the verdict, so that a trace which is rejected can go with the bug report.
        if (tracePath is not null)
        {
            result.WriteTrace(tracePath);
        }

        progress.Show("replaying the proof");
        var beforeReplay = clock.Elapsed;
        CheckResult replay = OwnProof.Replay(solve);
        var times = new StageTimes(afterReading, afterSolving - afterReading, clock.Elapsed - beforeReplay);
        return new SolveRun(model, options, result, replay, times, standings);
    }

    private SolveOptions ReadOptions(Invocation invocation) => new()
    {
        Plain = invocation.Get(plain),
        AvoidProximity = invocation.Get(avoidProximity),
        Gap = invocation.Share(gap),
        TimeLimit = invocation.Seconds(timeLimit),
        MemoryLimit = invocation.Bytes(memoryLimit),
        Threads = invocation.Threads(threads),
    };
}
