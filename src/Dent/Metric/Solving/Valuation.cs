using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>A value for each node of a game, with the means to bring nodes up to date with their children.</summary>
internal sealed class Valuation
{
    /// <summary>How many nodes are worth handing to another thread.</summary>
    public const int Grain = 16;

    // Up to these sizes, an exact solution costs no more than two bounds that need exact programs to prove them.
    // With stiff plans so many challenges tie that bounds are seldom proven at all.
    private const int LargestCheapKnot = 400;
    private const int LargestCheapStiffKnot = 3000;
    private const int MostCheapBits = 4096;

    private readonly Game game;
    private readonly Budget budget;
    private readonly NodeEvaluator<Rational>[] evaluators;

    public Valuation(Game game, Rounding rounding, Budget budget)
    {
        this.game = game;
        this.budget = budget;
        Rounding = rounding;
        Values = new Rational[game.Count];
        evaluators = NodeEvaluator<Rational>.ForEachWorker(game, budget);
    }

    public Rational[] Values { get; }

    public Rounding Rounding { get; set; }

    /// <summary>
    /// What <see cref="Rounding"/> becomes at the first cycle that is costly to solve exactly. No enclosure holds for a
    /// cyclic plan, so there each bound takes a pass of exact programs, and one exact solution can serve as both.
    /// </summary>
    public Rounding RoundingIfCostly { get; init; }

    private ZeroSet Zeros => field ??= new ZeroSet(game, evaluators[0], budget);

    private StrategyIteration<Rational> Exact =>
        field ??= new(game, Values, evaluators, Zeros, PadicLifting.Solve, budget);

    private CycleProposal Proposal => field ??= CycleProposal.For(game, Zeros, budget);

    private CycleBounds Bounds => field ??= new CycleBounds(game, Values, evaluators, Proposal, budget);

    /// <summary>What each node is worth given the present values, which stay as they are.</summary>
    public Rational[] Evaluate(List<int> nodes)
    {
        var results = new Rational[nodes.Count];
        var values = Values;
        Func<int, Rational> valueOf = child => values[child];
        budget.Workers.ForEach(nodes.Count, Grain, (worker, i) =>
            results[i] = Rounding.Apply(evaluators[worker].Evaluate(nodes[i], valueOf)));
        return results;
    }

    /// <summary>
    /// Solves components that do not depend on each other, and tells <paramref name="changed"/> of each new value.
    /// </summary>
    public void Update(StrongComponents components, IEnumerable<int> independent, Action<int>? changed = null)
    {
        List<int> single = [];
        foreach (var component in independent)
        {
            if (components.IsCyclic(component))
            {
                var cycle = components[component].ToArray();
                var before = Array.ConvertAll(cycle, node => Values[node]);
                SolveCycle(cycle);
                for (var i = 0; i < cycle.Length; i++)
                {
                    if (Values[cycle[i]] != before[i])
                    {
                        changed?.Invoke(cycle[i]);
                    }
                }
            }
            else
            {
                single.Add(components[component][0]);
            }
        }

        Set(single, Evaluate(single), changed);
    }

    /// <summary>
    /// Finds the least solution, with time ignored, for all nodes but those that are held at their present values.
    /// </summary>
    public void SolveIgnoringTime(bool[] held)
    {
        var components = new StrongComponents(game.Children, held);
        var solved = 0;
        foreach (var layer in components.Layers(node => !held[node]))
        {
            budget.Report("Solving for the limit", solved += layer.Count, "positions");
            Update(components, layer);
        }
    }

    public void Set(List<int> nodes, Rational[] newValues, Action<int>? changed)
    {
        for (var i = 0; i < nodes.Count; i++)
        {
            if (Values[nodes[i]] != newValues[i])
            {
                Values[nodes[i]] = newValues[i];
                changed?.Invoke(nodes[i]);
            }
        }
    }

    /// <summary>Writes the cycle's values, given those of all its other children, and says what proved them.</summary>
    public CycleProof SolveCycle(int[] cycle)
    {
        Proposal.Solve(cycle, Values);
        if (Rounding == Rounding.None && RoundingIfCostly != Rounding.None && IsCostlyExactly(cycle))
        {
            Rounding = RoundingIfCostly;
        }

        var proof = Rounding == Rounding.None ? CycleProof.None : Bounds.Bound(cycle, Rounding);
        return proof == CycleProof.None ? SolveCycleExactly(cycle) : proof;
    }

    private bool IsCostlyExactly(int[] cycle)
    {
        var largestCheap = game.HasStiffPlan ? LargestCheapStiffKnot : LargestCheapKnot;
        return Proposal.LargestKnot > largestCheap || Array.Exists(cycle, HasLongChild);
    }

    private bool HasLongChild(int node)
    {
        foreach (var child in game.Children[node])
        {
            if (Values[child].Denominator.GetBitLength() > MostCheapBits)
            {
                return true;
            }
        }

        return false;
    }

    private CycleProof SolveCycleExactly(int[] cycle)
    {
        foreach (var node in cycle)
        {
            Values[node] = Proposal.ValueOf(node);
        }

        Exact.Solve(cycle, child => Values[child].IsZero, margin: 0, Proposal.Challenges);
        foreach (var node in cycle)
        {
            Values[node] = Rounding.Apply(Values[node]);
        }

        return Exact.Rounds == 1 ? CycleProof.ProposedStrategy : CycleProof.ImprovedStrategy;
    }
}
