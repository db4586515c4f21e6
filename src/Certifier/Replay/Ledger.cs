using Certify.Model;

namespace Certify.Certifier;

/// <summary>Counts the obligations and steps that were replayed, for the report. It decides nothing.</summary>
internal sealed class Ledger
{
    private static readonly string[] Names =
    [
        "model-hash", "feasibility", "objective", "ray", "structure", "cutoffs", "multipliers", "bounds", "branches",
        "shrinking", "implications", "rounding", "reduction", "proximity", "walks", "graph", "tree", "vertex-coverage",
        "connectivity", "edge-coverage", "width", "bag-types", "leaves", "recurrence", "choices", "logic", "claim",
    ];

    private readonly long[] checks = new long[Names.Length];
    private readonly long[] steps = new long[(int)Keyword.End];
    private Obligation? failed;

    public void Pass(Obligation obligation) => checks[(int)obligation]++;

    public void Fail(Obligation obligation)
    {
        checks[(int)obligation]++;
        failed = obligation;
    }

    public void Count(Keyword step) => steps[(int)step]++;

    public void Add(Ledger other)
    {
        AddTo(checks, other.checks);
        AddTo(steps, other.steps);
    }

    public List<CheckOutcome> Outcomes()
    {
        List<CheckOutcome> outcomes = [];
        for (int index = 0; index < checks.Length; index++)
        {
            if (checks[index] > 0)
            {
                outcomes.Add(new CheckOutcome(Names[index], (Obligation)index != failed, checks[index]));
            }
        }

        return outcomes;
    }

    public SortedList<string, long> Steps()
    {
        SortedList<string, long> counts = new(StringComparer.Ordinal);
        for (int index = 0; index < steps.Length; index++)
        {
            if (steps[index] > 0)
            {
                counts.Add(TraceReader.Spell((Keyword)index), steps[index]);
            }
        }

        return counts;
    }

    private static void AddTo(long[] totals, long[] more)
    {
        for (int index = 0; index < totals.Length; index++)
        {
            totals[index] += more[index];
        }
    }
}
