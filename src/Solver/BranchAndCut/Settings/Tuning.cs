namespace Certify.Solver.BranchAndCut.Settings;

/// <summary>
/// The constants that steer branch and cut. They change its speed and its trace, and never an answer.
/// </summary>
internal static class Tuning
{
    // What each separator may spend in a round: passes over the relaxation, within these limits.
    public const long SeparationPasses = 200;
    public const long LeastSeparationWork = 500_000;
    public const long MostSeparationWork = 30_000_000;

    // The entries that a round may add, since each slows every later pivot. The root also gets half of what it has.
    public const long RootCutEntries = 1000;
    public const long NodeCutEntries = 300;
    public const int MostCutsInRound = 200;

    // How far a cut must be from the point. Those of the edges are plentiful, so only deep ones are taken.
    public const double LeastEdgeEfficacy = 0.01;
    public const double LeastEfficacy = 1e-3;

    // A cut may have this many entries, plus this part of the variables. Its depth counts less by this power of its
    // length.
    public const int LongestCut = 100;
    public const double DensestCut = 0.15;
    public const double LengthPenalty = 0.3;

    // The most rows that are joined for one rounding.
    public const int LongestPath = 6;

    // The divisors, their halvings, and the changes of side that one rounding tries.
    public const int MostDivisors = 8;
    public const int MostHalvings = 3;
    public const int MostFlips = 20;

    // A remainder nearer than this to 0 or to the divisor gives a cut that is weak or badly scaled.
    public const double LeastFraction = 0.01;
    public const double LargestQuotient = 1e6;

    // In the sketch of a cut, a smaller remainder is put down to rounding.
    public const double NegligiblePart = 1e-9;

    // A cut whose coefficients have more bits is weakened to the shorter length, since every multiplier pays for them.
    public const int LongestCoefficient = 32;
    public const int ShortenedCoefficient = 26;

    // When a cut is shortened, a variable of at most this range may lose its coefficient altogether.
    public const int LeastFineModulus = 1 << 12;
    public const double WidestDroppedRange = 1e3;

    // The most cuts from closures that a round derives.
    public const int MostClosureCuts = 100;

    // Two cuts at a smaller angle cut off much the same.
    public const double GreatestCosine = 0.7;

    // A cut that was not violated in this many looks is not looked at again.
    public const int OldestCut = 100;

    // The least work for one try at the root's relaxation, in passes over the program.
    public const long LeastRootPasses = 1000;

    // The root is cut until so many rounds in a row each add less than this part of what all have gained.
    public const int MostStalls = 4;
    public const double LeastProgress = 0.01;
    public const int MostRounds = 80;
    public const int MostSideRounds = 3;

    // Below the root, rounding the model's rows gets this share of the work, and induced covers this.
    public const double NodeCutShare = 0.15;
    public const double CoverShare = 0.6;

    // The bits to which multipliers are rounded: at first, for a ray, at most, and after a solve that was stopped.
    public const int FirstBits = 4;
    public const int FirstRayBits = 8;
    public const int MostBits = 100;
    public const int UnfinishedBits = 30;
    public const int SuccessesBeforeCoarsening = 8;

    // Floating-point weights and multipliers are taken for fractions up to this common denominator.
    public const long GreatestDenominator = 1 << 20;

    // Floating point cannot tell a value from the target when they agree to this part.
    public const double Noise = 1e-10;

    // Exact multipliers for nodes that they would not close get this share of the work.
    public const double ExactShare = 0.1;

    // The search starts again if this part of the integer variables can be fixed, and this part of the gap is left.
    public const double RestartPart = 0.4;
    public const double RestartGap = 0.5;
    public const int LeastFixedForRestart = 50;

    // A pseudo-cost is trusted after so many rises, and trials end after so many candidates that are no better.
    public const int Reliable = 2;
    public const int Lookahead = 6;
    public const int TrialIterations = 20;

    // Trial solves get this share of all work, counted as if this much had already been done.
    public const double TrialShare = 0.5;
    public const long TrialAdvance = 20_000_000;

    // A plunge goes on while its value is within this part of the gap from the best waiting node's.
    public const double PlungeReach = 0.3;

    // The trace depends on the number of lanes, so that is fixed, whatever the number of threads.
    public const int Lanes = 2;

    // A lane's turn is this part of the work so far, within these limits. Between turns it may wait for another.
    public const int TurnsPerDoubling = 100;
    public const long ShortestTurn = 200_000;
    public const long LongestTurn = 20_000_000;
    public const long TurnOverhead = 1000;

    // A search that is shorter is over before another thread has started.
    public const long WorkBeforeThreads = 500_000;

    // How much more the heuristics get while another engine has the better bound, and while the root is being cut.
    public const int FavourForPoints = 4;
    public const double FavourAtRoot = 2;

    // Each heuristic's work as a share of the search's, while it keeps finding better points.
    public const double RoundingShare = 0.03;
    public const double DivingShare = 0.15;
    public const double WalkingShare = 0.3;
    public const double SolvingShare = 0.4;
    public const double AnnealingShare = 0.5;

    // A heuristic keeps its whole share for this much work without a success. Annealing gets passes over the program.
    public const long Patience = 6_000_000;
    public const long AnnealingPatience = 3000;

    // Annealing starts at once, as if the search had made this many passes.
    public const long AnnealingAdvance = 500;

    // A run cools by this factor, in stages, from a temperature in units of the mean cost.
    public const double FirstTemperature = 3;
    public const double Cooling = 0.015;
    public const int AnnealingStages = 1000;

    // How far the budgets swing at the start and the end of a run, in typical entries, and how fast multipliers follow.
    public const double FirstSpread = 3;
    public const double LastSpread = 0.15;
    public const double MultiplierPace = 0.1;

    // Each run from nothing is this much longer than the last, and is followed by so many shorter reheatings.
    public const double FirstMovesPerVariable = 100;
    public const double AnnealingGrowth = 2;
    public const int Reheatings = 4;

    // Dives get this many times their share while there is no point at all.
    public const int FavourWithoutPoint = 4;

    // Past this work, points do not wait for the root to be done.
    public const long LongRoot = 200_000_000;

    // A search that ends sooner gains nothing from solving neighbourhoods.
    public const long WorkBeforeSolving = 10_000_000;
}
