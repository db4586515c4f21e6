using Certify.Model;

namespace Certify.Vipr;

/// <summary>
/// The range that each vertex has in the case at hand, as facts. There is one assumption for each vertex and threshold,
/// so a row that is derived under some values serves every case that gives the vertices those values.
/// </summary>
internal sealed class ValueFacts(DerivedProgram program)
{
    private readonly Dictionary<(int Vertex, Integer Value), Assumption> thresholds = [];
    private readonly (Integer Least, Integer Most)?[] ranges = new (Integer, Integer)?[program.VariableCount];

    public void Confine(int vertex, Integer least, Integer most) => ranges[vertex] = (least, most);

    public Integer ValueOf(int vertex) => ranges[vertex]!.Value.Least;

    /// <summary>The assumption that the vertex is at least this value.</summary>
    public Assumption AtLeast(int vertex, Integer value) =>
        thresholds.TryGetValue((vertex, value), out Assumption? known)
            ? known
            : thresholds[(vertex, value)] = new Assumption(program.FormAt(vertex), 1, value);

    public Fact Limit(int vertex, int side)
    {
        Fact outer = program.Limit(vertex, side)!;
        return ranges[vertex] is not var (least, most) || outer.Right == (side > 0 ? least : -most) ? outer
            : side > 0 ? AtLeast(vertex, least)
            : AtLeast(vertex, most + 1).Opposite;
    }

    /// <summary>The least value of <c>side·form</c>.</summary>
    public Integer Least(Form form, int side)
    {
        Integer sum = Integer.Zero;
        for (int position = 0; position < form.Count; position++)
        {
            int vertex = form.Variables[position];
            Integer coefficient = side * form.Coefficients[position];
            sum += ranges[vertex] is var (least, most)
                ? coefficient * (coefficient.Sign > 0 ? least : most)
                : program.Least(vertex, coefficient).Right;
        }

        return sum;
    }

    /// <summary><paramref name="first"/>, then the terms that prove the least value of <c>side·form</c>.</summary>
    public Multiple[] Terms(Multiple first, Form form, int side)
    {
        var terms = new Multiple[form.Count + 1];
        terms[0] = first;
        for (int position = 0; position < form.Count; position++)
        {
            Integer coefficient = form.Coefficients[position];
            Fact limit = Limit(form.Variables[position], side * coefficient.Sign);
            terms[position + 1] = new Multiple(limit, Integer.Abs(coefficient));
        }

        return terms;
    }
}

/// <summary>Compares arrays of integers by their contents.</summary>
internal sealed class ValuesComparer : IEqualityComparer<Integer[]>
{
    public static ValuesComparer Instance { get; } = new();

    public bool Equals(Integer[]? left, Integer[]? right) => left.AsSpan().SequenceEqual(right);

    public int GetHashCode(Integer[] values)
    {
        var hash = default(HashCode);
        foreach (Integer value in values)
        {
            hash.Add(value.GetHashCode());
        }

        return hash.ToHashCode();
    }
}
