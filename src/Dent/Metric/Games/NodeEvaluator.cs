using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Games;

/// <summary>
/// Computes one node's value from its children's. It holds scratch space, so each thread needs its own.
/// </summary>
internal sealed class NodeEvaluator<T>
    where T : struct, IScalar<T>
{
    private readonly Game game;
    private readonly T[] probabilities;
    private readonly Action check;
    private readonly FlowAnswer<T> flowAnswer;
    private readonly WeakAnswer<T> weakAnswer;
    private readonly Transport<T> transport = new();
    private T[] costs = [];
    private T[] supply = [];
    private T[] demand = [];

    private NodeEvaluator(Game game, T[] probabilities, FlowAnswer<T> flowAnswer, Action check)
    {
        this.game = game;
        this.probabilities = probabilities;
        this.flowAnswer = flowAnswer;
        this.check = check;
        weakAnswer = new(probabilities, check);
    }

    private DistributionTable Distributions => game.Moves.System.Distributions;

    /// <summary>One for each worker of <see cref="Workers.ForEach"/>.</summary>
    public static NodeEvaluator<T>[] ForEachWorker(Game game, Budget budget)
    {
        T[] probabilities = [.. game.Probabilities.Select(T.From)];
        var lastBases = game.Memory.Bases;
        var evaluators = new NodeEvaluator<T>[budget.Workers.Count];
        for (var worker = 0; worker < evaluators.Length; worker++)
        {
            var flowAnswer = new FlowAnswer<T>(probabilities, lastBases, budget.Check);
            evaluators[worker] = new(game, probabilities, flowAnswer, budget.Check);
        }

        return evaluators;
    }

    /// <param name="node">Any node but a constant.</param>
    /// <param name="valueOf">The children's values.</param>
    /// <param name="play">If given, receives the best play: the children it leads to, with their probabilities.</param>
    public T Evaluate(int node, Func<int, T> valueOf, List<Weighted<T>>? play = null)
    {
        check();
        play?.Clear();
        return game.Nodes[node].Kind switch
        {
            NodeKind.Pair => BestChallenge(node, valueOf, play),
            NodeKind.Choice => BestOption(node, valueOf, play),
            _ => BestMatching(node, valueOf, play),
        };
    }

    /// <summary>
    /// Finds an exact play that is the best or nearly so. Where the values are only estimates, their noise breaks ties,
    /// and following it to the very best play would take many exact pivots.
    /// </summary>
    public void GuessPlay(int node, Func<int, T> valueOf, List<Weighted<T>> play)
    {
        var (kind, _, first, second) = game.Nodes[node];
        if (kind != NodeKind.Answer || !FlowAnswer<T>.Suits(game.Plans[second], Distributions[first].Count))
        {
            Evaluate(node, valueOf, play);
            return;
        }

        var challenge = Scratch.Masses(Distributions[first], probabilities, ref supply);
        flowAnswer.Guess(node, game.Plans[second], challenge, Costs(node, valueOf));
        play.Clear();
        flowAnswer.Simplex.AddMatching(play);
        TurnMatchingIntoPlay(game.Children[node], play);
    }

    private T BestChallenge(int node, Func<int, T> valueOf, List<Weighted<T>>? play)
    {
        var children = game.Children[node];
        var best = children[0];
        foreach (var child in children[1..])
        {
            if (T.Below(valueOf(best), valueOf(child)))
            {
                best = child;
            }
        }

        play?.Add(new(best, T.One));
        return valueOf(best);
    }

    private T BestOption(int node, Func<int, T> valueOf, List<Weighted<T>>? play)
    {
        Option best = default;
        T bestCost = default;
        foreach (var option in game.Options(node))
        {
            T cost = default;
            for (var i = 0; i < option.Children.Length; i++)
            {
                cost += probabilities[option.ProbabilityId(i)] * valueOf(option.Children[i]);
            }

            if (best.Children.IsEmpty || T.Below(cost, bestCost))
            {
                best = option;
                bestCost = cost;
            }
        }

        for (var i = 0; play is not null && i < best.Children.Length; i++)
        {
            play.Add(new(best.Children[i], probabilities[best.ProbabilityId(i)]));
        }

        return bestCost;
    }

    private T BestMatching(int node, Func<int, T> valueOf, List<Weighted<T>>? play)
    {
        var (kind, _, first, second) = game.Nodes[node];
        var matrix = Costs(node, valueOf);
        var challenge = Scratch.Masses(Distributions[first], probabilities, ref supply);
        var cost = kind == NodeKind.Transport
            ? SolveTransport(challenge, Scratch.Masses(Distributions[second], probabilities, ref demand), matrix, play)
            : SolveAnswer(node, game.Plans[second], challenge, matrix, play);
        if (play is not null)
        {
            TurnMatchingIntoPlay(game.Children[node], play);
        }

        return cost;
    }

    private Span<T> Costs(int node, Func<int, T> valueOf)
    {
        var children = game.Children[node];
        var matrix = Scratch.Sized(ref costs, children.Length);
        for (var i = 0; i < children.Length; i++)
        {
            matrix[i] = valueOf(children[i]);
        }

        return matrix;
    }

    private T SolveTransport(Span<T> sources, Span<T> sinks, Span<T> matrix, List<Weighted<T>>? matching)
    {
        var unit = T.Rescale(matrix);
        var cost = transport.Solve(sources, sinks, matrix, check);
        matching?.AddRange(transport.Matching);
        return cost / unit;
    }

    private T SolveAnswer(int node, Plan plan, Span<T> challenge, Span<T> matrix, List<Weighted<T>>? matching)
    {
        if (FlowAnswer<T>.Suits(plan, challenge.Length))
        {
            var flowCost = flowAnswer.Solve(node, plan, challenge, matrix);
            if (matching is not null)
            {
                flowAnswer.Simplex.AddMatching(matching);
            }

            return flowCost;
        }

        var unit = T.Rescale(matrix);
        var cost = weakAnswer.Solve(plan, challenge, matrix, unit);
        if (matching is not null)
        {
            weakAnswer.AddMatching(matching);
        }

        return cost / unit;
    }

    /// <summary>Replaces positions among the children by the children, and adds the mass that is lost.</summary>
    private static void TurnMatchingIntoPlay(ReadOnlySpan<int> children, List<Weighted<T>> play)
    {
        var lost = T.One;
        for (var i = 0; i < play.Count; i++)
        {
            play[i] = play[i] with { Index = children[play[i].Index] };
            lost -= play[i].Weight;
        }

        Debug.Assert(!T.IsExact || !T.Below(lost, default), "A play moves at most a unit of mass.");
        play.Add(new(Game.One, lost));
        play.RemoveAll(static term => !T.Below(default, term.Weight));
    }
}
