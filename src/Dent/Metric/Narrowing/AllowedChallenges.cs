using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Systems;

namespace Dent.Metric.Narrowing;

/// <summary>
/// The handicap that gives a lower bound. Of the ticks into deep states and the taus within them, the challenger has
/// only those that it has been given. Where a slot is also wide, it must finish it on one side before it turns to the
/// other, so that it follows a few paths through the slot however the defender answers. Moves are only ever added.
/// </summary>
internal sealed class AllowedChallenges(WeakMoves moves, DeepStates deep, int wideSlot) : Handicap
{
    // Counting stops here, as it costs this much for each target.
    private const int LargestCounted = 1024;

    private readonly HashSet<(int State, Move Move)> given = [];
    private readonly bool[] hasMove = new bool[moves.System.StateCount];
    private readonly Dictionary<int, int> sizes = [];

    // Whether the state lies in a wide slot, for those that have been asked about or come after a wide one.
    private readonly bool?[] isWide = new bool?[moves.System.StateCount];

    public override bool MustGoOn(int challenger) =>
        deep.Contains(challenger) && (isWide[challenger] ?? FindWhetherWide(challenger));

    public override bool Allows(int challenger, Move move)
    {
        if (!hasMove[challenger] && NeedsLeave(challenger, move))
        {
            // Nothing has been learned about this state, and any move is better than none.
            var restricted = moves.System.Moves(challenger).ToArray().Where(other => NeedsLeave(challenger, other));
            Give(challenger, restricted.MinBy(Cost));
        }

        return Has(challenger, move);
    }

    /// <summary>Whether the move is allowed as things stand.</summary>
    public bool Has(int challenger, Move move) => !NeedsLeave(challenger, move) || given.Contains((challenger, move));

    /// <summary>Allows a move, and returns whether that is new.</summary>
    public bool Give(int challenger, Move move)
    {
        hasMove[challenger] = true;
        return NeedsLeave(challenger, move) && given.Add((challenger, move));
    }

    /// <summary>
    /// Ranks a state's moves by how much of the game they bring in. For a tick that is the size of its slot.
    /// </summary>
    public int Cost(Move move)
    {
        if (!moves.System.IsTimed(move.Label))
        {
            return 0;
        }

        if (!sizes.TryGetValue(move.Target, out var size))
        {
            size = RestOfSlot(move.Target).Count;
            sizes[move.Target] = size;
        }

        return size;
    }

    private bool NeedsLeave(int challenger, Move move) =>
        move.Label == Labels.Tau
            ? deep.Contains(challenger)
            : moves.System.IsTimed(move.Label) && deep.AreEnteredBy(move);

    private bool FindWhetherWide(int state)
    {
        var rest = RestOfSlot(state);
        var wide = rest.Count >= Math.Min(LargestCounted, (long)wideSlot * (moves.Depth(state) + 1));
        foreach (var later in wide ? rest : [state])
        {
            isWide[later] ??= wide;
        }

        return wide;
    }

    private IReadOnlyList<int> RestOfSlot(int target) =>
        moves.RestOfSlot(moves.System.Distributions[target].ToArray().Select(outcome => outcome.State), LargestCounted);
}
