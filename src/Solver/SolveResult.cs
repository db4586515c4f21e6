using System.Numerics;
using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// The solver's claim and its proof. Nothing here is certified until a checker has replayed the trace.
/// </summary>
public sealed class SolveResult
{
    private readonly LinearModel model;
    private readonly Claim claim;
    private readonly Lazy<ProofLog> trace;

    internal SolveResult(LinearModel model, NormalForm form, Claim claim, SolveStatistics statistics)
    {
        this.model = model;
        this.claim = claim;
        Statistics = statistics;
        Objective = claim.Point is null ? null : form.ToModelObjective(claim.Value);
        Bound = claim.Bound.IsFinite ? form.ToModelObjective(claim.Bound) : null;
        trace = new Lazy<ProofLog>(Assemble);
    }

    /// <summary>What is claimed.</summary>
    public Status Status => claim.Status;

    /// <summary>The value of <see cref="Point"/>, in the model's own sense and scale.</summary>
    public Rational? Objective { get; }

    /// <summary>No feasible point is better than this.</summary>
    public Rational? Bound { get; }

    /// <summary>The best feasible point found, with one value for each variable.</summary>
    public IReadOnlyList<BigInteger>? Point => field ??= Widen(claim.Point);

    /// <summary>For an unbounded model, a direction in which the point improves without end.</summary>
    public IReadOnlyList<BigInteger>? Ray => field ??= Widen(claim.Ray);

    /// <summary>The split, the decomposition and the work.</summary>
    public SolveStatistics Statistics { get; }

    /// <summary>The size of the trace in bytes.</summary>
    public long TraceLength => trace.Value.Length;

    /// <summary>Opens the trace for reading. It may be opened any number of times.</summary>
    public Stream OpenTrace() => trace.Value.Open();

    /// <summary>Writes the trace atomically, gzipped if the name ends in <c>.gz</c>.</summary>
    public void WriteTrace(string path) => AtomicFile.Write(path, trace.Value.CopyTo);

    private static BigInteger[]? Widen(Integer[]? values) =>
        values is null ? null : Array.ConvertAll(values, value => (BigInteger)value);

    private static void WriteValue(ProofLog log, string name, Rational? value)
    {
        if (value is Rational exact)
        {
            string denominator = exact.Denominator.IsOne ? "" : $"/{(Integer)exact.Denominator}";
            log.Line($"{name} {(Integer)exact.Numerator}{denominator}");
        }
    }

    private ProofLog Assemble()
    {
        var log = new ProofLog();
        log.Line("certify-trace 1");
        log.Line($"model {model.Sha256}");
        log.Line(Status switch
        {
            Status.Optimal => "claim optimal",
            Status.Infeasible => "claim infeasible",
            Status.Unbounded => "claim unbounded",
            _ => "claim limit",
        });
        WriteValue(log, "objective", Objective);
        WriteValue(log, "bound", Bound);
        if (claim.Point is not null)
        {
            log.Step("point").Numbers(claim.Point).End();
        }

        if (claim.Ray is not null)
        {
            log.Step("ray").Numbers(claim.Ray).End();
        }

        if (claim.Proof is not null)
        {
            log.Line("proof");
            log.Append(claim.Proof);
        }

        log.Line("end");
        return log;
    }
}
