using Certify.Model;
using Certify.Solver.Modular.Surface;

namespace Certify.Solver.Modular.Relax;

/// <summary>An optimum of the linear relaxation, as far as branching, rounding and probing need it.</summary>
/// <param name="Floor">Each variable rounded down.</param>
/// <param name="Fraction">What rounding took away: 0 for an integer value, and otherwise between 0 and 1.</param>
internal sealed record RelaxedPoint(IntegerList Floor, double[] Fraction)
{
    /// <summary>
    /// A point that meets the edges and bounds, and makes all their slack terms zero, in <see cref="Parts"/>.
    /// Only a flow yields one.
    /// </summary>
    public IntegerList? Vertex { get; init; }

    public int Parts { get; init; } = 1;

    /// <summary>The best rounding of <see cref="Vertex"/>, if its odd cycles lie on a surface.</summary>
    public OddWalks? Walks { get; init; }

    /// <summary>The optimum as a fraction, if it was asked for exactly.</summary>
    public (Integer[] Numerators, Integer Denominator)? Exact { get; init; }
}
