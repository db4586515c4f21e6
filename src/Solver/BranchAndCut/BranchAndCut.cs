using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Branch and cut on the simplex relaxation, for programs far from the paper's class. It goes best-first with plunges,
/// can be run in instalments, and has a proof of its bound after each.
/// </summary>
internal sealed class BranchAndCut
{
    // A plunge goes on while its value is within this part of the gap from the best waiting node's.
    private const double PlungeReach = 0.3;

    private readonly Incumbent incumbent;
    private readonly Effort effort;
    private readonly ReducedModel model;
    private readonly SearchTree tree = new();
    private readonly NodeSolver? solver;
    private readonly PointFinder? finder;
    private Node? current;

    /// <param name="program">The program to solve.</param>
    /// <param name="incumbent">Its best point, which others may improve between instalments.</param>
    /// <param name="effort">The work so far, and its limits.</param>
    /// <param name="isSideSearch">Whether it only looks for points, and writes no proof.</param>
    public BranchAndCut(IntegerProgram program, Incumbent incumbent, Effort effort, bool isSideSearch = false)
    {
        this.incumbent = incumbent;
        this.effort = effort;
        model = new ReducedModel(program, incumbent, effort, isSideSearch);
        if (model.IsFeasible)
        {
            solver = new NodeSolver(model, effort);
            finder = new PointFinder(model, effort);
            current = tree.Root;
        }
    }

    /// <summary>Whether every node is closed, so that the incumbent is optimal or there is no point.</summary>
    public bool IsFinished => current is null;

    public bool IsBranching => tree.Root.Children is not null;

    /// <summary>Whether the relaxation is unbounded, so that going on is pointless.</summary>
    public bool IsStuck => solver is { Relaxer.Status: SimplexStatus.Unbounded };

    /// <summary>No feasible point has a lower objective.</summary>
    public Integer Bound =>
        Integer.Min(Integer.Min(incumbent.Value, tree.LeastBound()), current?.Bound ?? Integer.Infinity);

    /// <summary>Searches on for about this much work.</summary>
    public void Advance(long work)
    {
        long stop = effort.Work + work;
        while (current is not null && solver is not null && !IsStuck && effort.Work < stop && !effort.ShouldStop())
        {
            Node visited = current;
            if (!visited.IsOpen(model.Cutoff) || solver.Visit(visited, work))
            {
                current = Next(visited);
            }

            if (current is not null && solver.Relaxer.IsOptimal)
            {
                finder?.Run(solver.Relaxer.Point, tree.Root.Bound, solver.Work);
            }
        }
    }

    /// <summary>Proves a bound of at most <see cref="Bound"/>. For +∞, the proof suits a zero objective too.</summary>
    public ProofLog Prove(Integer bound)
    {
        var proof = new ProofLog();
        Integer cutoff = bound.Shifted(-1);
        proof.Append(model.Steps);
        if (cutoff.IsFinite)
        {
            proof.Step("cutoff").Number(cutoff).End();
        }

        solver?.Conclude(tree.Root);
        proof.Append(solver?.Relaxer.Pool.Log ?? new ProofLog());
        tree.Write(proof, cutoff, model.Program.VariableCount);
        return proof;
    }

    private Node? Next(Node visited)
    {
        if (visited.IsOpen(model.Cutoff) && visited.Children is (Node first, Node second))
        {
            tree.Add(second);
            double best = tree.BestValue;
            if (first.Value <= best + PlungeReach * ((double)model.Cutoff - best) || !double.IsFinite(best))
            {
                return first;
            }

            tree.Add(first);
        }

        return tree.Take(model.Cutoff);
    }
}
