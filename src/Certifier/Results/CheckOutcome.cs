namespace Certify.Certifier;

/// <summary>One kind of obligation that was replayed.</summary>
/// <param name="Name">The obligation, such as <c>feasibility</c>. docs/trust.md lists them.</param>
/// <param name="Passed">Whether it held every time.</param>
/// <param name="Count">How many times it was checked.</param>
public sealed record CheckOutcome(string Name, bool Passed, long Count);
