using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Answers;

/// <summary>
/// All weak moves of one state with one label, as a small decision process. A node is a state where the label is still
/// owed, or one where it is paid and the defender may stop. Node 0 is the start.
/// </summary>
internal sealed class Plan
{
    /// <summary>The node of an outcome from which the label can no longer be performed.</summary>
    public const int Lost = -1;

    public const int NoStop = -1;

    private readonly int[] stops;
    private readonly int[] stopOf;
    private readonly int[] firstChoice;
    private readonly int[] firstOutcome;
    private readonly (int Node, int ProbabilityId)[] outcomes;
    private readonly int[] order;
    private readonly int[] targets;

    public Plan(WeakMoves moves, int start, int label)
    {
        var explorer = new Explorer(moves, label);
        explorer.ExploreFrom(start);
        stops = [.. explorer.Stops];
        stopOf = [.. explorer.StopOf];
        firstChoice = [.. explorer.FirstChoice];
        firstOutcome = [.. explorer.FirstOutcome];
        outcomes = [.. explorer.Outcomes];
        targets = [.. explorer.Targets];

        var components = new StrongComponents(Digraph.Build(NodeCount, AddSuccessors));
        order = components.Order.ToArray();
        IsCyclic = components.HasCycle;
        IsStiff = IsCyclic && Stiffness.IsStiff(this, components, moves.System.Distributions.Probabilities.Values);

        var mostOutcomes = 0;
        for (var choice = 0; choice < ChoiceCount; choice++)
        {
            mostOutcomes = Math.Max(mostOutcomes, Outcomes(choice).Length);
        }

        var depth = components.Levels().Max() + 1;
        LongestChain = depth * (2 + mostOutcomes);
    }

    public bool IsCyclic { get; }

    /// <summary>Whether its cycles take too many steps for doubles to follow.</summary>
    public bool IsStiff { get; }

    /// <summary>At least the number of operations on any path of a backward pass, which bounds its rounding.</summary>
    public int LongestChain { get; }

    public int NodeCount => stopOf.Length;

    public int ChoiceCount => firstOutcome.Length - 1;

    public int OutcomeCount => outcomes.Length;

    /// <summary>Whether any choice has more than one outcome.</summary>
    public bool HasChance => OutcomeCount > ChoiceCount;

    /// <summary>The states in which a weak move can end.</summary>
    public ReadOnlySpan<int> Stops => stops;

    /// <summary>All nodes, each after those it leads to, as far as cycles allow.</summary>
    public ReadOnlySpan<int> Order => order;

    /// <summary>The node's index in <see cref="Stops"/>, or <see cref="NoStop"/>.</summary>
    public int StopOf(int node) => stopOf[node];

    public (int First, int End) Choices(int node) => (firstChoice[node], firstChoice[node + 1]);

    public ReadOnlySpan<(int Node, int ProbabilityId)> Outcomes(int choice) =>
        new(outcomes, firstOutcome[choice], firstOutcome[choice + 1] - firstOutcome[choice]);

    /// <summary>
    /// The system's target that a choice stands for. Its states are in the order of the choice's outcomes.
    /// </summary>
    public int TargetOf(int choice) => targets[choice];

    private void AddSuccessors(int node, List<int> successors)
    {
        for (var (choice, end) = Choices(node); choice < end; choice++)
        {
            foreach (var (next, _) in Outcomes(choice))
            {
                if (next != Lost)
                {
                    successors.Add(next);
                }
            }
        }
    }

    /// <summary>Where the defender is, and whether it has yet to perform the label.</summary>
    private readonly record struct Position(int State, bool OwesLabel);

    /// <summary>Numbers the positions breadth first, and lists their choices.</summary>
    private sealed class Explorer(WeakMoves moves, int label)
    {
        private readonly Interner<Position> nodes = new();

        public List<int> Stops { get; } = [];

        public List<int> StopOf { get; } = [];

        public List<int> FirstChoice { get; } = [0];

        public List<int> FirstOutcome { get; } = [0];

        public List<(int Node, int ProbabilityId)> Outcomes { get; } = [];

        public List<int> Targets { get; } = [];

        public void ExploreFrom(int start)
        {
            nodes.Intern(new Position(start, OwesLabel: label != Labels.Tau));
            for (var node = 0; node < nodes.Count; node++)
            {
                var (state, owesLabel) = nodes[node];
                if (owesLabel)
                {
                    StopOf.Add(NoStop);
                    AddChoices(moves.Moves(state, label), stillOwed: false);
                }
                else
                {
                    StopOf.Add(Stops.Count);
                    Stops.Add(state);
                }

                AddChoices(moves.Moves(state, Labels.Tau), owesLabel);
                FirstChoice.Add(FirstOutcome.Count - 1);
            }
        }

        private void AddChoices(ReadOnlySpan<Move> choices, bool stillOwed)
        {
            foreach (var choice in choices)
            {
                foreach (var (state, probability) in moves.System.Target(choice))
                {
                    var isLost = stillOwed && !moves.CanPerform(state, label);
                    Outcomes.Add((isLost ? Lost : nodes.Intern(new Position(state, stillOwed)), probability));
                }

                FirstOutcome.Add(Outcomes.Count);
                Targets.Add(choice.Target);
            }
        }
    }
}
