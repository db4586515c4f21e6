using Certify.Model;

namespace Certify.Certifier;

/// <summary>The limits and the multiplier of each form, and what they were before each open case.</summary>
internal sealed class FormTable(int count, Budget budget)
{
    // For each form, the depth of the innermost case that can restore it.
    private readonly List<int> savedAt = [.. new int[count]];

    // The trail: for each form that was saved, what it held.
    private readonly List<(int Form, int SavedAt)> saved = [];
    private readonly IntervalList savedLimits = new();
    private readonly IntegerList savedMultipliers = [];

    public IntervalList Limits { get; } = new(count);

    public IntegerList Multipliers { get; } = new(count);

    public int TrailLength => saved.Count;

    /// <summary>The forms and undo records that there is room for.</summary>
    public long Capacity => (long)savedAt.Capacity + Limits.Capacity + Multipliers.Capacity
        + saved.Capacity + savedLimits.Capacity + savedMultipliers.Capacity;

    /// <summary>Adds a form that no case has to restore, since closing the innermost removes it.</summary>
    public void Add(Interval limits, int depth)
    {
        Limits.Add(limits);
        Multipliers.Add(Integer.Zero);
        savedAt.Add(depth);
    }

    /// <summary>Saves a form before it changes, once in each case and never outside one.</summary>
    public void Save(int form, int depth)
    {
        if (savedAt[form] != depth)
        {
            (Interval limits, Integer multiplier) = (Limits[form], Multipliers[form]);
            budget.Hold(1 + Budget.Bulk(limits.Lower) + Budget.Bulk(limits.Upper) + Budget.Bulk(multiplier));
            saved.Add((form, savedAt[form]));
            savedLimits.Add(limits);
            savedMultipliers.Add(multiplier);
            savedAt[form] = depth;
        }
    }

    /// <summary>Goes back to when the trail was this long, and there were this many forms.</summary>
    public void Restore(int trailLength, int formCount)
    {
        for (int index = saved.Count - 1; index >= trailLength; index--)
        {
            int form = saved[index].Form;
            Limits[form] = savedLimits[index];
            Multipliers[form] = savedMultipliers[index];
            savedAt[form] = saved[index].SavedAt;
        }

        saved.RemoveRange(trailLength, saved.Count - trailLength);
        savedLimits.Truncate(trailLength);
        savedMultipliers.Truncate(trailLength);
        Limits.Truncate(formCount);
        Multipliers.Truncate(formCount);
        savedAt.RemoveRange(formCount, savedAt.Count - formCount);
    }

    public void ReleaseSpareRoom()
    {
        SpareRoom.Release(saved);
        savedLimits.ReleaseSpareRoom();
        SpareRoom.Release(savedMultipliers);
        Limits.ReleaseSpareRoom();
        SpareRoom.Release(Multipliers);
        SpareRoom.Release(savedAt);
    }
}
