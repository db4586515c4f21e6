using Certify.Model;
using Certify.Solver;

namespace Certify.Fuzzer;

/// <summary>
/// Forges traces about logical constraints. The proof for a tighter model makes a false bound for a looser one, and the
/// point or ray of a looser model is false for a tighter one.
/// </summary>
internal static class LogicForger
{
    public static Forgery Forge(Examination exam, List<string> genuine, Dice dice)
    {
        Draft changed = Change(exam.Draft, dice);
        LinearModel other = changed.Build();
        switch (dice.Below(6))
        {
            case 0 when exam.Truth.Objective is Rational value:
                Rational step = (Rational)exam.Draft.Direction / dice.Pick(1, 1000);
                var claim = new Answer(Status.Limit, Bound: value + step);
                List<string> lines = TraceHeader.Around(TraceHeader.ProofOf(genuine), exam.Model, claim);
                return new("stronger-bound", exam.Draft, exam.Model, lines, exam.Truth);
            case 5 when exam.Truth.Status == Status.Optimal:
                return FalseRay(exam, dice);
            case < 3:
                return new("changed-logic", changed, other, About(other, genuine), null);
            default:
                var options = new SolveOptions { WorkLimit = exam.Options.Recipe.WorkLimit };
                byte[] trace = new Run("default", ExactSolver.Solve(other, options, exam.Cancellation)).Trace();
                List<string> borrowed = About(exam.Model, LineMutator.Split(trace));
                return new("borrowed-trace", exam.Draft, exam.Model, borrowed, exam.Truth);
        }
    }

    /// <summary>From the optimum, a direction that improves each variable which it moves.</summary>
    private static Forgery FalseRay(Examination exam, Dice dice)
    {
        Draft draft = exam.Draft;
        var ray = new Rational[draft.Columns.Count];
        foreach (int variable in dice.Sample(ray.Length, dice.Between(1, 2)))
        {
            ray[variable] = -draft.Direction * draft.Columns[variable].Cost.Sign;
        }

        Answer claim = exam.Truth with { Status = Status.Unbounded, Bound = null };
        return new("false-ray", draft, exam.Model, TraceHeader.Around(null, exam.Model, claim, ray), exam.Truth);
    }

    private static List<string> About(LinearModel model, List<string> lines) =>
        [TraceHeader.Signature, $"model {model.Sha256}", .. lines[2..]];

    /// <summary>A copy in which one logical constraint differs or is missing.</summary>
    public static Draft Change(Draft original, Dice dice)
    {
        Draft draft = original.Copy();
        int at = dice.Below(draft.Logic.Count);
        DraftLogic? changed = (draft.Logic[at], dice.Below(4)) switch
        {
            (DraftIndicator one, 0) => one with { When = one.When with { Value = !one.When.Value } },
            (DraftIndicator one, < 3) =>
                one with { Row = one.Row with { Limits = one.Row.Limits.Plus(dice.NonZero(3)) } },
            (DraftSet set, 0) => set with { Members = [.. set.Members[1..], .. set.Members[..1]] },
            (DraftSet set, < 3) => set with { Type = 3 - set.Type },
            (DraftSemi semi, 0) => semi with { Range = semi.Range with { Upper = null } },
            (DraftSemi semi, _) => semi with { Range = semi.Range.Plus(dice.NonZero(2)) },
            _ => null,
        };
        draft.Logic.RemoveAt(at);
        draft.Logic.InsertRange(at, changed is null ? [] : [changed]);
        return draft;
    }
}
