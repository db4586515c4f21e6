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
    public Recipe Recipe { get; init; } = new();

    /// <summary>The number of cases in all shards together.</summary>
    public long Count { get; init; } = 1000;

    /// <summary>No case starts after this time.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>Counted from 1. Shard <c>I</c> of <c>N</c> has the cases <c>I − 1</c>, <c>I − 1 + N</c> and so on.</summary>
    public int Shard { get; init; } = 1;

    public int Shards { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The campaign ends once it has this many failures.</summary>
    public int MostFailures { get; init; } = 20;

    public int ShrinkAttempts { get; init; } = 3000;

    /// <summary>The folder for reproducers, which is created at the first failure.</summary>
    public string Folder { get; init; } = "fuzz-failures";

    /// <summary>A case that takes longer hangs: the default allows each unit of work a thousand times its due.</summary>
    public TimeSpan HangLimit
    {
        get => field > TimeSpan.Zero
            ? field
            : TimeSpan.FromSeconds(Math.Min(120 + (Recipe.WorkLimit / 1e5) + (Solver?.TimeLimit.TotalSeconds ?? 0), 2e6));
        init;
    }

    public IReadOnlyList<IPeer> Peers { get; init; } = [];

    /// <summary>The peers see one in this many of the cases that are too large for brute force.</summary>
    public int PeerEvery { get; init; } = 20;

    /// <summary>The solver to test in place of ours.</summary>
    public ExternalSolver? Solver { get; init; }
}
