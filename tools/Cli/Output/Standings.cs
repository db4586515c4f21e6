using Certify.Solver;

namespace Certify.Cli;

/// <summary>Shows the solver's best point and bound on the progress line.</summary>
internal sealed class Standings(ProgressLine line) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => line.Show(ReplayOutput.Standing(value.Objective, value.Bound));
}
