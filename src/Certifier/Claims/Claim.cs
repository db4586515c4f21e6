using System.Text;
using Certify.Model;

namespace Certify.Certifier;

/// <summary>
/// A trace from its first line to its last: the header, and what each kind of claim needs.
/// </summary>
/// <remarks>
/// A proof whose last cutoff is T refutes "some point has c·x ≤ T". The objective is integral, so every feasible
/// point has c·x ≥ T + 1. A feasible point that attains such a bound is optimal. With c = 0 and T ≥ 0, every point
/// would have c·x ≤ T, so there is none.
/// </remarks>
internal sealed class Claim(LinearModel model, Replay replay)
{
    private readonly TraceReader reader = replay.Reader;
    private readonly NormalForm normalForm = NormalForm.Of(model);

    public Status Status { get; private set; }

    /// <summary>The objective of the point, once both are checked.</summary>
    public Rational? Objective { get; private set; }

    /// <summary>The bound, once it is proved.</summary>
    public Rational? Bound { get; private set; }

    public void Check()
    {
        reader.ReadSignature();
        replay.Expect(Keyword.Model);
        string hash = Encoding.Latin1.GetString(reader.ReadWord("the model's hash"));
        int hashLine = reader.Line;
        replay.Expect(Keyword.Claim);
        Status = ReadStatus();
        CheckHash(hash, hashLine);

        reader.NextKeyword();
        bool needsPoint = Status is Status.Optimal or Status.Unbounded;
        Rational? objective = ReadValue(Keyword.Objective, needsPoint, out int objectiveLine);
        Rational? bound = ReadValue(Keyword.Bound, Status == Status.Optimal, out int boundLine);
        if (objective is not null)
        {
            CheckPoint(objective.Value, objectiveLine);
        }

        if (Status == Status.Optimal && bound != objective)
        {
            throw new ProofException(Obligation.Claim, $"the bound {bound} is not the objective {objective}")
                .At(boundLine, "bound");
        }

        if (Status == Status.Unbounded)
        {
            replay.Require(Keyword.Ray);
            Substitution.CheckRay(model, ReadVector(Obligation.Ray));
            replay.Ledger.Pass(Obligation.Ray);
            reader.NextKeyword();
        }

        if (Status == Status.Infeasible || bound is not null)
        {
            CheckProof(bound);
        }

        replay.Require(Keyword.End);
        if (reader.NextLine())
        {
            throw reader.Error("nothing may follow 'end'");
        }

        replay.Ledger.Pass(Obligation.Claim);
    }

    private Status ReadStatus()
    {
        const string Expected = "optimal, infeasible, unbounded or limit";
        ReadOnlySpan<byte> word = reader.ReadWord(Expected);
        return Encoding.Latin1.GetString(word) switch
        {
            "optimal" => Status.Optimal,
            "infeasible" => Status.Infeasible,
            "unbounded" => Status.Unbounded,
            "limit" => Status.Limit,
            _ => throw reader.Unexpected(Expected, word),
        };
    }

    private void CheckHash(string hash, int line)
    {
        if (!string.Equals(hash, model.Sha256, StringComparison.OrdinalIgnoreCase))
        {
            string message = $"the trace is about another model: its hash is {Quote.Of(hash)}, not {model.Sha256}";
            throw new ProofException(Obligation.ModelHash, message).At(line, "model");
        }

        replay.Ledger.Pass(Obligation.ModelHash);
    }

    /// <summary>Reads a line that this claim needs, or that a limit may have.</summary>
    private Rational? ReadValue(Keyword keyword, bool isNeeded, out int line)
    {
        line = reader.Line;
        if (!isNeeded && !(Status == Status.Limit && reader.Keyword == keyword))
        {
            return null;
        }

        replay.Require(keyword);
        Rational value = reader.ReadValue();
        reader.NextKeyword();
        return value;
    }

    private void CheckPoint(Rational objective, int objectiveLine)
    {
        replay.Require(Keyword.Point);
        Integer[] point = ReadVector(Obligation.Feasibility);
        Substitution.CheckPoint(model, point);
        replay.Ledger.Pass(Obligation.Feasibility);

        Rational actual = Substitution.Cost(model, point) + model.ObjectiveConstant;
        if (actual != objective)
        {
            throw new ProofException(Obligation.Objective, $"the point's objective is {actual}, not {objective}")
                .At(objectiveLine, "objective");
        }

        replay.Ledger.Pass(Obligation.Objective);
        Objective = objective;
        replay.Point = point;
        replay.PointValue = normalForm.FromModelObjective(objective);
        reader.NextKeyword();
    }

    private Integer[] ReadVector(Obligation obligation) => replay.ReadValues(model.Variables.Count, obligation);

    /// <summary>Replays the proof of a bound or, if there is none, of infeasibility.</summary>
    private void CheckProof(Rational? bound)
    {
        replay.Require(Keyword.Proof);
        IntegerProgram program = normalForm.Program;
        if (bound is null)
        {
            program = program with { Cost = new Integer[program.VariableCount] };
        }

        var proof = new Refutation(replay, new ProofState(program, replay.Budget), Integer.Infinity, leaf: null);
        proof.Run();
        Rational needed = bound is null ? 1 : normalForm.FromModelObjective(bound.Value);
        if (proof.Cutoff.IsFinite && Rational.Of(proof.Cutoff + 1) < needed)
        {
            throw new ProofException(Obligation.Claim, bound is null
                ? $"the proof ends with the cutoff {proof.Cutoff}, and infeasibility needs at least 0"
                : $"the proof shows the bound {normalForm.ToModelObjective(proof.Cutoff + 1)}, not {bound}");
        }

        Bound = bound;
        reader.NextKeyword();
    }
}
