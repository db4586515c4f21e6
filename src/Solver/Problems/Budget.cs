using Certify.Model;

namespace Certify.Solver;

/// <summary>The weights of the chosen elements may add up to at most a limit. Both may be negative.</summary>
/// <typeparam name="T">The elements.</typeparam>
/// <param name="Weight">Asked once for each element. The fewer that weigh anything, the easier the problem.</param>
/// <param name="Limit">The most that may be spent.</param>
public sealed record Budget<T>(Func<T, Rational> Weight, Rational Limit);
