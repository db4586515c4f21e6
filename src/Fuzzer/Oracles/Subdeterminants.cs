using System.Numerics;
using Certify.Model;

namespace Certify.Fuzzer;

/// <summary>All minors of a small matrix, each by Laplace expansion from those with one row fewer.</summary>
internal static class Subdeterminants
{
    private const int MostColumns = 14;

    /// <summary>The largest minor in absolute value, at least 1; or null if there are too many to list.</summary>
    public static Integer? Largest(IReadOnlyList<Integer[]> rows, int columns, long mostMinors)
    {
        BigInteger minors = 1;
        for (int size = 1; size <= Math.Min(columns, MostColumns); size++)
        {
            minors = minors * (rows.Count + size) / size;
        }

        if (columns > MostColumns || minors > mostMinors)
        {
            return null;
        }

        // A set of columns is a bit mask. Sets of different sizes belong to different depths, and share the table.
        ILookup<int, int> bySize = Enumerable.Range(0, 1 << columns).ToLookup(set => BitOperations.PopCount((uint)set));
        int[][] sets = [.. Enumerable.Range(0, columns + 1).Select(size => bySize[size].ToArray())];
        var minor = new Integer[1 << columns];
        minor[0] = 1;
        Integer largest = 1;
        Extend(0, 1);
        return largest;

        void Extend(int firstRow, int size)
        {
            for (int row = firstRow; size <= columns && row < rows.Count; row++)
            {
                bool independent = false;
                foreach (int set in sets[size])
                {
                    minor[set] = Expand(rows[row], set, minor);
                    largest = Integer.Max(largest, Integer.Abs(minor[set]));
                    independent |= !minor[set].IsZero;
                }

                if (independent)
                {
                    Extend(row + 1, size + 1);
                }
            }
        }
    }

    private static Integer Expand(Integer[] row, int set, Integer[] minor)
    {
        Integer sum = 0;
        bool negative = false;
        for (int rest = set; rest != 0; rest &= rest - 1)
        {
            int column = BitOperations.TrailingZeroCount(rest);
            if (!row[column].IsZero)
            {
                Integer product = row[column] * minor[set ^ (1 << column)];
                sum += negative ? -product : product;
            }

            negative = !negative;
        }

        return sum;
    }
}
