using Dent.Metric.Answers;
using Dent.Numerics;

namespace Dent.Metric.Games;

internal enum NodeKind : byte
{
    /// <summary><see cref="Game.Zero"/> or <see cref="Game.One"/>.</summary>
    Constant,

    /// <summary>Two states, <c>First</c> and <c>Second</c>. The challenger picks the child of greatest value.</summary>
    Pair,

    /// <summary>
    /// The defender picks the cheapest of some distributions over its children, whose weights start at <c>First</c>.
    /// </summary>
    Choice,

    /// <summary>
    /// The defender matches the targets <c>First</c> and <c>Second</c>. The children are their pairs, row by row.
    /// </summary>
    Transport,

    /// <summary>
    /// The defender answers the target <c>First</c> within plan <c>Second</c>. The children are the pairs, row by row.
    /// </summary>
    Answer,
}

/// <summary>
/// A position of the <see cref="Game"/>. A timed one reads its children's values from the slot before.
/// </summary>
internal readonly record struct Node(NodeKind Kind, bool IsTimed, int First, int Second);

/// <summary>
/// The metric's game as a graph of equations, holding only what its roots depend on. The distance in slot k is the
/// least solution given the values of slot k - 1, and the limit is the least solution with time ignored.
/// </summary>
internal sealed class Game
{
    public const int Zero = 0;

    /// <summary>
    /// Lost mass, and pairs known to be at distance 1. Like every distance, it is 0 before the first slot.
    /// </summary>
    public const int One = 1;

    private bool? hasCycleWithinSlot;
    private bool? hasCyclicPlan;
    private bool? hasStiffPlan;
    private bool? hasTime;

    public required WeakMoves Moves { get; init; }

    public required Node[] Nodes { get; init; }

    public required Digraph Children { get; init; }

    public required IReadOnlyList<int> Roots { get; init; }

    /// <summary>One for each edge out of a <see cref="NodeKind.Choice"/>.</summary>
    public required EdgeWeight[] EdgeWeights { private get; init; }

    /// <summary>The system's probabilities, and then sums of them.</summary>
    public required IReadOnlyList<Rational> Probabilities { get; init; }

    public required IReadOnlyList<Plan> Plans { get; init; }

    public GameMemory Memory => field ??= new GameMemory(Count);

    public Digraph Parents => field ??= Children.Reverse();

    /// <summary>The components of the graph within one slot.</summary>
    public StrongComponents Untimed =>
        field ??= new StrongComponents(Children, Array.ConvertAll(Nodes, node => node.IsTimed));

    public int[] UntimedLevels => field ??= Untimed.Levels();

    public int Count => Nodes.Length;

    public int EdgeCount => Children.EdgeCount;

    /// <summary>Whether a slot needs more than one pass, in the game or in a plan. No model's game does.</summary>
    public bool HasCycleWithinSlot => hasCycleWithinSlot ??= Untimed.HasCycle || HasCyclicPlan;

    public bool HasCyclicPlan => hasCyclicPlan ??= Plans.Any(plan => plan.IsCyclic);

    public bool HasStiffPlan => hasStiffPlan ??= Plans.Any(plan => plan.IsStiff);

    public bool HasTime => hasTime ??= Array.Exists(Nodes, node => node.IsTimed);

    public OptionList Options(int node) => new(Children[node], EdgeWeights.AsSpan(Nodes[node].First));
}
