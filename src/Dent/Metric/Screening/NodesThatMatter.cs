using Dent.Control;
using Dent.Metric.Games;

namespace Dent.Metric.Screening;

/// <summary>
/// Finds the nodes that optimal play over all time might reach from the root, as far as enclosures can tell.
/// </summary>
internal sealed class NodesThatMatter
{
    private readonly Game game;
    private readonly EnclosedLimit enclosed;
    private readonly Enclosure[] bounds;
    private readonly double doubt;
    private readonly bool[] matters;
    private readonly Stack<int> pending = [];

    // To the defender, nodes not yet taken in look a little better than they can be, and the others a little worse.
    private readonly Enclosure[] view;

    private NodesThatMatter(Game game, EnclosedLimit enclosed, double doubt)
    {
        this.game = game;
        this.enclosed = enclosed;
        this.doubt = doubt;
        bounds = enclosed.Table;
        matters = new bool[game.Count];
        view = Array.ConvertAll(bounds, Flattered);

        Enclosure Flattered(Enclosure bound) => bound.High == 0 ? bound : new(bound.Low - doubt, bound.High);
    }

    private Encloser Encloser => enclosed.Enclosers[0];

    /// <param name="game">The game.</param>
    /// <param name="enclosed">Its limit.</param>
    /// <param name="doubt">How much better than its lower bound a child might be for the defender.</param>
    /// <param name="budget">What may be spent.</param>
    public static bool[] Find(Game game, EnclosedLimit enclosed, double doubt, Budget budget)
    {
        var search = new NodesThatMatter(game, enclosed, doubt);
        search.TakeIn([Game.One, game.Roots[0]]);
        while (search.pending.TryPop(out var node))
        {
            budget.Check();
            search.TakeInChildren(node);
        }

        return search.matters;
    }

    private void TakeInChildren(int node)
    {
        var children = game.Children[node].ToArray();
        if (enclosed.IsSettled[node])
        {
            // Whether a node comes to 1 in some slot depends only on the children that the graph shows to be at 1.
            TakeIn(children.Where(child => enclosed.IsOne[node] && enclosed.IsOne[child]));
        }
        else if (game.Nodes[node].Kind == NodeKind.Pair)
        {
            TakeIn(children.Where(child => bounds[child].High >= bounds[node].Low));
        }
        else if (game.Nodes[node].Kind == NodeKind.Choice)
        {
            foreach (var option in game.Options(node))
            {
                var mayBeBest = Encloser.Mean(option, bounds).Low <= bounds[node].High + doubt;
                TakeIn(mayBeBest ? option.Children.ToArray() : []);
            }
        }
        else
        {
            do
            {
                Encloser.Enclose(node, view);
            }
            while (TakeIn(Encloser.Used.Select(cell => children[cell])));
        }
    }

    /// <summary>Returns whether any of them is new.</summary>
    private bool TakeIn(IEnumerable<int> nodes)
    {
        var before = pending.Count;
        foreach (var node in nodes.Where(node => !matters[node]))
        {
            matters[node] = true;
            view[node] = new(bounds[node].High, bounds[node].High);
            pending.Push(node);
        }

        return pending.Count > before;
    }
}
