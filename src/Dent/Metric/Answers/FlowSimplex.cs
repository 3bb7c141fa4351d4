using System.Diagnostics;
using System.Runtime.InteropServices;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// Solves a <see cref="FlowProgram"/> by the revised simplex method, maximising what the matches save over losing all
/// the mass. A pivot costs about one pass over the plan, with or without cycles. Unlike <see cref="WeakAnswer{T}"/>, it
/// can start anywhere. The costs are no part of the constraints, so a basis that was best for other costs, or that
/// floating point found, is feasible and needs few pivots or none.
/// </summary>
/// <remarks>The starting basis is not trusted: one that is singular or infeasible is dropped.</remarks>
internal sealed class FlowSimplex<T>(T[] probabilities, Action check)
    where T : struct, IScalar<T>
{
    private const int None = -1;

    // Each pivot makes the inverse longer and, in floating point, less accurate.
    private const int PivotsPerFactorisation = 32;

    // The steepest variable is quick but can cycle, so after this many Bland's rule takes over, which cannot.
    private const int PatiencePerConstraint = 20;

    // Looking at more matches than this for a better pivot costs more than the pivot does.
    private const int MatchesPricedPerConstraint = 4;

    private readonly SparseInverse<T> inverse = new();
    private readonly List<Weighted<T>> column = [];

    // For each constraint: its capacity and dual value, and the basic variable given that row and its flow.
    private T[] capacities = [];
    private T[] duals = [];
    private int[] basis = [];
    private T[] flows = [];

    private T[] direction = [];
    private T[] stopDuals = [];
    private int[] sortedBasis = [];
    private bool[] isBasic = [];
    private int nextRowToPrice;

    public FlowProgram Program { get; } = new();

    /// <summary>The last solution's basic variables.</summary>
    public ReadOnlySpan<int> Basis => basis.AsSpan(0, Program.Constraints);

    /// <summary>The values of the variables in <see cref="Basis"/>.</summary>
    public ReadOnlySpan<T> Flows => flows.AsSpan(0, Program.Constraints);

    /// <summary>What the last solution would save for each unit of mass more in each row.</summary>
    public ReadOnlySpan<T> Prices => duals.AsSpan(Program.Nodes, Program.Rows);

    /// <summary>Whether the last solution began at the basis that it was given.</summary>
    public bool KeptStart { get; private set; }

    /// <summary>How many pivots the last solution took.</summary>
    public long Pivots { get; private set; }

    /// <summary>
    /// As <see cref="WeakAnswer{T}.Solve"/>, from the basis <paramref name="start"/>, which may be empty.
    /// </summary>
    public T Solve(Plan plan, ReadOnlySpan<T> challenge, ReadOnlySpan<T> costs, T lossCost, ReadOnlySpan<int> start)
    {
        StartFrom(plan, challenge, start);
        var patience = (long)PatiencePerConstraint * Program.Constraints;
        for (Pivots = 0; ; Pivots++)
        {
            check();
            ComputeDuals(costs, lossCost);
            var useBland = Pivots >= patience;
            var entering = ChooseEntering(costs, lossCost, useBland);
            var isOutOfPivots = !T.IsExact && Pivots >= 2 * patience;
            if (entering == None || isOutOfPivots || !TryPivot(entering, useBland))
            {
                Debug.Assert(!T.IsExact || entering == None, "Exact arithmetic stops only at the optimum.");
                return Cost(costs, lossCost);
            }
        }
    }

    /// <summary>Takes the basis as the solution, or if it is not feasible the one that gives everything up.</summary>
    public void StartFrom(Plan plan, ReadOnlySpan<T> challenge, ReadOnlySpan<int> start)
    {
        Prepare(plan, challenge);
        KeptStart = start.Length == Program.Constraints && TryFactorise(start);
        if (!KeptStart)
        {
            GiveUpEverything();
        }
    }

    /// <summary>Appends the last solution's matching, as indices into its costs with their masses.</summary>
    public void AddMatching(List<Weighted<T>> matching)
    {
        for (var i = 0; i < Program.Constraints; i++)
        {
            if (Program.IsMatch(basis[i]) && T.Below(default, flows[i]))
            {
                matching.Add(new(Program.CellOf(basis[i]), flows[i]));
            }
        }
    }

    private void Prepare(Plan plan, ReadOnlySpan<T> challenge)
    {
        Program.Describe(plan, challenge.Length);
        var size = Program.Constraints;
        if (basis.Length < size)
        {
            (capacities, duals, flows) = (new T[size], new T[size], new T[size]);
            (direction, stopDuals) = (new T[size], new T[size]);
            (basis, sortedBasis) = (new int[size], new int[size]);
        }

        capacities.AsSpan(0, Program.Nodes).Clear();
        capacities[0] = T.One;
        challenge.CopyTo(capacities.AsSpan(Program.Nodes));
        nextRowToPrice = 0;
    }

    /// <summary>Takes the basis of slacks, which is always feasible.</summary>
    private void GiveUpEverything()
    {
        Scratch.Sized(ref isBasic, Program.Variables).Clear();
        for (var i = 0; i < Program.Constraints; i++)
        {
            (basis[i], isBasic[i], flows[i]) = (i, true, capacities[i]);
        }

        inverse.Start(Program.Constraints);
        inverse.Finish();
    }

    /// <summary>Takes the variables as the basis. Fails if they are not one, or if some flow is negative.</summary>
    private bool TryFactorise(ReadOnlySpan<int> variables)
    {
        var sorted = sortedBasis.AsSpan(0, variables.Length);
        variables.CopyTo(sorted);
        sorted.Sort();
        Scratch.Sized(ref isBasic, Program.Variables).Clear();
        inverse.Start(sorted.Length);
        foreach (var variable in sorted)
        {
            Program.WriteColumn(variable, probabilities, column);
            if (!inverse.TryAddColumn(CollectionsMarshal.AsSpan(column), out var row))
            {
                return false;
            }

            (basis[row], isBasic[variable]) = (variable, true);
        }

        inverse.Finish();
        var solution = flows.AsSpan(0, sorted.Length);
        capacities.AsSpan(0, sorted.Length).CopyTo(solution);
        inverse.Solve(solution);
        foreach (var flow in solution)
        {
            if (T.IsSafePivot(default(T) - flow))
            {
                return false;
            }
        }

        return true;
    }

    private void ComputeDuals(ReadOnlySpan<T> costs, T lossCost)
    {
        var savings = duals.AsSpan(0, Program.Constraints);
        for (var i = 0; i < savings.Length; i++)
        {
            savings[i] = Program.IsMatch(basis[i]) ? lossCost - costs[Program.CellOf(basis[i])] : default;
        }

        inverse.SolveTransposed(savings);
    }

    /// <summary>
    /// A variable that saves more than the duals charge for it, or <see cref="None"/> at the optimum.
    /// </summary>
    private int ChooseEntering(ReadOnlySpan<T> costs, T lossCost, bool useBland)
    {
        var best = new Candidate(useBland);
        for (var slack = 0; slack < Program.Constraints; slack++)
        {
            if (T.Below(duals[slack], default) && !isBasic[slack])
            {
                best.Offer(slack, default(T) - duals[slack]);
            }
        }

        PriceChoices(ref best);
        PriceMatches(costs, lossCost, useBland, ref best);
        return best.Variable;
    }

    private void PriceChoices(ref Candidate best)
    {
        var plan = Program.Plan;
        for (var node = 0; node < plan.NodeCount; node++)
        {
            for (var (choice, end) = plan.Choices(node); choice < end; choice++)
            {
                var variable = Program.ChoiceVariable(choice);
                if (isBasic[variable])
                {
                    continue;
                }

                T expected = default;
                foreach (var (next, probability) in plan.Outcomes(choice))
                {
                    if (next != Plan.Lost)
                    {
                        expected += probabilities[probability] * duals[next];
                    }
                }

                if (T.Below(duals[node], expected))
                {
                    best.Offer(variable, expected - duals[node]);
                }
            }
        }
    }

    private void PriceMatches(ReadOnlySpan<T> costs, T lossCost, bool useBland, ref Candidate best)
    {
        var nodeOfStop = Program.NodeOfStop;
        var charges = stopDuals.AsSpan(0, nodeOfStop.Length);
        for (var stop = 0; stop < charges.Length; stop++)
        {
            charges[stop] = duals[nodeOfStop[stop]];
        }

        var enough = useBland ? int.MaxValue : MatchesPricedPerConstraint * Program.Constraints;
        for (var done = 0; done < Program.Rows && (best.Variable == None || done * charges.Length < enough); done++)
        {
            var row = nextRowToPrice;
            nextRowToPrice = row + 1 < Program.Rows ? row + 1 : 0;
            var breakEven = lossCost - duals[Program.Nodes + row];
            var rowCosts = costs.Slice(row * charges.Length, charges.Length);
            var rowIsBasic = isBasic.AsSpan(Program.MatchVariable(row, 0), charges.Length);
            for (var stop = 0; stop < charges.Length; stop++)
            {
                if (T.IsExact && rowIsBasic[stop])
                {
                    continue;
                }

                var charged = rowCosts[stop] + charges[stop];
                if (T.Below(charged, breakEven) && !rowIsBasic[stop])
                {
                    best.Offer(Program.MatchVariable(row, stop), breakEven - charged);
                }
            }
        }
    }

    /// <summary>The savings are bounded, so only rounding can make this fail.</summary>
    private bool TryPivot(int entering, bool useBland)
    {
        var change = direction.AsSpan(0, Program.Constraints);
        change.Clear();
        Program.WriteColumn(entering, probabilities, column);
        foreach (var (constraint, weight) in CollectionsMarshal.AsSpan(column))
        {
            change[constraint] += weight;
        }

        inverse.Solve(change);
        var (leaving, amount) = ChooseLeaving(change, useBland);
        if (leaving == None)
        {
            return false;
        }

        for (var i = 0; i < change.Length && !amount.IsZero; i++)
        {
            flows[i] -= amount * change[i];
        }

        isBasic[basis[leaving]] = false;
        (basis[leaving], isBasic[entering], flows[leaving]) = (entering, true, amount);
        if ((Pivots + 1) % PivotsPerFactorisation != 0)
        {
            inverse.Replace(leaving, change);
        }
        else if (!TryFactorise(Basis))
        {
            Debug.Assert(!T.IsExact, "An exact pivot keeps the basis feasible.");
            GiveUpEverything();
        }

        return true;
    }

    /// <summary>The row whose flow runs out first, and how far the entering variable has risen by then.</summary>
    private (int Row, T Amount) ChooseLeaving(ReadOnlySpan<T> change, bool useBland)
    {
        var leaving = None;
        T least = default;
        for (var i = 0; i < change.Length; i++)
        {
            if (!T.IsSafePivot(change[i]))
            {
                continue;
            }

            var amount = T.Below(default, flows[i]) ? flows[i] / change[i] : default;
            if (leaving == None || T.Below(amount, least))
            {
                (leaving, least) = (i, amount);
            }
            else if (!T.Below(least, amount))
            {
                // Of rows that tie, the one with the larger pivot loses the least accuracy.
                var isPreferred = useBland ? basis[i] < basis[leaving] : T.Below(change[leaving], change[i]);
                (leaving, least) = isPreferred ? (i, amount) : (leaving, least);
            }
        }

        return (leaving, least);
    }

    private T Cost(ReadOnlySpan<T> costs, T lossCost)
    {
        T cost = default, lost = T.One;
        for (var i = 0; i < Program.Constraints; i++)
        {
            Debug.Assert(!T.IsExact || !T.Below(flows[i], default), "An exact solution is feasible.");
            if (Program.IsMatch(basis[i]))
            {
                cost += flows[i] * costs[Program.CellOf(basis[i])];
                lost -= flows[i];
            }
        }

        return cost + (lost * lossCost);
    }

    /// <summary>The best variable offered so far: the one that gains most, or under Bland's rule the first.</summary>
    private struct Candidate(bool useBland)
    {
        private T bestGain;

        public int Variable { get; private set; } = None;

        public void Offer(int variable, T gain)
        {
            if (Variable == None || (useBland ? variable < Variable : T.Below(bestGain, gain)))
            {
                (Variable, bestGain) = (variable, gain);
            }
        }
    }
}
