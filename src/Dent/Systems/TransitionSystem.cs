namespace Dent.Systems;

/// <summary>A label and a target of the system's <see cref="DistributionTable"/>.</summary>
internal readonly record struct Move(int Label, int Target) : IComparable<Move>
{
    public int CompareTo(Move other) =>
        Label != other.Label ? Label.CompareTo(other.Label) : Target.CompareTo(other.Target);
}

/// <summary>
/// An immutable probabilistic transition system. Its states are numbered from 0, and each has any number of labelled
/// moves to distributions over states.
/// </summary>
public sealed class TransitionSystem
{
    private readonly Move[] moves;

    // States may share a range, which is how a tick's fan-out is stored once.
    private readonly (int Start, int Count)[] ranges;
    private readonly bool[] timed;

    internal TransitionSystem(
        int stateCount,
        (int Start, int Count)[] ranges,
        Move[] moves,
        IReadOnlyList<string> labelNames,
        DistributionTable distributions,
        IReadOnlyList<int> initials)
    {
        StateCount = stateCount;
        this.ranges = ranges;
        this.moves = moves;
        LabelNames = labelNames;
        Distributions = distributions;
        Initials = initials;
        timed = [.. labelNames.Select(Labels.IsTimed)];
    }

    /// <summary>The number of states.</summary>
    public int StateCount { get; }

    /// <summary>
    /// The initial distributions, as targets. A system that is to be measured against itself holds two: the left, or
    /// honest, side and then the right, or attacked, side. A file may mark any number.
    /// </summary>
    internal IReadOnlyList<int> Initials { get; }

    internal IReadOnlyList<string> LabelNames { get; }

    internal DistributionTable Distributions { get; }

    /// <summary>The same system with another initial state.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such state.</exception>
    public TransitionSystem StartingAt(int state)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(state);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(state, StateCount);
        return WithInitials(state);
    }

    internal bool IsTimed(int label) => timed[label];

    /// <summary>In a <see cref="LabelledSystem"/>, whether the state's moves are ticks.</summary>
    internal bool EndsSlot(int state) => Moves(state) is [var first, ..] && timed[first.Label];

    internal ReadOnlySpan<Move> Moves(int state) =>
        state < ranges.Length ? moves.AsSpan(ranges[state].Start, ranges[state].Count) : [];

    /// <summary>Equal for two states with moves only if they share one list of them.</summary>
    internal int ListOfMoves(int state) => ranges[state].Start;

    internal Distribution Target(Move move) => Distributions[move.Target];

    internal long CountMoves() => ranges.Sum(range => (long)range.Count);

    /// <summary>The same states and labels, with only the accepted moves of each state.</summary>
    internal TransitionSystem Keep(Func<int, Move, bool> accept)
    {
        List<Move> kept = [];
        var keptRanges = new (int Start, int Count)[ranges.Length];
        for (var state = 0; state < ranges.Length; state++)
        {
            var start = kept.Count;
            foreach (var move in Moves(state))
            {
                if (accept(state, move))
                {
                    kept.Add(move);
                }
            }

            keptRanges[state] = (start, kept.Count - start);
        }

        return new(StateCount, keptRanges, [.. kept], LabelNames, Distributions, Initials);
    }

    /// <summary>Whether the two differ in their initials at most.</summary>
    internal bool HasMovesOf(TransitionSystem other) => moves == other.moves && ranges == other.ranges;

    internal TransitionSystem WithInitials(params IReadOnlyList<int> initials) =>
        new(StateCount, ranges, moves, LabelNames, Distributions, initials);
}
