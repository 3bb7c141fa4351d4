using Dent.Metric.Games;
using Dent.Metric.Screening;
using Dent.Metric.Solving;

namespace Dent.Metric.Narrowing;

/// <summary>A node, and how many slots still count there: null for all time.</summary>
internal readonly record struct Position(int Node, int? SlotsLeft);

/// <summary>
/// Reads the best play out of a game's enclosures. It only guides which moves the players are given, so it need not be
/// right where values are too close for floating point.
/// </summary>
internal class BestPlay(GameSolver solver)
{
    /// <summary>Values that are closer than this count as equal.</summary>
    public const double Tie = 1e-12;

    private readonly Game game = solver.Game;
    private readonly Enclosure[] childBounds = new Enclosure[solver.Game.Count];

    public GameSolver Solver => solver;

    /// <summary>A number from 0 to 1 that grows with the position's value.</summary>
    public virtual double ValueOf(Position position) => BoundsOf(position).Low;

    /// <summary>
    /// The pairs to which the defender's best answer leads from a node. For a pair, that is the pair itself.
    /// </summary>
    public List<Position> PairsAfter(Position start)
    {
        List<Position> pairs = [];
        HashSet<Position> seen = [];
        for (Stack<Position> pending = new([start]); pending.TryPop(out var position);)
        {
            var node = game.Nodes[position.Node];
            if (position.SlotsLeft == 0 || node.Kind == NodeKind.Constant || !seen.Add(position))
            {
                continue;
            }

            if (node.Kind == NodeKind.Pair)
            {
                pairs.Add(position);
                continue;
            }

            var slotsLeft = node.IsTimed ? position.SlotsLeft - 1 : position.SlotsLeft;
            foreach (var child in BestAnswer(position))
            {
                pending.Push(new Position(child, slotsLeft));
            }
        }

        return pairs;
    }

    protected Enclosure BoundsOf(Position position) =>
        position.SlotsLeft is { } slot
            ? solver.History.At(position.Node, slot)
            : solver.EnclosedLimit.Table[position.Node];

    /// <summary>The children to which the defender's best answer leads.</summary>
    protected virtual IEnumerable<int> BestAnswer(Position position)
    {
        var node = position.Node;
        var slotsLeft = game.Nodes[node].IsTimed ? position.SlotsLeft - 1 : position.SlotsLeft;
        foreach (var child in game.Children[node])
        {
            childBounds[child] = BoundsOf(new Position(child, slotsLeft));
        }

        return solver.History.Enclosers[0].BestAnswer(game, node, childBounds);
    }
}
