using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// One solve of a <see cref="FlowRelaxation"/>, by column generation: the master proposes multipliers, a flow prices
/// them, and so on until the flow's point is of no use to the master. An extra row joins the master only once it is
/// broken. Infinite bounds are replaced by a box, which grows for as long as the proof would lean on it.
/// </summary>
internal sealed class MultiplierSearch(FlowRelaxation relaxation, ProofState state, Goal goal)
{
    // Of one unit of the objective: how near the optimum is near enough, and how much rounding may cost.
    private const int ToleranceParts = 64;
    private const int RoundingParts = 16;
    private const int Refinement = 256;
    private const int BoxGrowth = 4;

    // After a flow that took this many passes over the program, the next multipliers go only part of the way.
    private const int DearPasses = 3;
    private const int Damping = 3;

    private readonly IntegerProgram program = state.Program;
    private readonly int parts = relaxation.Network.Parts;
    private readonly List<MasterSide> sides = [];
    private readonly EdgeOptimizer optimizer = new(relaxation, state);
    private Integer[] trial = [];
    private Integer trialScale;
    private Integer[] bestTrial = [];

    /// <summary>Finds the optimum and its multipliers exactly, as the proximity rule needs them.</summary>
    public bool IsExact { get; set; }

    /// <summary>Gives up at the first sign that the relaxation is unbounded, or infeasible with no cutoff to show it.</summary>
    public bool IsCautious { get; init; }

    /// <summary>The optimum, or null if the state is refuted or a cautious search gave up.</summary>
    public RelaxedPoint? Run()
    {
        bool boxed = SetBox();
        IsExact |= boxed;
        Integer ceiling = IsCautious ? Integer.Min(goal.Cutoff, WorstInBox()) : goal.Cutoff;
        StartFromHint();
        var master = new MasterProgram(sides, optimizer.Pool.Points, relaxation.Effort);
        double best = double.NegativeInfinity;
        bool damped = false;
        for (bool first = true; ; first = false)
        {
            long before = relaxation.Effort.Work;
            if (!Price())
            {
                return null;
            }

            bool dear = relaxation.Effort.Work - before > DearPasses * program.Size();
            Integer bound = TrialBound();
            bool exceeds = ceiling.IsFinite && bound > ceiling * trialScale * parts;
            bool useless = !first && IsUselessTo(master);
            bool converged = useless && !damped;
            bool held = !first && IsAnySideHeld(master);
            if (converged && !held && !exceeds && LosesTooMuchByRounding(master, bound))
            {
                Refine();
            }
            else if ((converged && !held) || (exceeds && (converged || !boxed)))
            {
                optimizer.Adopt(state);
                optimizer.Pool.OfferBest(goal);
                if (state.IsRefuted(goal.Cutoff) || (IsCautious && (exceeds || !state.Bound.IsFinite)))
                {
                    return null;
                }

                if (state.Bound.IsFinite)
                {
                    return optimizer.Pool.Combine(master, IsExact);
                }

                GrowBox();
            }

            double value = (double)bound / (double)trialScale;
            if (held && (converged || value > best))
            {
                MoveHeldBoxes(master);
            }

            if (value > best)
            {
                (best, bestTrial) = (value, Array.ConvertAll(trial, dual => dual * relaxation.Scale / trialScale));
            }

            do
            {
                master.Solve(relaxation.Scale);
            }
            while (AddBrokenSides(master));
            damped = dear && !useless && !first && sides.Count > 1;
            if (damped)
            {
                StepTowards(master);
            }
            else
            {
                TakeDuals(master);
            }
        }
    }

    private bool SetBox()
    {
        bool boxed = false;
        for (int variable = 0; variable < program.VariableCount && !boxed; variable++)
        {
            boxed = !state.Lower[variable].IsFinite || !state.Upper[variable].IsFinite;
        }

        Integer box = 1;
        for (int form = 0; boxed && form < state.Lower.Length; form++)
        {
            box += state.Lower[form].IsFinite ? Integer.Abs(state.Lower[form]) : 0;
            box += state.Upper[form].IsFinite ? Integer.Abs(state.Upper[form]) : 0;
        }

        relaxation.Box = Integer.Max(box, relaxation.Box);
        return boxed;
    }

