using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// The cutoff <c>form + constant ≤ T</c> as one assumption, strengthened whenever <c>T</c> falls and discharged when
/// the refutation ends. This needs no <c>sol</c> step, and serves the private cutoff of a leaf's entry just as well.
/// </summary>
internal sealed class Cutoff(Form form, Integer constant, Integer value)
{
    public Assumption Assumption { get; } = new(form, -1, value.IsFinite ? constant - value : -value);

    public bool IsFinite => Assumption.Right.IsFinite;

    public Cutoff Copy() => new(form, constant, constant - Assumption.Right);

    public void LowerTo(Integer cutoff) => Assumption.Strengthen(constant - cutoff);

    public void LowerBy(Integer amount) => Assumption.Strengthen(Assumption.Right + amount);
}

/// <summary>
/// The objective of a program, and the terms that lead to it from the objective of the program before.
/// </summary>
internal sealed class Objective(Form form, Objective? parent = null, Multiple[]? substitution = null)
{
    private readonly Objective? parent = parent;
    private readonly Multiple[]? substitution = substitution;
    private (Assumption Assumption, Integer Right)? boundedFor;
    private Multiple bound;

    public Form Form { get; } = form;

    /// <summary>The cutoff as an upper limit on <see cref="Form"/>.</summary>
    public Multiple Bound(Cutoff cutoff)
    {
        (Assumption, Integer) key = (cutoff.Assumption, cutoff.Assumption.Right);
        var stale = new Stack<Objective>();
        for (Objective? level = this; level is not null && level.boundedFor != key; level = level.parent)
        {
            stale.Push(level);
        }

        foreach (Objective level in stale)
        {
            level.boundedFor = key;
            level.bound = level.parent is null
                ? Sum.Snapshot(cutoff.Assumption)
                : Sum.Partial(level.Form.Count, [level.parent.bound, .. level.substitution!]);
        }

        return bound;
    }
}
