using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Repairs rounded multipliers for variables that lack a limit. The least error in such a variable's reduced cost
/// makes the bound −∞, so those that are nearly zero are made exactly zero, by fraction-free elimination (Bareiss).
/// </summary>
internal static class ExactProjection
{
    private const long MostOperations = 1_000_000;
    private const long MostBits = 2000;

    /// <summary>The repaired scale and multipliers, or null if the system is too large.</summary>
    public static (Integer Scale, Integer[] OfRows)? Of(
        IntegerProgram program, Integer scale, Integer[] ofRows, Effort effort)
    {
        int[] support = [.. Enumerable.Range(0, ofRows.Length).Where(row => !ofRows[row].IsZero)];
        List<int> variables = NearlyFree(program, scale, ofRows);
        long rank = Math.Min(variables.Count, support.Length);
        long operations = rank * variables.Count * support.Length;
        if (operations > MostOperations || rank == 0
            || rank * program.Coefficients.Max(coefficient => coefficient.BitLength) > MostBits)
        {
            return null;
        }

        effort.Work += 40 * operations + 4 * program.Size();

        // The unknowns are the multipliers of the support and, last, the scale.
        Integer[][] equations = Equations(program, variables, support);
        Integer[] values = [.. support.Select(row => ofRows[row]), scale];
        int[] pivots = Eliminate(equations, out Integer determinant);
        foreach (int pivot in pivots.Where(pivot => pivot >= 0))
        {
            values[pivot] = 0;
        }

        Integer[] solved = Array.ConvertAll(values, value => value * Integer.Abs(determinant));
        foreach ((Integer[] equation, int pivot) in equations.Zip(pivots).Where(pair => pair.Second >= 0))
        {
            Integer rest = equation.Zip(values).Aggregate(Integer.Zero, (sum, pair) => sum + pair.First * pair.Second);
            solved[pivot] = -determinant.Sign * rest;
        }

        Integer divisor = Integer.Max(1, solved.Aggregate(Integer.Zero, Integer.Gcd));
        var repaired = new Integer[ofRows.Length];
        for (int index = 0; index < support.Length; index++)
        {
            // A multiplier that changed its sign might lean on an infinite limit.
            repaired[support[index]] = solved[index].Sign == ofRows[support[index]].Sign ? solved[index] / divisor : 0;
        }

        return (solved[^1] / divisor, repaired);
    }

    private static List<int> NearlyFree(IntegerProgram program, Integer scale, Integer[] ofRows)
    {
        double[] reduced = Array.ConvertAll(program.Cost, cost => (double)(scale * cost));
        double[] error = Array.ConvertAll(reduced, cost => 1e-9 * Math.Abs(cost));
        for (int row = 0; row < ofRows.Length; row++)
        {
            for (int entry = program.RowStart[row]; !ofRows[row].IsZero && entry < program.RowStart[row + 1]; entry++)
            {
                double coefficient = (double)program.Coefficients[entry];
                reduced[program.Variables[entry]] -= (double)ofRows[row] * coefficient;
                error[program.Variables[entry]] += Math.Abs(coefficient) * (1 + 1e-9 * Math.Abs((double)ofRows[row]));
            }
        }

        return [.. Enumerable.Range(0, program.VariableCount).Where(variable =>
            !(program.Lower[variable].IsFinite && program.Upper[variable].IsFinite)
            && Math.Abs(reduced[variable]) < error[variable])];
    }

    private static Integer[][] Equations(IntegerProgram program, List<int> variables, int[] support)
    {
        var equations = new Integer[variables.Count][];
        for (int index = 0; index < equations.Length; index++)
        {
            equations[index] = new Integer[support.Length + 1];
            equations[index][^1] = -program.Cost[variables[index]];
            for (int unknown = 0; unknown < support.Length; unknown++)
            {
                int entry = program.VariablesOf(support[unknown]).BinarySearch(variables[index]);
                equations[index][unknown] = entry < 0 ? 0 : program.CoefficientsOf(support[unknown])[entry];
            }
        }

        return equations;
    }

    // Afterwards each equation has the determinant at its pivot, or none (−1), and zero at all other pivots.
    private static int[] Eliminate(Integer[][] equations, out Integer determinant)
    {
        determinant = 1;
        int[] pivots = new int[equations.Length];
        for (int index = 0; index < equations.Length; index++)
        {
            Integer[] equation = equations[index];
            int pivot = pivots[index] = Largest(equation.AsSpan(..^1));
            if (pivot < 0)
            {
                continue;
            }

            foreach (Integer[] other in equations.Where(other => other != equation))
            {
                Integer factor = other[pivot];
                for (int unknown = 0; unknown < other.Length; unknown++)
                {
                    other[unknown] = (other[unknown] * equation[pivot] - factor * equation[unknown]) / determinant;
                }
            }

            determinant = equation[pivot];
        }

        return pivots;
    }

    private static int Largest(ReadOnlySpan<Integer> values)
    {
        int best = -1;
        for (int index = 0; index < values.Length; index++)
        {
            best = Integer.Abs(values[index]) > (best < 0 ? 0 : Integer.Abs(values[best])) ? index : best;
        }

        return best;
    }
}
