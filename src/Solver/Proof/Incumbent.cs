using Certify.Model;

namespace Certify.Solver;

/// <summary>The best feasible point known.</summary>
internal sealed class Incumbent(Action? onImproved = null)
{
    public Integer[]? Point { get; private set; }

    public Integer Value { get; private set; } = Integer.Infinity;

    public void Replace(Integer[] point, Integer value)
    {
        Point = point;
        Value = value;
        onImproved?.Invoke();
    }
}
