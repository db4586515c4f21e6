using System.Numerics;
using Certify.Model;

namespace Certify.Solver.Proofs;

/// <summary>
/// Changes to the rows' multipliers, gathered in any order and then taken out in the order of the rows.
/// </summary>
internal sealed class RowChanges(int rows)
{
    private const int WordBits = 64;

    private readonly IntegerList change = new(rows);
    private readonly ulong[] isPresent = new ulong[(rows / WordBits) + 1];
    private int word;

    public void Add(int row, Integer amount)
    {
        if (!amount.IsZero)
        {
            change[row] += amount;
            isPresent[row / WordBits] |= 1UL << (row % WordBits);
            word = 0;
        }
    }

    public bool TryTakeLowest(out int row, out Integer amount)
    {
        (row, amount) = (0, 0);
        while (amount.IsZero && word < isPresent.Length)
        {
            if (isPresent[word] == 0)
            {
                word++;
                continue;
            }

            row = (word * WordBits) + BitOperations.TrailingZeroCount(isPresent[word]);
            isPresent[word] &= isPresent[word] - 1;
            (amount, change[row]) = (change[row], 0);
        }

        return !amount.IsZero;
    }
}
