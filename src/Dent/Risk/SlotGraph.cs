using Dent.Numerics;

namespace Dent.Risk;

/// <summary>
/// A labelled system as a graph with three kinds of node, which is all that the solvers see. An <em>end</em> is a state
/// that ends a slot, and has one edge, into the next. At a <em>choice</em> the chooser picks an edge, and at a
/// <em>draw</em> chance does.
/// </summary>
/// <remarks>
/// The ends come first. Both they and the other nodes are in the order of the earliest slot in which they can be
/// reached, and a choice or a draw comes after all that it leads to. So one pass in order works out a whole slot
/// backwards, and the first slots need only a prefix of each part.
/// </remarks>
internal sealed class SlotGraph
{
    private Digraph? predecessors;
    private object? gate;

    public required int Root { get; init; }

    /// <summary>The edges of node <c>n</c> are those from <c>FirstEdge[n]</c> up to <c>FirstEdge[n + 1]</c>.</summary>
    public required int[] FirstEdge { get; init; }

    /// <summary>For each edge, the node that it leads to.</summary>
    public required int[] Targets { get; init; }

    /// <summary>For each edge of a draw, the position of its chance among the <see cref="Probabilities"/>.</summary>
    public required int[] ProbabilityIds { get; init; }

    public required IReadOnlyList<Rational> Probabilities { get; init; }

    public required bool[] IsDraw { get; init; }

    /// <summary>The state that each end stands for.</summary>
    public required int[] StateOfEnd { get; init; }

    /// <summary>
    /// For each slot in turn, how many ends and how many other nodes it and the earlier ones have. Later slots add
    /// none.
    /// </summary>
    public required IReadOnlyList<(int Ends, int Others)> SizesBySlot { get; init; }

    public int Count => IsDraw.Length;

    public int EndCount => StateOfEnd.Length;

    public Digraph Edges => field ??= new(FirstEdge, Targets);

    /// <summary>Built when it is first wanted, on any thread.</summary>
    public Digraph Predecessors =>
        predecessors ?? LazyInitializer.EnsureInitialized(ref predecessors, ref gate, Edges.Reverse);

    public bool IsEnd(int node) => node < EndCount;

    public bool IsChoice(int node) => !IsEnd(node) && !IsDraw[node];

    public ReadOnlySpan<int> Successors(int node) =>
        Targets.AsSpan(FirstEdge[node], FirstEdge[node + 1] - FirstEdge[node]);

    /// <summary>The first slots reach the ends below <c>Ends</c>, and the other nodes below <c>Nodes</c>.</summary>
    public (int Ends, int Nodes) Within(int slots)
    {
        var (ends, others) = SizesBySlot[Math.Min(slots, SizesBySlot.Count) - 1];
        return (ends, EndCount + others);
    }

    /// <summary>
    /// How many sums, products and conversions a value can go through in one slot. Since no value is negative, their
    /// relative errors add up along a path, and a choice passes on no more than the largest.
    /// </summary>
    public long CountRoundings()
    {
        const int AtAnEnd = 2;
        var counts = new int[Count];
        for (var node = EndCount; node < Count; node++)
        {
            var successors = Successors(node);
            foreach (var successor in successors)
            {
                counts[node] = Math.Max(counts[node], counts[successor]);
            }

            counts[node] += IsDraw[node] ? successors.Length + 2 : 0;
        }

        return counts.Max() + AtAnEnd;
    }
}
