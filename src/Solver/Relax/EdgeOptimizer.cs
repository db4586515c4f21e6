using System.Numerics;
using Certify.Model;

namespace Certify.Solver;

/// <summary>
/// Minimises a linear cost over the edges and bounds alone, in terms of variables and rows. It picks the flow solver, and
/// moves from 64 bits to 128 and then to any size when a number does not fit.
/// </summary>
internal sealed class EdgeOptimizer(EdgeNetwork network, Effort effort)
{
    private readonly List<int> changedCosts = [];
    private readonly Integer[] cost = new Integer[network.VariableCount];
    private IFlowSolver? solver;
    private int widenings;
    private bool limitsChanged;
    private bool allCostsChanged;

    /// <summary>What stands in for an infinite bound.</summary>
    public Integer Box { get; private set; }

    /// <summary>The last optimum, in <see cref="EdgeNetwork.Parts"/>.</summary>
    public Integer[] Point { get; } = new Integer[network.VariableCount];

    /// <summary>Makes the next solve read the limits again.</summary>
    public void SetLimits(Integer box) => (Box, limitsChanged) = (box, true);

    public void SetCosts(Integer scale, Integer[] unscaled)
    {
        for (int variable = 0; variable < cost.Length; variable++)
        {
            cost[variable] = scale * unscaled[variable];
        }

        allCostsChanged = true;
    }

    public void AddCost(int variable, Integer change)
    {
        cost[variable] += change;
        changedCosts.Add(variable);
    }

    /// <summary>False if no point meets the edges within the box.</summary>
    public bool Solve(ProofState state)
    {
        while (true)
        {
            try
            {
                return Run(state);
            }
            catch (OverflowException) when (widenings < 2)
            {
                widenings++;
                solver = null;
            }
        }
    }

    /// <summary>Adds the multipliers that prove the last optimum, or the last infeasibility.</summary>
    public void AddMultipliers(Integer[] ofRows)
    {
        if (solver is not null)
        {
            network.AddMultipliers(solver.Flow, ofRows);
        }
    }

    private bool Run(ProofState state)
    {
        if (solver is null)
        {
            solver = widenings switch
            {
                0 => Create<long>(),
                1 => Create<Int128>(),
                _ => Create<BigInteger>(),
            };
            limitsChanged = allCostsChanged = true;
        }

        LoadCosts(solver);
        if (limitsChanged)
        {
            LoadLimits(solver, state);
        }

        if (!solver.Solve())
        {
            return false;
        }

        for (int variable = 0; variable < Point.Length; variable++)
        {
            int node = network.FirstNode(variable);
            Point[variable] = network.IsDoubled(variable)
                ? solver.Value(node) - solver.Value(node + 1)
                : solver.Value(node) * (network.Sign[node] * network.Parts);
        }

        return true;
    }

    private IFlowSolver Create<T>()
        where T : struct, IBinaryInteger<T> =>
        network.IsTwoValued
            ? new MinimumCut<T>(network.Network, network.Low, effort)
            : new NetworkSimplex<T>(network.Network, effort);

    private void LoadCosts(IFlowSolver target)
    {
        for (int index = 0; index < (allCostsChanged ? cost.Length : changedCosts.Count); index++)
        {
            int variable = allCostsChanged ? index : changedCosts[index];
            int node = network.FirstNode(variable);
            target.SetCost(node, network.Sign[node] > 0 ? cost[variable] : -cost[variable]);
            if (network.IsDoubled(variable))
            {
                target.SetCost(node + 1, -cost[variable]);
            }
        }

        changedCosts.Clear();
        allCostsChanged = false;
    }

    private void LoadLimits(IFlowSolver target, ProofState state)
    {
        for (int node = 0; node < network.Variable.Length; node++)
        {
            int variable = network.Variable[node];
            Integer lower = state.Lower[variable].IsFinite ? state.Lower[variable] : -Box;
            Integer upper = state.Upper[variable].IsFinite ? state.Upper[variable] : Box;
            bool upright = network.Sign[node] > 0;
            target.SetBounds(node, upright ? lower : -upper, upright ? upper : -lower);
        }

        for (int arc = 0; !network.IsTwoValued && arc < network.Side.Length; arc++)
        {
            target.SetLimit(arc, network.Limit(arc, state));
        }

        limitsChanged = false;
    }
}
