namespace Certify.Fuzzer;

/// <summary>What a case is put through. With its index, this is all that a case depends on.</summary>
internal sealed record Recipe
{
    public const int MostMutations = 100_000;

    public long Seed { get; init; }

    public Suite Suite { get; init; }

    /// <summary>The average number of mutated traces for each case; other mutations are in proportion.</summary>
    public int Mutations { get; init; } = 6;

    public long WorkLimit { get; init; } = Reference.WorkLimit;

    /// <summary>Whether a case that ends at a limit is a failure, to be shrunk and saved like any other.</summary>
    public bool IsStrict { get; init; }
}

internal sealed record CampaignOptions
{
    /// <summary>In seconds, about the longest that a .NET timer waits.</summary>
    private const double LongestTimer = 2e6;

    public Recipe Recipe { get; init; } = new();

    /// <summary>The number of cases in all shards together.</summary>
    public long Count { get; init; } = 1000;

    /// <summary>No case starts after this time.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>
    /// Counted from 1. Shard <c>I</c> of <c>N</c> has the cases <c>I − 1</c>, <c>I − 1 + N</c> and so on.
    /// </summary>
    public int Shard { get; init; } = 1;

    public int Shards { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The campaign ends once it has this many failures.</summary>
    public int MostFailures { get; init; } = 20;

    public int ShrinkAttempts { get; init; } = 3000;

    /// <summary>The folder for reproducers, which is created at the first failure.</summary>
    public string Folder { get; init; } = "fuzz-failures";

    /// <summary>A case that takes longer is reported as a hang.</summary>
    public TimeSpan HangLimit
    {
        get => field > TimeSpan.Zero
            ? field
            : TimeSpan.FromSeconds(Math.Min(Patience + (Solver?.TimeLimit.TotalSeconds ?? 0), LongestTimer));
        init;
    }

    public IReadOnlyList<IPeer> Peers { get; init; } = [];

    /// <summary>The peers see one in this many of the cases that are too large for brute force.</summary>
    public int PeerEvery { get; init; } = 20;

    /// <summary>The solver to test in place of ours.</summary>
    public ExternalSolver? Solver { get; init; }

    /// <summary>Two minutes, and a thousand times what the work limit should take.</summary>
    private double Patience => 120 + (Recipe.WorkLimit / 1e5);
}
