using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>
/// Decides whether a node reaches its limit in some slot, which no comparison of finitely many slots could.
/// </summary>
/// <remarks>
/// A play is <em>tight</em> when it attains the limit. The nodes that reach their limit are the least set that holds
/// those at 0, each pair with a tight challenge in the set, and each defender's node whose tight plays all stay in the
/// set: plays that are not tight are finitely many, and in time cost more than the limit. With a cycle inside a slot a
/// node may also get there by going round it, so the set is then computed once without and once with that, as a proof
/// either way.
/// </remarks>
internal sealed class WindowEnd
{
    private readonly Game game;
    private readonly Rational[] limit;
    private readonly NodeEvaluator<Perturbed> evaluator;
    private readonly bool[] reached;

    // A child outside the set that a tight play is known to use. Until it enters, the node need not be tried again.
    private readonly int[] obstacle;

    private WindowEnd(Game game, Limit solution, bool trustCycles, Budget budget)
    {
        this.game = game;
        limit = solution.Values;
        evaluator = NodeEvaluator<Perturbed>.ForEachWorker(game, budget)[0];
        reached = new bool[game.Count];
        for (var node = 0; node < reached.Length; node++)
        {
            // A node that no tight play uses can hold no other back.
            reached[node] = node == Game.One || limit[node].IsZero || solution.Matters?[node] == false;
        }

        obstacle = new int[game.Count];

        var components = game.Untimed;
        bool IsOpen(int component) => components.IsCyclic(component) || !reached[components[component][0]];
        Queue<int> queue = new(Enumerable.Range(0, components.Count).Where(IsOpen));
        var queued = Enumerable.Repeat(true, components.Count).ToArray();
        while (!reached[game.Roots[0]] && queue.TryDequeue(out var component))
        {
            budget.Check();
            queued[component] = false;
            foreach (var node in Admit(component, trustCycles))
            {
                foreach (var parent in game.Parents[node])
                {
                    if (!reached[parent] && !queued[components.Of(parent)])
                    {
                        queued[components.Of(parent)] = true;
                        queue.Enqueue(components.Of(parent));
                    }
                }
            }
        }
    }

    /// <summary>True if it is proven that the first root reaches its limit.</summary>
    public static bool IsReached(Game game, Limit limit, Budget budget) =>
        new WindowEnd(game, limit, trustCycles: false, budget).reached[game.Roots[0]];

    /// <summary>True if it is proven that the first root never does.</summary>
    public static bool IsNeverReached(Game game, Limit limit, Budget budget) =>
        !new WindowEnd(game, limit, trustCycles: true, budget).reached[game.Roots[0]];

    /// <summary>Adds what it can of a component to the set, and returns that.</summary>
    private List<int> Admit(int component, bool trustCycles)
    {
        List<int> candidates = [];
        foreach (var node in game.Untimed[component])
        {
            if (!reached[node])
            {
                candidates.Add(node);
            }
        }

        if (game.Untimed.IsCyclic(component) && (trustCycles || DependsOnlyOnReached(component)))
        {
            candidates.ForEach(node => reached[node] = true);
            while (trustCycles && StrikeOutUnqualified(candidates) > 0)
            {
                // Striking one out may strike out others.
            }
        }
        else
        {
            StrikeOutUnqualified(candidates);
        }

        return candidates;
    }

    /// <summary>Judges the candidates in turn, each seeing the earlier verdicts. Returns how many it removed.</summary>
    private int StrikeOutUnqualified(List<int> candidates)
    {
        foreach (var node in candidates)
        {
            reached[node] = Qualifies(node);
        }

        return candidates.RemoveAll(node => !reached[node]);
    }

    private bool DependsOnlyOnReached(int component)
    {
        foreach (var node in game.Untimed[component])
        {
            foreach (var child in game.Children[node])
            {
                if (!reached[child] && game.Untimed.Of(child) != component)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool Qualifies(int node)
    {
        bool anyTight = false, all = true;
        foreach (var child in game.Children[node])
        {
            anyTight |= reached[child] && limit[child] == limit[node];
            all &= reached[child];
        }

        if (all || game.Nodes[node].Kind == NodeKind.Pair)
        {
            return all || anyTight;
        }

        // At 1 every play is tight, and some play uses each child.
        if (limit[node].IsOne || !reached[obstacle[node]])
        {
            return false;
        }

        // Make the children outside the set a shade cheaper: the best play uses one exactly when some tight play does.
        List<Weighted<Perturbed>> play = [];
        evaluator.Evaluate(node, child => new Perturbed(limit[child], reached[child] ? 0 : -1), play);
        obstacle[node] = play.Find(term => !reached[term.Index]).Index;
        return reached[obstacle[node]];
    }
}
