using Certify.Model;

namespace Certify.Fuzzer;

/// <summary>Models with no promise about Δ: free mixtures of the class's features, and models far outside it.</summary>
internal sealed class UnstructuredModels(Dice dice, Planting planting, bool portable)
{
    /// <summary>Any signed graph, with extra rows, extra columns, large entries and degenerate rows.</summary>
    public void AddMixture(int variables)
    {
        AddVariables(variables);
        int extraColumns = variables > 3 ? dice.Pick(0, 0, 0, 1, 1, 2) : 0;
        int vertices = variables - extraColumns;
        int oddPercent = dice.Pick(0, 30, 60, 100);
        int largePercent = dice.Pick(0, 0, 20);
        for (int edges = vertices < 2 ? 0 : dice.Between(vertices - 1, vertices * 3 / 2); edges > 0; edges--)
        {
            int[] ends = dice.Sample(vertices, 2);
            bool odd = dice.Chance(oddPercent);
            int entry = dice.Chance(largePercent) ? dice.Between(2, 7) : 1;
            Term[] extra = [.. Enumerable.Range(vertices, extraColumns)
                .Where(_ => dice.Chance(40))
                .Select(column => new Term(column, dice.NonZero(2)))];
            _ = entry == 1 && extra.Length == 0
                ? planting.AddEdge(ends[0], ends[1], odd)
                : planting.AddRow([new(ends[0], entry), new(ends[1], odd ? 1 : -1), .. extra]);
        }

        for (int rows = dice.Pick(0, 1, 1, 1, 2, 2, 3); rows > 0; rows--)
        {
            planting.AddBudget(Terms(dice.Between(3, Math.Max(3, Math.Min(variables, 8))), dice.Pick(1, 3, 9)));
        }

        if (dice.Chance(15))
        {
            planting.AddRow(Terms(portable ? 1 : dice.Below(2), 5));
        }
    }

    /// <summary>Dense rows with arbitrary entries.</summary>
    public void AddDense(int variables)
    {
        AddVariables(variables);
        int magnitude = dice.Pick(2, 5, 12, 60);
        for (int rows = dice.Between(1, 4); rows > 0; rows--)
        {
            Term[] terms = Terms(dice.Between(Math.Min(2, variables), variables), magnitude);
            _ = dice.Chance(50) ? planting.AddRow(terms) : planting.AddBudget(terms);
        }
    }

    /// <summary>Too many general rows for tables, which leaves the model to cuts and branching.</summary>
    public void AddGeneral(int variables)
    {
        AddVariables(variables);
        int magnitude = dice.Pick(1, 3, 9, 30);
        for (int rows = dice.Between(10, 16); rows > 0; rows--)
        {
            Term[] terms = Terms(dice.Between(3, 7), magnitude);
            _ = dice.Chance(70) ? planting.AddRow(terms) : planting.AddBudget(terms);
        }
    }

    /// <summary>Precedences or conflicts with nearly every vertex in a budget, as real models have them.</summary>
    public void AddWeightedGraph(int variables)
    {
        bool conflicts = dice.Chance(40);
        int reach = dice.Pick(3, 8, variables);
        for (int vertex = 0; vertex < variables; vertex++)
        {
            _ = conflicts ? planting.AddCompetitor(farSide: false) : planting.AddVariable();
            foreach (int back in dice.Sample(Math.Min(vertex, reach), dice.Pick(0, 1, 1, 2, 2, 3)))
            {
                planting.AddEdge(vertex, vertex - 1 - back, conflicts);
            }
        }

        for (int rows = dice.Pick(conflicts ? 0 : 1, 1, 1, 2); rows > 0; rows--)
        {
            int heaviest = dice.Pick(3, 20, 200);
            int[] weighted = dice.Sample(variables, variables * dice.Between(5, 10) / 10);
            planting.AddBudget([.. weighted.Select(vertex => new Term(vertex, dice.Between(1, heaviest)))]);
        }
    }

    private void AddVariables(int count)
    {
        for (int variable = 0; variable < count; variable++)
        {
            planting.AddVariable();
        }
    }

    private Term[] Terms(int count, int magnitude)
    {
        int style = dice.Below(100);
        Rational huge = dice.Huge();
        bool positive = dice.Chance(40);
        return [.. dice.Sample(planting.VariableCount, count).Select(variable =>
        {
            Rational size = style switch
            {
                < 10 => (Rational)dice.Between(1, 10 * magnitude) / 10,
                < 16 when !portable => (huge * dice.Below(3)) + dice.Between(1, magnitude),
                _ => dice.Between(1, magnitude),
            };
            return new Term(variable, positive ? size : dice.Sign() * size);
        })];
    }
}
