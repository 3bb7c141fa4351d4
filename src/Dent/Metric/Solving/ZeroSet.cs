using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>
/// How a <see cref="ZeroSet"/> decides programs. All other nodes follow from their children in any case.
/// </summary>
internal enum ZeroSearch
{
    Exact,

    /// <summary>In floating point, which is good for proposals only.</summary>
    Estimated,

    /// <summary>
    /// The same, and only among those that were at 0 last time. A better challenger makes no new zeros.
    /// </summary>
    AmongLastZeros,
}

/// <summary>
/// Finds the nodes where the defender can hold the cost at 0 for ever: a greatest fixed point, reached by striking
/// nodes out. It needs no distances. The graph alone decides nearly every node, and a program with costs 0 and 1 the
/// rest.
/// </summary>
/// <remarks>
/// A node may have to be judged again whenever a child is struck out, so the cheapest test always goes first: the
/// graph, then programs in floating point, and exact programs only to confirm those.
/// </remarks>
internal sealed class ZeroSet(Game game, NodeEvaluator<Rational> evaluator, Budget budget)
{
    // A program that costs less than this many times the noise seems to cost nothing.
    private const double NegligibleCostInNoise = 250;

    private readonly bool[] zero = new bool[game.Count];
    private readonly bool[] inside = new bool[game.Count];
    private readonly Worklist dueByGraph = new(game.Count);
    private readonly Worklist dueByEstimate = new(game.Count);
    private readonly Worklist dueByProgram = new(game.Count);

    private enum Finding
    {
        Holds,
        Fails,
        NeedsProgram,
    }

    private Func<int, Rational> Indicator => field ??= node => zero[node] ? 0 : 1;

    private Predicate<int> SeemsPositive =>
        field ??= game.HasStiffPlan ? EstimateIn<DoubleDouble>() : EstimateIn<Approximate>();

    public bool Contains(int node) => zero[node];

    /// <param name="nodes">The nodes to decide, best with children first.</param>
    /// <param name="isZero">Says which of their other children are at 0.</param>
    /// <param name="challengeAt">The child that the challenger is bound to at each pair, or null if it is free.</param>
    /// <param name="search">How much to trust.</param>
    public void Find(ReadOnlySpan<int> nodes, Predicate<int> isZero, Func<int, int>? challengeAt, ZeroSearch search)
    {
        foreach (var node in nodes)
        {
            var isProgram = game.Nodes[node].Kind is NodeKind.Transport or NodeKind.Answer;
            var isRuledOut = search == ZeroSearch.AmongLastZeros && isProgram && !zero[node];
            (inside[node], zero[node]) = (true, !isRuledOut);
            dueByGraph.Add(node);
        }

        foreach (var node in nodes)
        {
            foreach (var child in game.Children[node])
            {
                zero[child] = inside[child] ? zero[child] : isZero(child);
            }
        }

        do
        {
            StrikeOutByGraph(challengeAt);
        }
        while (TryNextEstimate(search) || TryNextProgram());

        foreach (var node in nodes)
        {
            inside[node] = false;
        }
    }

    private static Finding HoldsIf(bool condition) => condition ? Finding.Holds : Finding.Fails;

    private Predicate<int> EstimateIn<T>()
        where T : struct, IScalar<T>
    {
        var estimator = NodeEvaluator<T>.ForEachWorker(game, budget)[0];
        Func<int, T> indicator = node => zero[node] ? default : T.One;
        return node => T.Estimate(estimator.Evaluate(node, indicator)) > NegligibleCostInNoise * T.Noise;
    }

    /// <summary>Returns false if no node is waiting for an estimate.</summary>
    private bool TryNextEstimate(ZeroSearch search)
    {
        if (!TryTakeZero(dueByEstimate, out var node))
        {
            return false;
        }

        if (SeemsPositive(node) && (search != ZeroSearch.Exact || IsPositive(node)))
        {
            StrikeOut(node);
        }
        else if (search == ZeroSearch.Exact)
        {
            dueByProgram.Add(node);
        }

        return true;
    }

    /// <summary>Returns false if no node is waiting for an exact program.</summary>
    private bool TryNextProgram()
    {
        if (!TryTakeZero(dueByProgram, out var node))
        {
            return false;
        }

        if (IsPositive(node))
        {
            StrikeOut(node);
        }

        return true;
    }

    private bool IsPositive(int node) => !evaluator.Evaluate(node, Indicator).IsZero;

    /// <summary>Takes the next node of the list that has not been struck out while it waited.</summary>
    private bool TryTakeZero(Worklist list, out int node)
    {
        while (list.TryTake(out node))
        {
            if (zero[node])
            {
                return true;
            }
        }

        return false;
    }

    private void StrikeOutByGraph(Func<int, int>? challengeAt)
    {
        while (TryTakeZero(dueByGraph, out var node))
        {
            budget.Check();
            var finding = Judge(node, challengeAt);
            if (finding == Finding.Fails)
            {
                StrikeOut(node);
            }
            else if (finding == Finding.NeedsProgram)
            {
                dueByEstimate.Add(node);
            }
        }
    }

    private void StrikeOut(int node)
    {
        zero[node] = false;
        foreach (var parent in game.Parents[node])
        {
            if (inside[parent] && zero[parent])
            {
                dueByGraph.Add(parent);
            }
        }
    }

    private Finding Judge(int node, Func<int, int>? challengeAt) => game.Nodes[node].Kind switch
    {
        NodeKind.Pair when challengeAt is null => HoldsIf(AreAllZero(game.Children[node])),
        NodeKind.Pair => HoldsIf(zero[challengeAt(node)]),
        NodeKind.Choice => HoldsIf(HasZeroOption(node)),
        _ => JudgeMatching(node),
    };

    private bool HasZeroOption(int node)
    {
        foreach (var option in game.Options(node))
        {
            if (AreAllZero(option.Children))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Every row needs a pair at 0, and in a transport so does every column.</summary>
    private Finding JudgeMatching(int node)
    {
        var children = game.Children[node];
        var rows = game.Moves.System.Distributions[game.Nodes[node].First].Count;
        var width = children.Length / rows;
        for (var row = 0; row < rows; row++)
        {
            if (!IsAnyZero(children.Slice(row * width, width), stride: 1))
            {
                return Finding.Fails;
            }
        }

        if (game.Nodes[node].Kind != NodeKind.Transport)
        {
            return Finding.NeedsProgram;
        }

        for (var column = 0; column < width; column++)
        {
            if (!IsAnyZero(children[column..], stride: width))
            {
                return Finding.Fails;
            }
        }

        return AreAllZero(children) ? Finding.Holds : Finding.NeedsProgram;
    }

    private bool IsAnyZero(ReadOnlySpan<int> nodes, int stride)
    {
        for (var i = 0; i < nodes.Length; i += stride)
        {
            if (zero[nodes[i]])
            {
                return true;
            }
        }

        return false;
    }

    private bool AreAllZero(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (!zero[node])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A queue that holds each node at most once.</summary>
    private sealed class Worklist(int nodeCount)
    {
        private readonly Queue<int> queue = [];
        private readonly bool[] isQueued = new bool[nodeCount];

        public void Add(int node)
        {
            if (!isQueued[node])
            {
                isQueued[node] = true;
                queue.Enqueue(node);
            }
        }

        public bool TryTake(out int node)
        {
            if (!queue.TryDequeue(out node))
            {
                return false;
            }

            isQueued[node] = false;
            return true;
        }
    }
}
