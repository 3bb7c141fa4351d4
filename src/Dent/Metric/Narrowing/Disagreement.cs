using Dent.Control;
using Dent.Metric.Games;
using Dent.Metric.Solving;

namespace Dent.Metric.Narrowing;

/// <summary>
/// Traces the differences between the lower and the upper game to where they arise. It follows the challenges that the
/// upper game values too highly and the lower game's best answers to them, down to pairs that differ by more than those
/// after them do. What it finds only steers which moves are added.
/// </summary>
internal sealed class Disagreement(BestPlay below, BestPlay above, Budget budget)
{
    // A difference counts as inherited if one that follows is at least this share of it.
    private const double Inherited = 0.999;

    private readonly GameSolver lower = below.Solver;
    private readonly GameSolver upper = above.Solver;
    private readonly HashSet<Position> seen = [];
    private readonly Stack<Position> pending = [];

    /// <summary>The best challenges of the upper game that the lower one does not allow.</summary>
    public List<Dispute> ChallengerLacks { get; } = [];

    /// <summary>The challenges to which the defender has a better answer than copying.</summary>
    public List<Dispute> DefenderLacks { get; } = [];

    /// <summary>
    /// The challenges whose answer leads to pairs that only the lower game has, so that either may be at fault.
    /// </summary>
    public List<Dispute> EitherLacks { get; } = [];

    /// <summary>All challenges that were followed.</summary>
    public List<Dispute> Followed { get; } = [];

    /// <summary>
    /// How much more a pair must be worth in the upper game to be followed. Below 0, all of the best play is.
    /// </summary>
    public double Margin { get; init; } = 10 * BestPlay.Tie;

    /// <summary>Adds what is behind the difference in a slot, or for null over all time.</summary>
    public void Trace(int? slot)
    {
        lower.History.RootIn(slot ?? 0);
        upper.History.RootIn(slot ?? 0);
        below.PairsAfter(new Position(lower.Game.Roots[0], slot)).ForEach(pending.Push);
        while (pending.TryPop(out var pair))
        {
            budget.Check();
            if (seen.Add(pair) && Difference(pair) > Margin)
            {
                Examine(pair);
            }
        }
    }

    /// <summary>
    /// How much more a pair of the lower game is worth in the upper, or null if that does not have it.
    /// </summary>
    private double? Difference(Position pair)
    {
        var (_, _, first, second) = lower.Game.Nodes[pair.Node];
        return upper.Builder.Pairs.Find(Matchup.Of(first, second)) is { } twin && twin < upper.Game.Count
            ? above.ValueOf(pair with { Node = twin }) - below.ValueOf(pair)
            : null;
    }

    private void Examine(Position pair)
    {
        var (_, _, first, second) = lower.Game.Nodes[pair.Node];
        var toBeat = below.ValueOf(pair) + Margin;
        var fromBothSides = Rivals(pair, first, second).Concat(Rivals(pair, second, first));
        List<Rival> rivals = [.. fromBothSides.Where(rival => rival.Upper > toBeat)];
        var allowed = rivals.Where(rival => rival.LowerAnswer is not null);
        var bestAllowed = allowed.Select(rival => rival.Upper).DefaultIfEmpty().Max();
        foreach (var rival in rivals)
        {
            if (rival.LowerAnswer is { } answer)
            {
                Follow(pair with { Node = answer }, rival);
            }
            else if (rival.Upper > bestAllowed + BestPlay.Tie)
            {
                ChallengerLacks.Add(rival.Dispute);
            }
        }
    }

    /// <summary>The challenges of one side of a pair, with what each game makes of them.</summary>
    private IEnumerable<Rival> Rivals(Position pair, int challenger, int defender)
    {
        var inGame = lower.Game.Children[pair.Node].ToArray();
        var allowed = lower.Builder.Challenges(challenger, defender).Where(own => inGame.Contains(own.Answer))
            .ToDictionary(own => own.Move, own => (int?)own.Answer);
        return upper.Builder.Challenges(challenger, defender).Select(own => new Rival(
            new Dispute(challenger, own.Move, defender),
            Upper: above.ValueOf(pair with { Node = own.Answer }),
            LowerAnswer: allowed.GetValueOrDefault(own.Move)));
    }

    private void Follow(Position answer, Rival rival)
    {
        var next = below.PairsAfter(answer);
        var differences = next.ConvertAll(Difference);
        next.ForEach(pending.Push);
        Followed.Add(rival.Dispute);
        if (!differences.Exists(difference => difference >= Inherited * (rival.Upper - below.ValueOf(answer))))
        {
            (differences.Contains(null) ? EitherLacks : DefenderLacks).Add(rival.Dispute);
        }
    }

    /// <summary>
    /// A challenge with its value in the upper game, and the node of its answer if the lower game allows it.
    /// </summary>
    private sealed record Rival(Dispute Dispute, double Upper, int? LowerAnswer);
}
