using System.Runtime.InteropServices;
using Dent.Metric.Answers;

namespace Dent.Metric.Games;

/// <summary>
/// Two states. If <paramref name="OnlyFirstChallenges"/>, a <see cref="Handicap"/> keeps the challenger to the first.
/// </summary>
internal readonly record struct Matchup(int First, int Second, bool OnlyFirstChallenges = false)
{
    /// <summary>The two states in either role.</summary>
    public static Matchup Of(int left, int right) => new(Math.Min(left, right), Math.Max(left, right));
}

/// <summary>
/// The <see cref="NodeKind.Pair"/> nodes of a game under construction, made as the answers come to need them.
/// </summary>
internal sealed class Pairs(WeakMoves moves, GameNodes nodes, Handicap handicap)
{
    private readonly Dictionary<long, int> known = [];

    /// <summary>The pairs that have no children yet, oldest first.</summary>
    public Queue<(int Node, Matchup Matchup)> Pending { get; } = [];

    public int Count => known.Count;

    /// <summary>Where the game goes on once the challenger has come to one state and the defender to another.</summary>
    public Matchup After(int challenger, int defender) =>
        handicap.MustGoOn(challenger) && moves.HasTau(defender)
            ? new(challenger, defender, OnlyFirstChallenges: true)
            : Matchup.Of(challenger, defender);

    /// <summary>The node, or null if the game has not needed it.</summary>
    public int? Find(Matchup matchup) =>
        matchup.First == matchup.Second ? Game.Zero
        : known.TryGetValue(Key(matchup), out var node) ? node
        : moves.AreApart(matchup.First, matchup.Second) ? Game.One
        : null;

    public int NodeOf(Matchup matchup)
    {
        if (Find(matchup) is { } found)
        {
            return found;
        }

        var node = nodes.Add(new Node(NodeKind.Pair, IsTimed: false, matchup.First, matchup.Second));
        Pending.Enqueue((node, matchup));
        return CollectionsMarshal.GetValueRefOrAddDefault(known, Key(matchup), out _) = node;
    }

    public int NodeAfter(int challenger, int defender) => NodeOf(After(challenger, defender));

    private long Key(Matchup matchup)
    {
        var states = ((long)matchup.First * moves.System.StateCount) + matchup.Second;
        return (states * 2) + (matchup.OnlyFirstChallenges ? 1 : 0);
    }
}
