using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// A program with the scale and the multipliers of a trace. The slack terms add up to the scaled objective, so with the
/// cutoff they give the constant row <c>0 ≥ −G</c>; leaving one out gives the row that <c>shrink</c> rounds.
/// </summary>
internal sealed class ProofState(DerivedProgram program)
{
    private readonly List<Integer> multipliers = [];
    private readonly Stack<(int Form, Integer Multiplier)> trail = new();
    private SumTree slack = SumTree.Empty;

    public DerivedProgram Program => program;

    public Integer Scale { get; private set; }

    public Propagation Propagation => field ??= new Propagation(program);

    public Integer MultiplierOf(int form) => form < multipliers.Count ? multipliers[form] : Integer.Zero;

    public void Rescale(Integer scale)
    {
        Scale = scale;
        for (int form = 0; form < multipliers.Count; form++)
        {
            Add(form, -multipliers[form]);
        }

        AddToVariables(program.Objective.Form, scale);
    }

    public void AddDual(int row, Integer change)
    {
        Add(row, change);
        AddToVariables(program.FormAt(row), -change);
    }

    public Integer Gap(Cutoff cutoff) => -(ScaledCutoff(cutoff).Right + Slack().Total.Right);

    public Fact Close(Cutoff cutoff) => program.Contradiction ?? Sum.Contradiction(ScaledCutoff(cutoff), Slack().Total);

    public void Shrink(Cutoff cutoff) => Slack().LeaveEachOut(ScaledCutoff(cutoff), (form, others) =>
    {
        int side = -multipliers[form].Sign;
        program.Tighten(form, side, Sum.Limit(program.FormAt(form), side, Integer.Abs(multipliers[form]), others));
    });

    public Checkpoint Mark() => new(this, program.Mark(), trail.Count, Scale, Slack());

    private void Restore(Checkpoint mark)
    {
        while (trail.Count > mark.Trail)
        {
            (int form, Integer multiplier) = trail.Pop();
            multipliers[form] = multiplier;
        }

        program.Restore(mark.Program);
        program.Changed.Clear();
        Propagation.ForgetRemovedRows();
        Scale = mark.Scale;
        slack = mark.Slack;
    }

    private Multiple ScaledCutoff(Cutoff cutoff) => Scale.IsZero ? default : Scale * program.Objective.Bound(cutoff);

    private SumTree Slack()
    {
        int[] changed = program.Changed.Members.ToArray();
        Array.Sort(changed);
        program.Changed.Clear();
        return slack = slack.With(changed, form => program.Least(form, MultiplierOf(form)), program.VariableCount);
    }

    private void AddToVariables(Form form, Integer factor)
    {
        for (int position = 0; position < form.Count; position++)
        {
            Add(form.Variables[position], factor * form.Coefficients[position]);
        }
    }

    private void Add(int form, Integer change)
    {
        if (change.IsZero)
        {
            return;
        }

        while (multipliers.Count <= form)
        {
            multipliers.Add(Integer.Zero);
        }

        trail.Push((form, multipliers[form]));
        multipliers[form] += change;
        program.Changed.Add(form);
    }

    /// <summary>A state as it was when a case was opened.</summary>
    public sealed record Checkpoint(ProofState State, (int, int) Program, int Trail, Integer Scale, SumTree Slack)
    {
        public ProofState Restore()
        {
            State.Restore(this);
            return State;
        }
    }
}
