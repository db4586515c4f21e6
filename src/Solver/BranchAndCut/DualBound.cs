using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// The multipliers of a relaxation, rounded to integers over a scale, with the exact bound that they give. This is the
/// only way in which the simplex method's numbers reach a proof.
/// </summary>
internal sealed class DualBound
{
    private readonly NodeRelaxation relaxation;
    private readonly Integer[] ofRows;
    private readonly Integer[] reducedCosts;

    // The L of the trace format, or −∞.
    private readonly Integer total;

    /// <param name="relaxation">The relaxation, just solved.</param>
    /// <param name="factor">A whole number by which the multipliers are multiplied before rounding.</param>
    /// <param name="isRay">Whether the objective is left out.</param>
    public DualBound(NodeRelaxation relaxation, double factor, bool isRay)
    {
        this.relaxation = relaxation;
        IntegerProgram program = relaxation.Program;
        Scale = isRay ? 0 : factor.ToInteger();
        ofRows = new Integer[program.RowCount];
        reducedCosts = new Integer[program.VariableCount];
        for (int variable = 0; variable < reducedCosts.Length; variable++)
        {
            reducedCosts[variable] = Scale * program.Cost[variable];
        }

        total = Scale * program.CostOffset;
        ReadOnlySpan<double> multipliers = relaxation.Simplex.RowMultipliers;
        for (int row = 0; row < ofRows.Length; row++)
        {
            double scaled = multipliers[row] * factor;
            if (Math.Abs(scaled) > 0.5 && double.IsFinite(scaled))
            {
                Integer multiplier = ofRows[row] = scaled.ToInteger();
                total = AddTerm(total, program.VariableCount + row, multiplier);
                for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
                {
                    reducedCosts[program.Variables[entry]] -= multiplier * program.Coefficients[entry];
                }
            }
        }

        for (int variable = 0; variable < reducedCosts.Length; variable++)
        {
            total = AddTerm(total, variable, reducedCosts[variable]);
        }

        Bound = !total.IsFinite ? total
            : !isRay ? Integer.CeilingDivide(total, Scale)
            : total.Sign > 0 ? Integer.Infinity : Integer.NegativeInfinity;
    }

    public Integer Scale { get; }

    /// <summary>The least integer objective that the multipliers allow, or +∞ if they are contradictory.</summary>
    public Integer Bound { get; }

    /// <summary>The bound before rounding up.</summary>
    public double Value => Bound.IsFinite ? (double)total / (double)Scale : (double)Bound;

    /// <summary>Logs the multipliers, as a change to those in force if they are known and that is shorter.</summary>
    public void Write(ProofLog log, RowPool pool, DualBound? inForce)
    {
        Integer[]? before = inForce?.relaxation == relaxation && inForce.Scale == Scale ? inForce.ofRows : null;
        if (before is null || CountChanges(before) > CountChanges(null))
        {
            log.Step("scale").Number(Scale).End();
            before = null;
        }

        var changes = new long[CountChanges(before)];
        for (int row = 0, count = 0; row < ofRows.Length; row++)
        {
            if (ofRows[row] != (before?[row] ?? 0))
            {
                changes[count++] = ((long)pool.ProofRowOf(relaxation.Rows[row]) << 32) + row;
            }
        }

        if (changes.Length > 0)
        {
            Array.Sort(changes);
            log.Step("dual");
            foreach (long change in changes)
            {
                int row = (int)(change & int.MaxValue);
                log.Number(change >> 32).Number(ofRows[row] - (before?[row] ?? 0));
            }

            log.End();
        }
    }

    /// <summary>
    /// Confines the variables by their slack terms. Each gets a case of its own, because the effect of <c>shrink</c>
    /// would depend on the final cutoff.
    /// </summary>
    public void Confine(Domain domain, Integer cutoff, ProofLog log, int variableCount)
    {
        if (!cutoff.IsFinite || !Bound.IsFinite)
        {
            return;
        }

        Integer gap = Scale * cutoff - total;
        for (int place = 0; place < reducedCosts.Length; place++)
        {
            int variable = relaxation.Variables[place];
            Integer price = Integer.Abs(reducedCosts[place]);
            Integer lower = domain.Lower[variable];
            Integer upper = domain.Upper[variable];
            if (price.IsZero || (lower.IsFinite && upper.IsFinite && price * (upper - lower) <= gap))
            {
                continue;
            }

            Integer beyond = gap / price + 1;
            Assumption tooDear = reducedCosts[place].Sign > 0
                ? new Assumption(variable, false, lower + beyond)
                : new Assumption(variable, true, upper - beyond);
            tooDear.WriteTo(log, variableCount);
            log.Line("close");
            domain.Apply(tooDear.Opposite);
        }
    }

    private int CountChanges(Integer[]? before)
    {
        int count = 0;
        for (int row = 0; row < ofRows.Length; row++)
        {
            count += ofRows[row] != (before?[row] ?? 0) ? 1 : 0;
        }

        return count;
    }

    private Integer AddTerm(Integer sum, int form, Integer multiplier)
    {
        if (multiplier.IsZero || !sum.IsFinite)
        {
            return sum;
        }

        Integer limit = multiplier.Sign > 0 ? relaxation.Program.Lower[form] : relaxation.Program.Upper[form];
        return limit.IsFinite ? sum + multiplier * limit : Integer.NegativeInfinity;
    }
}