    private void GrowBox() => relaxation.Box *= Integer.PowerOfTwo(BoxGrowth + (int)(relaxation.Box.BitLength / 4));

    private Integer WorstInBox()
    {
        Integer worst = program.CostOffset;
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            Integer cost = program.Cost[variable];
            Integer limit = cost.Sign > 0 ? state.Upper[variable] : state.Lower[variable];
            worst += limit.IsFinite ? cost * limit : Integer.Abs(cost) * relaxation.Box;
        }

        return worst;
    }

    private void StartFromHint()
    {
        MultiplierHint? hint = state.Scale.IsZero ? relaxation.Hint : null;
        Integer scale = hint?.Scale ?? state.Scale;
        for (int index = 0; !scale.IsZero && index < relaxation.ExtraRows.Length; index++)
        {
            int row = relaxation.ExtraRows[index];
            Integer multiplier = hint is null ? state.Multiplier[program.VariableCount + row] : hint.Of(row);
            Integer centre = Integer.Abs(multiplier) * relaxation.Scale / scale;
            if (!centre.IsZero && LimitOf(index, multiplier.Sign).IsFinite)
            {
                AddSide(index, multiplier.Sign, centre, 1 + (centre / 8));
            }
        }

        trialScale = relaxation.Scale;
        trial = [.. sides.ConvertAll(side => side.Centre)];
    }

    private Integer LimitOf(int index, int sign) =>
        (sign > 0 ? state.Lower : state.Upper)[program.VariableCount + relaxation.ExtraRows[index]];

    private void AddSide(int index, int sign, Integer centre, Integer radius) =>
        sides.Add(new MasterSide(index, sign, LimitOf(index, sign) * parts) { Centre = centre, Radius = radius });

    /// <summary>Solves the flow for the trial multipliers. False if the edges alone refute the state.</summary>
    private bool Price()
    {
        var net = new Integer[relaxation.ExtraRows.Length];
        for (int side = 0; side < sides.Count; side++)
        {
            net[sides[side].Index] += trial[side] * sides[side].Sign;
        }

        if (optimizer.IsSolvedFor(trialScale, net))
        {
            return true;
        }

        while (!optimizer.Solve(state, trialScale, net, goal.Cutoff))
        {
            optimizer.AdoptContradiction(state);
            if (state.IsRefuted(goal.Cutoff))
            {
                return false;
            }

            GrowBox();
        }

        return true;
    }

    /// <summary>The Lagrangian at the last point, times the trial's scale and the parts.</summary>
    private Integer TrialBound()
    {
        Integer bound = trialScale * (optimizer.Pool.Points[^1].Cost + (program.CostOffset * parts));
        for (int side = 0; side < sides.Count; side++)
        {
            bound -= trial[side] * sides[side].Surplus(optimizer.Pool.Points[^1]);
        }

        return bound;
    }

    private bool IsUselessTo(MasterProgram master)
    {
        Integer tolerance = IsExact ? 0 : master.Determinant * relaxation.Scale / ToleranceParts;
        return master.ReducedCost(optimizer.Pool.Points[^1]) >= -tolerance;
    }

    private bool IsAnySideHeld(MasterProgram master)
    {
        bool held = false;
        for (int side = 0; side < sides.Count && !held; side++)
        {
            held = master.IsHeldByBox(side);
        }

        return held;
    }

    private bool LosesTooMuchByRounding(MasterProgram master, Integer bound)
    {
        Integer value = master.Determinant * program.CostOffset * parts;
        foreach ((MasterPoint point, Integer weight) in master.Combination())
        {
            value += weight * point.Cost;
        }

        Integer loss = (value * trialScale) - (bound * master.Determinant);
        return !IsExact && loss * RoundingParts > master.Determinant * trialScale * parts;
    }

    private void Refine()
    {
        relaxation.Scale *= Refinement;
        bestTrial = Array.ConvertAll(bestTrial, dual => dual * Refinement);
        foreach (MasterSide side in sides)
        {
            (side.Centre, side.Radius) = (side.Centre * Refinement, side.Radius * Refinement);
        }
    }

    private void MoveHeldBoxes(MasterProgram master)
    {
        bool[] held = new bool[sides.Count];
        for (int side = 0; side < sides.Count; side++)
        {
            held[side] = master.IsHeldByBox(side);
        }

        // While the flow does not answer to the multipliers at all, they are still far too small.
        List<MasterPoint> points = optimizer.Pool.Points;
        bool stuck = points.Count > 1 && points[^1].Activity.AsSpan().SequenceEqual(points[^2].Activity);
        for (int side = 0; side < sides.Count; side++)
        {
            if (held[side])
            {
                sides[side].Centre = master.Duals[side + 1] / master.Determinant;
                sides[side].Radius *= Integer.PowerOfTwo((stuck ? 4 : 2) + (int)(sides[side].Radius.BitLength / 48 * 8));
            }
        }
    }

    private bool AddBrokenSides(MasterProgram master)
    {
        List<(MasterPoint Point, Integer Weight)> combination = master.Combination();
        int before = sides.Count;
        for (int index = 0; index < relaxation.ExtraRows.Length; index++)
        {
            Integer activity = 0;
            foreach ((MasterPoint point, Integer weight) in combination)
            {
                activity += weight * point.Activity[index];
            }

            for (int sign = -1; sign <= 1; sign += 2)
            {
                Integer limit = LimitOf(index, sign);
                bool broken = limit.IsFinite && (activity - (limit * parts * master.Determinant)).Sign == -sign;
                if (broken && !HasSide(index, sign))
                {
                    AddSide(index, sign, 0, FirstRadius(relaxation.ExtraRows[index]));
                }
            }
        }

        return sides.Count > before;
    }

    private bool HasSide(int index, int sign) => sides.Exists(side => side.Index == index && side.Sign == sign);

    // What a unit of the row costs on average, which is the right order of size for its multiplier.
    private Integer FirstRadius(int row)
    {
        Integer weight = 1;
        foreach (Integer coefficient in program.CoefficientsOf(row))
        {
            weight += Integer.Abs(coefficient);
        }

        Integer cost = 1;
        foreach (int variable in program.VariablesOf(row))
        {
            cost += Integer.Abs(program.Cost[variable]);
        }

        Integer averageCost = relaxation.CostNorm * program.VariablesOf(row).Length / Math.Max(1, program.VariableCount);
        return 1 + (2 * Integer.Max(cost, averageCost) * relaxation.Scale / weight);
    }

    // Wentges's smoothing. The master's duals swing widely, and a dear flow pays for the length of each swing.
    private void StepTowards(MasterProgram master)
    {
        (trial, trialScale) = (new Integer[sides.Count], relaxation.Scale);
        for (int side = 0; side < trial.Length; side++)
        {
            Integer from = side < bestTrial.Length ? bestTrial[side] : 0;
            trial[side] = from + (((master.Duals[side + 1] / master.Determinant) - from) / Damping);
        }
    }

    private void TakeDuals(MasterProgram master)
    {
        trial = master.Duals[1..];
        trialScale = relaxation.Scale;
        Integer divisor = master.Determinant;
        if (IsExact)
        {
            divisor = trialScale *= master.Determinant;
            foreach (Integer dual in trial)
            {
                divisor = Integer.Gcd(divisor, dual);
            }

            trialScale /= divisor;
        }

        for (int side = 0; side < trial.Length; side++)
        {
            trial[side] = (trial[side] + (divisor / 2)) / divisor;
        }
    }
}
