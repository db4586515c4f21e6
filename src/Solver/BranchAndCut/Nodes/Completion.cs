using Certify.Model;
using Certify.Solver.Presolve;
using Certify.Solver.Proofs;
using Certify.Solver.Simplex;
using Certify.Solver.Simplex.Exact;

namespace Certify.Solver.BranchAndCut.Nodes;

/// <summary>Makes an exact point of a relaxation's optimum whose integer variables are all but integers.</summary>
internal static class Completion
{
    /// <summary>Rounds the integer variables, solves exactly for the others, and offers the result.</summary>
    public static bool Offer(ReducedModel model, NodeRelaxation relaxation, Domain domain, WorkMeter meter)
    {
        IntegerProgram program = relaxation.Program;
        double value = relaxation.Simplex.Objective;
        if (relaxation.HasFraction() || value > model.Target.Approximate - 1e-9 * Math.Abs(value))
        {
            return false;
        }

        IntegerProgram rest = program with { Lower = program.Lower.Copy(), Upper = program.Upper.Copy() };
        for (int place = 0; place < program.VariableCount; place++)
        {
            if (!program.IsContinuous(place))
            {
                rest.Lower[place] = rest.Upper[place] = relaxation.Simplex.Point[place].ToInteger();
            }
        }

        RationalPoint? point = program.IsPure
            ? RationalPoint.Of(rest.Lower[..program.VariableCount].ToArray())
            : ExactFinish.Solve(rest, relaxation.Simplex.Save(), meter)?.Point;
        meter.Work += 2 * model.Program.Size();
        return point is not null && model.Offer(relaxation.Widen(point, domain));
    }
}
