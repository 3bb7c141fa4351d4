using Dent.Control;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Risk.AllTime;

/// <summary>
/// What is left of a query for all time once the graph has decided all that it can. Each unknown is either the best of
/// some others, or a weighted sum of them plus 0 or 1. The equations have exactly one solution, and iterating them from
/// anywhere tends to it. That is what lets a <see cref="Certificate"/> prove bounds.
/// </summary>
internal sealed class Equations
{
    /// <summary>The first two unknowns are the constants.</summary>
    public const int Zero = 0;

    public const int One = 1;

    /// <summary>Stands for the unknown of a node that has none, since no best strategy goes there.</summary>
    public const int None = -1;

    private readonly SlotGraph graph;
    private readonly Certainties certainties;
    private readonly Objective objective;
    private readonly EndComponents? endComponents;
    private readonly int[] unknownOfNode;
    private readonly List<int> nodeOfUnknown = [None, None];
    private readonly List<int> firstTerm = [0, 0, 0];
    private readonly List<int> terms = [];
    private readonly List<int> probabilityIds = [];
    private readonly List<bool> isChoice = [false, false];
    private readonly List<int> firstPolicy = [None, None];

    /// <param name="graph">The system, with all its slots.</param>
    /// <param name="query">A chance, or a mean slot that is finite.</param>
    /// <param name="certainties">For a chance, those of its aim. For a mean slot, those of the opposite aim.</param>
    /// <param name="budget">What may be spent.</param>
    public Equations(SlotGraph graph, Query query, Certainties certainties, Budget budget)
    {
        this.graph = graph;
        this.certainties = certainties;
        (objective, Aim) = (query.Objective, query.Aim);

        // Only the most chance has end components to merge. Where a chooser that seeks the least chance can stay for
        // ever, that chance is already known to be 0. For a mean slot, every circle adds to the sum.
        if (objective.IsChance && Aim == Aim.Most)
        {
            bool IsUndecided(int node) => !certainties.IsZero(node) && !certainties.IsOne(node);
            endComponents = new EndComponents(graph, IsUndecided, budget);
        }

        unknownOfNode = new int[graph.Count];
        Array.Fill(unknownOfNode, None);
        Root = Reach(graph.Root);
        for (var unknown = One + 1; unknown < nodeOfUnknown.Count; unknown++)
        {
            budget.Check();
            AddEquation(unknown);
        }

        Dependencies = new Digraph([.. firstTerm], [.. terms]);
        Components = new StrongComponents(Dependencies);
    }

    public Aim Aim { get; }

    public int Root { get; }

    public int Count => nodeOfUnknown.Count;

    /// <summary>The unknowns that each equation names.</summary>
    public Digraph Dependencies { get; }

    public StrongComponents Components { get; }

    public IReadOnlyList<Rational> Probabilities => graph.Probabilities;

    /// <summary>For each choice an unknown, such that every run ends in a constant.</summary>
    public int[] FirstPolicy() => [.. firstPolicy];

    public bool IsChoice(int unknown) => isChoice[unknown];

    /// <summary>Whether the equation adds 1.</summary>
    public bool Pays(int unknown) =>
        unknown == One || (unknown > One && !objective.IsChance && graph.IsEnd(nodeOfUnknown[unknown]));

    /// <summary>
    /// The weight of one of a sum's <see cref="Dependencies"/>, by its position among the probabilities.
    /// </summary>
    public int ProbabilityId(int unknown, int term) => probabilityIds[firstTerm[unknown] + term];

    public int UnknownOf(int node) => ConstantAt(node) ?? unknownOfNode[node];

    /// <summary>Whether every run ends in a constant under this policy, so that it has a value.</summary>
    public bool IsProper(int[] policy)
    {
        void AddSuccessors(int unknown, List<int> successors) =>
            successors.AddRange(IsChoice(unknown) ? [policy[unknown]] : Dependencies[unknown]);

        var chain = Digraph.Build(Count, AddSuccessors);
        var knots = new StrongComponents(chain);
        var isLeft = new bool[knots.Count];
        for (var unknown = 0; unknown < Count; unknown++)
        {
            isLeft[knots.Of(unknown)] |= unknown <= One;
            foreach (var successor in chain[unknown])
            {
                isLeft[knots.Of(unknown)] |= knots.Of(successor) != knots.Of(unknown);
            }
        }

        return !isLeft.Contains(false);
    }

    private int? ConstantAt(int node)
    {
        if (objective.IsChance)
        {
            if (certainties.IsZero(node))
            {
                return Zero;
            }

            return certainties.IsOne(node) ? One : null;
        }

        // Where the goal is not certain, the mean slot is infinite.
        if (!certainties.IsOne(node))
        {
            return None;
        }

        return graph.IsEnd(node) && objective.IsGoal(node) ? One : null;
    }

    private ReadOnlySpan<int> EndComponentAround(int node) => endComponents is null ? [] : endComponents.Around(node);

    private int Reach(int node)
    {
        if (ConstantAt(node) is null && unknownOfNode[node] == None)
        {
            unknownOfNode[node] = Count;
            foreach (var member in EndComponentAround(node))
            {
                unknownOfNode[member] = Count;
            }

            nodeOfUnknown.Add(node);
        }

        return UnknownOf(node);
    }

    private void AddEquation(int unknown)
    {
        var node = nodeOfUnknown[unknown];
        var merged = EndComponentAround(node);
        var nearest = (Remoteness: long.MaxValue, Unknown: None);
        foreach (var member in merged.IsEmpty ? [node] : merged)
        {
            for (var edge = graph.FirstEdge[member]; edge < graph.FirstEdge[member + 1]; edge++)
            {
                var (target, term) = (graph.Targets[edge], Reach(graph.Targets[edge]));
                if (term != None && term != unknown)
                {
                    terms.Add(term);
                    probabilityIds.Add(graph.IsDraw[member] ? graph.ProbabilityIds[edge] : DistributionTable.Certain);
                    var remoteness = certainties.Remoteness(target);
                    nearest = remoteness < nearest.Remoteness ? (remoteness, term) : nearest;
                }
            }
        }

        firstTerm.Add(terms.Count);
        isChoice.Add(!merged.IsEmpty || graph.IsChoice(node));
        firstPolicy.Add(nearest.Unknown);
    }
}
