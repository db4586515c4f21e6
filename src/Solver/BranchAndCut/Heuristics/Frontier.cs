using Certify.Solver.Presolve.Closures;

namespace Certify.Solver.BranchAndCut.Heuristics;

/// <summary>
/// A 0/1 point that keeps all precedences, with the variables that can flip without breaking one. Those are also
/// listed by group and value, so that a flip can be paired with one that undoes its effect on a budget.
/// </summary>
internal sealed class Frontier
{
    private readonly int[][] needed;
    private readonly int[][] needing;
    private readonly int[] groups;

    // How many variables stand in the way of each one's flip.
    private readonly int[] blockers;
    private readonly Bag all;
    private readonly Bag[] bags;

    /// <summary>Starts at 0.</summary>
    /// <param name="graph">The precedences.</param>
    /// <param name="groups">The group of each variable, counted from 0.</param>
    public Frontier(Precedences graph, int[] groups)
    {
        static int[] Ends(ReadOnlySpan<Precedences.Arc> arcs) => Array.ConvertAll(arcs.ToArray(), arc => arc.Other);
        this.groups = groups;
        needed = [.. Enumerable.Range(0, groups.Length).Select(variable => Ends(graph.Needed(variable)))];
        needing = [.. Enumerable.Range(0, groups.Length).Select(variable => Ends(graph.Needing(variable)))];
        (Values, blockers) = (new bool[groups.Length], new int[groups.Length]);
        all = new Bag(new int[groups.Length]);
        int[] places = new int[groups.Length];
        bags = [.. Enumerable.Range(0, 2 * (groups.Max() + 1)).Select(_ => new Bag(places))];
        MoveTo(Values);
    }

    public bool[] Values { get; }

    public int Count => all.Items.Count;

    public long Work { get; private set; }

    /// <summary>Takes on a point that keeps all precedences.</summary>
    public void MoveTo(bool[] point)
    {
        point.CopyTo(Values, 0);
        all.Items.Clear();
        Array.ForEach(bags, bag => bag.Items.Clear());
        for (int variable = 0; variable < Values.Length; variable++)
        {
            blockers[variable] = needed[variable].Count(other => !Values[other])
                + needing[variable].Count(other => Values[other]);
            Work += 20 + 4 * needed[variable].Length;
            if (blockers[variable] == 0)
            {
                Enter(variable);
            }
        }
    }

    public bool CanFlip(int variable) => blockers[variable] == 0;

    /// <summary>A variable that can flip. There must be one.</summary>
    public int Pick(SplitMix random) => all.Items[random.Next(all.Items.Count)];

    /// <summary>One of the same group that can flip the other way, or −1.</summary>
    public int PickOpposite(int variable, SplitMix random) =>
        bags[2 * groups[variable] + (Values[variable] ? 0 : 1)].Items is { Count: > 0 } items
            ? items[random.Next(items.Count)]
            : -1;

    public void Flip(int variable)
    {
        bool rises = !Values[variable];
        BagOf(variable).Remove(variable);
        Values[variable] = rises;
        BagOf(variable).Add(variable);
        foreach (int other in rises ? needed[variable] : needing[variable])
        {
            if (blockers[other]++ == 0)
            {
                all.Remove(other);
                BagOf(other).Remove(other);
            }
        }

        foreach (int other in rises ? needing[variable] : needed[variable])
        {
            if (--blockers[other] == 0)
            {
                Enter(other);
            }
        }

        Work += 20 + needed[variable].Length + needing[variable].Length;
    }

    private Bag BagOf(int variable) => bags[2 * groups[variable] + (Values[variable] ? 1 : 0)];

    private void Enter(int variable)
    {
        all.Add(variable);
        BagOf(variable).Add(variable);
    }

    // A set that adds, removes and draws in constant time. Disjoint sets can share their array of places.
    private sealed class Bag(int[] places)
    {
        public List<int> Items { get; } = [];

        public void Add(int item)
        {
            places[item] = Items.Count;
            Items.Add(item);
        }

        public void Remove(int item)
        {
            int last = Items[^1];
            (Items[places[item]], places[last]) = (last, places[item]);
            Items.RemoveAt(Items.Count - 1);
        }
    }
}
