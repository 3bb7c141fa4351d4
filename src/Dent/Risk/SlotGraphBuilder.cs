using System.Diagnostics;
using Dent.Control;
using Dent.Systems;

namespace Dent.Risk;

/// <summary>
/// Makes the <see cref="SlotGraph"/> of a system, by a depth-first search of one slot after the other. A state with one
/// move gets no node, and states that share a distribution or a list of ticks share its node.
/// </summary>
internal sealed class SlotGraphBuilder
{
    private const int Unnumbered = -1;

    private readonly TransitionSystem system;
    private readonly Budget budget;
    private readonly int[] nodeOfState;
    private readonly int[] nodeOfDistribution;
    private readonly Dictionary<int, int> nodeOfTicks = [];
    private readonly Stack<(Source Source, int Done)> path = [];

    private readonly List<int> stateOfEnd = [];
    private readonly List<int> successorOfEnd = [];
    private readonly List<(int Ends, int Others)> sizesBySlot = [];

    // The choices and draws. Until the ends are counted, these are numbered from the number of states up.
    private readonly List<int> lastEdges = [];
    private readonly List<bool> isDraw = [];
    private readonly List<int> targets = [];
    private readonly List<int> probabilityIds = [];

    private SlotGraphBuilder(TransitionSystem system, Budget budget)
    {
        this.system = system;
        this.budget = budget;
        nodeOfState = new int[system.StateCount];
        nodeOfDistribution = new int[system.Distributions.Count];
        Array.Fill(nodeOfState, Unnumbered);
        Array.Fill(nodeOfDistribution, Unnumbered);
    }

    private enum SourceKind
    {
        End,
        Steps,
        Ticks,
        Distribution,
    }

    /// <summary>The graph of the first slots, or of all. Every state in those must have its moves.</summary>
    public static SlotGraph Build(TransitionSystem system, int? slots, Budget budget) =>
        new SlotGraphBuilder(system, budget).Build(slots ?? int.MaxValue);

    private SlotGraph Build(int slots)
    {
        var root = Visit(SourceOf(system.Initials[0]));
        sizesBySlot.Add((stateOfEnd.Count, isDraw.Count));
        while (sizesBySlot.Count < slots && successorOfEnd.Count < stateOfEnd.Count)
        {
            for (var end = successorOfEnd.Count; end < sizesBySlot[^1].Ends; end++)
            {
                var state = stateOfEnd[end];
                var next = system.Moves(state) is [var only] ? SourceOf(only.Target) : new(SourceKind.Ticks, state);
                successorOfEnd.Add(Visit(next));
            }

            sizesBySlot.Add((stateOfEnd.Count, isDraw.Count));
        }

        // What follows the last slot counts for nothing, so any edge will do there.
        successorOfEnd.AddRange(Enumerable.Range(successorOfEnd.Count, stateOfEnd.Count - successorOfEnd.Count));
        return Assemble(root);
    }

    private SlotGraph Assemble(int root)
    {
        var ends = stateOfEnd.Count;
        int Renumbered(int node) => node < system.StateCount ? node : node - system.StateCount + ends;

        int[] allTargets = [.. successorOfEnd, .. targets];
        for (var edge = 0; edge < allTargets.Length; edge++)
        {
            allTargets[edge] = Renumbered(allTargets[edge]);
        }

        var firstEdge = new int[ends + lastEdges.Count + 1];
        for (var node = 1; node < firstEdge.Length; node++)
        {
            firstEdge[node] = node <= ends ? node : ends + lastEdges[node - ends - 1];
        }

        var (allProbabilityIds, allIsDraw) = (new int[allTargets.Length], new bool[ends + isDraw.Count]);
        probabilityIds.CopyTo(allProbabilityIds, ends);
        isDraw.CopyTo(allIsDraw, ends);
        return new SlotGraph
        {
            Root = Renumbered(root),
            FirstEdge = firstEdge,
            Targets = allTargets,
            ProbabilityIds = allProbabilityIds,
            Probabilities = [.. system.Distributions.Probabilities.Values],
            IsDraw = allIsDraw,
            StateOfEnd = [.. stateOfEnd],
            SizesBySlot = sizesBySlot,
        };
    }

    /// <summary>Numbers all that the source leads to within its slot, and returns its own node.</summary>
    private int Visit(Source start)
    {
        Enter(start);
        while (path.TryPop(out var frame))
        {
            var (source, done) = frame;
            var count = CountEdges(source);
            while (done < count && NodeOf(Successor(source, done)) != Unnumbered)
            {
                done++;
            }

            if (done == count)
            {
                Add(source, count);
            }
            else
            {
                path.Push((source, done + 1));
                Enter(Successor(source, done));
            }
        }

        return NodeOf(start);
    }

    private void Enter(Source source)
    {
        budget.Check();
        if (NodeOf(source) != Unnumbered)
        {
            return;
        }

        if (source.Kind == SourceKind.End)
        {
            nodeOfState[source.Id] = stateOfEnd.Count;
            stateOfEnd.Add(source.Id);
        }
        else
        {
            path.Push((source, 0));
        }
    }

    private void Add(Source source, int count)
    {
        Debug.Assert(count > 1, "A state within the slots that are asked for was not explored.");
        var draws = source.Kind == SourceKind.Distribution;
        for (var edge = 0; edge < count; edge++)
        {
            targets.Add(NodeOf(Successor(source, edge)));
            probabilityIds.Add(draws ? system.Distributions[source.Id].ProbabilityId(edge) : DistributionTable.Certain);
        }

        var node = system.StateCount + isDraw.Count;
        lastEdges.Add(targets.Count);
        isDraw.Add(draws);
        switch (source.Kind)
        {
            case SourceKind.Distribution:
                nodeOfDistribution[DistributionTable.PositionOf(source.Id)] = node;
                break;
            case SourceKind.Ticks:
                nodeOfTicks[system.ListOfMoves(source.Id)] = node;
                break;
            default:
                nodeOfState[source.Id] = node;
                break;
        }
    }

    private int NodeOf(Source source) => source.Kind switch
    {
        SourceKind.Distribution => nodeOfDistribution[DistributionTable.PositionOf(source.Id)],
        SourceKind.Ticks => nodeOfTicks.GetValueOrDefault(system.ListOfMoves(source.Id), Unnumbered),
        _ => nodeOfState[source.Id],
    };

    private int CountEdges(Source source) =>
        source.Kind == SourceKind.Distribution ? system.Distributions[source.Id].Count : system.Moves(source.Id).Length;

    private Source Successor(Source source, int edge) => SourceOf(source.Kind == SourceKind.Distribution
        ? system.Distributions[source.Id].State(edge)
        : system.Moves(source.Id)[edge].Target);

    private Source SourceOf(int target)
    {
        while (system.Distributions[target].OnlyState is { } state)
        {
            if (system.EndsSlot(state))
            {
                return new(SourceKind.End, state);
            }

            if (system.Moves(state) is not [var only])
            {
                return new(SourceKind.Steps, state);
            }

            target = only.Target;
        }

        return new(SourceKind.Distribution, target);
    }

    /// <summary>What a node stands for: a state, or for a distribution its target.</summary>
    private readonly record struct Source(SourceKind Kind, int Id);
}
