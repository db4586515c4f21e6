using System.Numerics;
using Certify.Model;
using Certify.Solver.Proofs;

namespace Certify.Solver.Presolve.Closures;

/// <summary>
/// How far a branch moves a relaxed point under precedences. Raising a variable raises all that it needs, and lowering
/// it lowers all that needs it. That says far more about the rise of the bound than the variable's own fraction does.
/// Each variable's move is weighed by the size of its cost, if nearly all have one.
/// </summary>
internal sealed class Drag
{
    // Closures are held as bit sets, which take quadratic room.
    private const int MostFractional = 10_000;
    private const double Negligible = 1e-6;

    // Where more have no cost, as in release planning, those are the ones that fill the budget.
    private const double MostCostless = 0.1;

    private readonly Precedences graph;
    private readonly List<int> order;
    private readonly List<int> fractional = [];
    private readonly double[] sizes;
    private readonly int[] places;
    private ulong[] closures = [];

    private Drag(IntegerProgram program, Precedences graph)
    {
        int count = program.VariableCount;
        double largest = program.Cost.Count(cost => cost.IsZero) <= MostCostless * count ? 1e100 : 1;
        sizes = Array.ConvertAll(program.Cost, cost => Math.Clamp(Math.Abs((double)cost), 1, largest));
        (this.graph, order) = (graph, graph.TopologicalOrder());
        (Down, Up, places) = (new double[count], new double[count], new int[count]);
    }

    /// <summary>For each variable, by how much all values fall if it is rounded down.</summary>
    public double[] Down { get; }

    /// <summary>By how much they rise if it is rounded up.</summary>
    public double[] Up { get; }

    /// <summary>Null if the program has few precedences.</summary>
    public static Drag? For(IntegerProgram program) =>
        new Precedences(program) is { AreMany: true } graph ? new Drag(program, graph) : null;

    /// <summary>Takes on a point, given by each variable's fractional part.</summary>
    public void Measure(double[] parts, WorkMeter meter)
    {
        fractional.Clear();
        for (int variable = 0; variable < parts.Length; variable++)
        {
            Down[variable] = sizes[variable] * parts[variable];
            Up[variable] = sizes[variable] - Down[variable];
            places[variable] = -1;
        }

        foreach (int variable in order)
        {
            if (parts[variable] is > Negligible and < 1 - Negligible && fractional.Count < MostFractional)
            {
                places[variable] = fractional.Count;
                fractional.Add(variable);
            }
        }

        int width = (fractional.Count / 64) + 1;
        closures = closures.Length < width * fractional.Count ? new ulong[2 * width * fractional.Count] : closures;
        meter.Work += 4L * parts.Length;
        foreach (int variable in fractional)
        {
            meter.Work += Close(variable, width);
            meter.Work += Add(variable, closures.AsSpan(places[variable] * width, width), parts);
        }
    }

    // What a variable needs comes before it, and so has its closure already.
    private long Close(int variable, int width)
    {
        long work = 0;
        Span<ulong> closure = closures.AsSpan(places[variable] * width, width);
        closure.Clear();
        foreach (Precedences.Arc arc in graph.Needed(variable))
        {
            int place = places[arc.Other];
            work += 2 + (place / 64);
            if (place >= 0)
            {
                closure[place / 64] |= 1UL << place;
                ReadOnlySpan<ulong> inner = closures.AsSpan(place * width, (place / 64) + 1);
                for (int word = 0; word < inner.Length; word++)
                {
                    closure[word] |= inner[word];
                }
            }
        }

        return work;
    }

    private long Add(int variable, ReadOnlySpan<ulong> closure, double[] parts)
    {
        long work = closure.Length;
        for (int word = 0; word < closure.Length; word++)
        {
            for (ulong bits = closure[word]; bits != 0; bits &= bits - 1, work++)
            {
                int needed = fractional[(64 * word) + BitOperations.TrailingZeroCount(bits)];
                Up[variable] += sizes[needed] * (1 - parts[needed]);
                Down[needed] += sizes[variable] * parts[variable];
            }
        }

        return work;
    }
}
