using Certify.Model;

namespace Certify.Solver;

/// <summary>What a trace asserts about the normal form, with the steps that prove its bound.</summary>
internal sealed record Claim(Status Status)
{
    public Integer[]? Point { get; init; }

    public Integer Value { get; init; }

    public Integer[]? Ray { get; init; }

    public Integer Bound { get; init; } = Integer.NegativeInfinity;

    public ProofLog? Proof { get; init; }
}
