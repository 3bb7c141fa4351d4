using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Games;

namespace Dent.Metric.Solving;

/// <summary>
/// Finds nodes whose limit is 1 from the graph alone, so that the linear systems need not hold them. It costs a few
/// passes over the graph.
/// </summary>
/// <remarks>
/// A pair is at 1 if one child is, and the defender is if all are. So is every node that cannot reach a zero except
/// through such nodes: the smallest value among those, were it below 1, would be held only by nodes that lead only to
/// each other and lose nothing, and these would be at 0. For Markov chains that finds all of them, as in Tang and van
/// Breugel's algorithm.
/// </remarks>
internal sealed class OneSet
{
    // Each round costs a pass over the graph, and anything missed is still found by arithmetic.
    private const int MostRounds = 4;

    private readonly Game game;
    private readonly Budget budget;
    private readonly bool[] one;

    // How many more of the node's children must be at 1 for it to be.
    private readonly int[] childrenLeft;

    private OneSet(Game game, Budget budget)
    {
        this.game = game;
        this.budget = budget;
        one = new bool[game.Count];
        childrenLeft = new int[game.Count];
        for (var node = 0; node < game.Count; node++)
        {
            childrenLeft[node] = game.Nodes[node].Kind == NodeKind.Pair ? 1 : game.Children[node].Length;
        }
    }

    /// <param name="game">The game.</param>
    /// <param name="isZero">Says which nodes have the limit 0. It must not miss any.</param>
    /// <param name="budget">What may be spent.</param>
    public static bool[] Find(Game game, Predicate<int> isZero, Budget budget)
    {
        var set = new OneSet(game, budget);
        int[] zeros = [.. Enumerable.Range(0, game.Count).Where(node => isZero(node))];
        List<int> found = [Game.One];
        for (var round = 0; round < MostRounds && found.Count > 0; round++)
        {
            set.AddWithConsequences(found);
            var reachesZero = set.AncestorsAvoidingOnes(zeros);
            found = [.. Enumerable.Range(0, game.Count).Where(node => !set.one[node] && !reachesZero[node])];
        }

        Debug.Assert(!Array.Exists(zeros, node => set.one[node]), "No node is at both 0 and 1.");
        return set.one;
    }

    /// <summary>Adds the nodes, and then each node that has enough children in the set.</summary>
    private void AddWithConsequences(List<int> nodes)
    {
        nodes.ForEach(node => one[node] = true);
        Queue<int> added = new(nodes);
        while (added.TryDequeue(out var node))
        {
            budget.Check();
            foreach (var parent in game.Parents[node])
            {
                childrenLeft[parent]--;
                if (childrenLeft[parent] == 0 && !one[parent])
                {
                    one[parent] = true;
                    added.Enqueue(parent);
                }
            }
        }
    }

    /// <summary>Marks the targets, and each node with a path to one of them that meets no node of the set.</summary>
    private bool[] AncestorsAvoidingOnes(int[] targets)
    {
        var marked = new bool[game.Count];
        Array.ForEach(targets, node => marked[node] = true);
        Queue<int> pending = new(targets);
        while (pending.TryDequeue(out var node))
        {
            budget.Check();
            foreach (var parent in game.Parents[node])
            {
                if (!one[parent] && !marked[parent])
                {
                    marked[parent] = true;
                    pending.Enqueue(parent);
                }
            }
        }

        return marked;
    }
}
