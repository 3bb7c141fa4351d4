using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>
/// Finds the least solution on a cycle of the game. It fixes the challenger's choices, finds where the defender can
/// then hold the cost at 0, solves for the defender's best reply elsewhere, and lets the challenger switch on strict
/// improvement. The value of a strategy is a lower bound and a solution is an upper one, so in exact arithmetic the end
/// is exact, whatever the start. Each reply costs a few linear systems, and as many programs for each answer.
/// </summary>
/// <remarks>
/// Outside the zeros no reply can stay on the cycle for ever, so each linear system has one solution. Sweeps go up the
/// slot layer by layer and use the new values at once, which saves a round for each layer.
/// </remarks>
internal sealed class StrategyIteration<T>(
    Game game, T[] values, NodeEvaluator<T>[] evaluators, ZeroSet zeros, CycleSolver<T> solveCycle, Budget budget)
    where T : struct, IScalar<T>
{
    // In floating point, rounding can pass for a gain for ever. These end the search, and prove nothing.
    private const int MostInexactRounds = 500;
    private const int MostInexactReplies = 60;
    private const double NegligibleGainInNoise = 2.5;
    private const double SuspectGainInNoise = 2500;

    private const int Outside = 0;
    private const int NoUnknown = -1;

    // For a node of the cycle, one more than its index in the arrays below.
    private readonly int[] place = new int[game.Count];
    private readonly Func<int, T> valueOf = node => values[node];
    private int[] nodes = [];
    private Range[] layers = [];
    private List<Weighted<T>>[] plays = [];
    private T[] updated = [];

    // Whether a child's value changed since the node's play was found to be best.
    private bool[] stale = [];

    // Whether the node is only the answer to challenges that are not made. No other value then depends on it.
    private bool[] idle = [];

    /// <summary>How many strategies of the challenger the last cycle took.</summary>
    public int Rounds { get; private set; }

    /// <summary>The child that the challenger picks at a pair of the cycle last solved.</summary>
    public int ChallengeAt(int node) => plays[place[node] - 1][0].Index;

    /// <summary>Writes the cycle's values, given those of all its other children.</summary>
    /// <param name="cycle">The nodes. Their present values only pick the first strategies.</param>
    /// <param name="isZero">Says which of the other children are exactly 0.</param>
    /// <param name="margin">How much better a challenge must be for the challenger to switch.</param>
    /// <param name="firstChallenges">
    /// If given, the child to start with at each pair for which it names one. Values alone cannot stand in for this:
    /// even at the solution, a challenge that only stalls looks as good as the best.
    /// </param>
    public void Solve(ReadOnlySpan<int> cycle, Predicate<int> isZero, T margin, int[]? firstChallenges = null)
    {
        Arrange(cycle);
        ChooseFirstPlays(margin, firstChallenges);
        zeros.Find(nodes, isZero, ChallengeAt, T.IsExact ? ZeroSearch.Exact : ZeroSearch.Estimated);
        T lastTotal = default;
        for (Rounds = 1; ; Rounds++)
        {
            budget.Report("Solving cycles", Rounds - 1, "rounds");
            Defend(toll: default);
            if (!T.IsExact)
            {
                var total = nodes.Aggregate(default(T), (sum, node) => sum + values[node]);
                var hasRisen = Rounds == 1 || T.Below(lastTotal, total);
                if (!hasRisen || Rounds == MostInexactRounds)
                {
                    return;
                }

                lastTotal = total;
            }

            if (!ImproveChallenges(margin))
            {
                return;
            }

            zeros.Find(nodes, isZero, ChallengeAt, T.IsExact ? ZeroSearch.Exact : ZeroSearch.AmongLastZeros);
        }
    }

    /// <summary>
    /// Finds the best reply to the challenger's strategy, when each of the defender's steps costs a toll.
    /// </summary>
    public void Defend(T toll)
    {
        MarkIdle();
        var lastGain = double.PositiveInfinity;
        for (var replies = 1; ; replies++)
        {
            FollowPlays(toll);
            var gain = ImproveAnswers(toll);
            if (T.IsExact ? gain.IsZero : IsSettled(T.Estimate(gain), lastGain) || replies == MostInexactReplies)
            {
                break;
            }

            lastGain = T.Estimate(gain);
        }

        UpdateIdle(toll);
    }

    /// <summary>True gains shrink quickly towards the end, and those that rounding makes up do not.</summary>
    private static bool IsSettled(double gain, double lastGain) =>
        gain < NegligibleGainInNoise * T.Noise || (gain < SuspectGainInNoise * T.Noise && gain > lastGain / 2);

    private bool IsPair(int node) => game.Nodes[node].Kind == NodeKind.Pair;

    private void Arrange(ReadOnlySpan<int> cycle)
    {
        Array.ForEach(nodes, node => place[node] = Outside);
        nodes = cycle.ToArray();
        var levels = Array.ConvertAll(nodes, node => game.UntimedLevels[game.Untimed.Of(node)]);
        Array.Sort(levels, nodes);
        plays = new List<Weighted<T>>[nodes.Length];
        (updated, stale, idle) = (new T[nodes.Length], new bool[nodes.Length], new bool[nodes.Length]);
        List<Range> ranges = [];
        for (int i = 0, start = 0; i < nodes.Length; i++)
        {
            (place[nodes[i]], plays[i], stale[i]) = (i + 1, [], true);
            if (i + 1 == nodes.Length || levels[i + 1] != levels[i])
            {
                ranges.Add(start..(i + 1));
                start = i + 1;
            }
        }

        layers = [.. ranges];
    }

    private void ChooseFirstPlays(T margin, int[]? firstChallenges) => Sweep((worker, i) =>
    {
        if (!IsPair(nodes[i]))
        {
            return T.IsExact && firstChallenges is not null ? GuessAnswer(worker, i) : BestAnswer(worker, i);
        }

        var children = game.Children[nodes[i]];
        if (firstChallenges is not null && children.Contains(firstChallenges[nodes[i]]))
        {
            plays[i].Add(new(firstChallenges[nodes[i]], T.One));
        }
        else
        {
            plays[i].Add(new(children[0], T.One));
            TrySwitchChallenge(i, margin);
        }

        return values[ChallengeAt(nodes[i])];
    });

    /// <summary>Lets the challenger switch, and returns whether it did anywhere.</summary>
    private bool ImproveChallenges(T margin)
    {
        var switched = false;
        Sweep((worker, i) =>
        {
            if (!IsPair(nodes[i]))
            {
                return stale[i] ? BestAnswer(worker, i) : values[nodes[i]];
            }

            if (TrySwitchChallenge(i, margin))
            {
                switched = true;
            }

            return values[ChallengeAt(nodes[i])];
        });
        return switched;
    }

    /// <summary>Lets the defender switch, and returns the most that any value fell.</summary>
    private T ImproveAnswers(T toll)
    {
        var before = Array.ConvertAll(nodes, node => values[node]);
        Sweep((worker, i) =>
        {
            if (IsPair(nodes[i]))
            {
                return values[ChallengeAt(nodes[i])];
            }

            var isDue = stale[i] && !idle[i] && !zeros.Contains(nodes[i]);
            return isDue ? BestAnswer(worker, i) + toll : values[nodes[i]];
        });

        T largest = default;
        for (var i = 0; i < nodes.Length; i++)
        {
            var gain = before[i] - values[nodes[i]];
            Debug.Assert(!T.IsExact || !T.Below(gain, default), "The best answer is no worse than the last one.");
            largest = T.Below(largest, gain) ? gain : largest;
        }

        return largest;
    }

    private void MarkIdle()
    {
        for (var i = 0; i < nodes.Length; i++)
        {
            idle[i] = !IsPair(nodes[i]) && !IsUsed(nodes[i]);
        }
    }

    private bool IsUsed(int node)
    {
        foreach (var parent in game.Parents[node])
        {
            if (place[parent] != Outside && (!IsPair(parent) || ChallengeAt(parent) == node))
            {
                return true;
            }
        }

        return false;
    }

    private void UpdateIdle(T toll) => Sweep((worker, i) =>
    {
        var isDue = idle[i] && (stale[i] || !toll.IsZero);
        return isDue ? BestAnswer(worker, i) + toll : values[nodes[i]];
    });

    /// <summary>
    /// Sets each value to <c>newValue(worker, index)</c>. A layer is written only once it is all computed.
    /// </summary>
    private void Sweep(Func<int, int, T> newValue)
    {
        foreach (var layer in layers)
        {
            var (start, count) = layer.GetOffsetAndLength(nodes.Length);
            budget.Workers.ForEach(count, Valuation.Grain, (worker, i) =>
                updated[start + i] = newValue(worker, start + i));
            for (var i = start; i < start + count; i++)
            {
                Set(nodes[i], updated[i]);
            }
        }
    }

    private T BestAnswer(int worker, int i)
    {
        stale[i] = false;
        return evaluators[worker].Evaluate(nodes[i], valueOf, plays[i]);
    }

    /// <summary>The node stays stale, as its play is not known to be the best.</summary>
    private T GuessAnswer(int worker, int i)
    {
        evaluators[worker].GuessPlay(nodes[i], valueOf, plays[i]);
        return values[nodes[i]];
    }

    private bool TrySwitchChallenge(int i, T margin)
    {
        var before = plays[i][0].Index;
        var best = before;
        foreach (var child in game.Children[nodes[i]])
        {
            if (T.Below(values[best] + margin, values[child]))
            {
                best = child;
            }
        }

        plays[i][0] = new(best, T.One);
        return best != before;
    }

    /// <summary>Sets each value that is not idle to the expected cost when both players keep to their plays.</summary>
    private void FollowPlays(T toll)
    {
        // A pair only passes on its child's value, so leaving pairs out halves the unknowns.
        var unknownOf = new int[nodes.Length];
        var sources = Array.ConvertAll(nodes, Source);
        int count = 0, terms = 0;
        for (var i = 0; i < nodes.Length; i++)
        {
            var isUnknown = !idle[i] && !zeros.Contains(nodes[i]) && !IsPair(nodes[i]);
            unknownOf[i] = isUnknown ? count++ : NoUnknown;
            terms += isUnknown ? plays[i].Count : 0;
        }

        var equations = new LinearSystem<T>(terms);
        for (var i = 0; i < nodes.Length; i++)
        {
            if (unknownOf[i] != NoUnknown)
            {
                AddEquation(i);
            }
        }

        var solution = equations.Solve(solveCycle, budget.Check);
        for (var i = 0; i < nodes.Length; i++)
        {
            updated[i] = idle[i] ? values[nodes[i]] : Result(sources[i]);
        }

        for (var i = 0; i < nodes.Length; i++)
        {
            Set(nodes[i], updated[i]);
        }

        // Floating point solves for the change from the present values, which takes the fewer steps the smaller it is.
        T Start(int node) => T.IsExact ? default : values[node];

        void AddEquation(int i)
        {
            var constant = toll - Start(nodes[i]);
            foreach (var (child, weight) in plays[i])
            {
                var source = place[child] == Outside ? child : sources[place[child] - 1];
                if (place[source] == Outside)
                {
                    constant += weight * values[source];
                }
                else if (!zeros.Contains(source))
                {
                    Debug.Assert(!idle[place[source] - 1], "No play leads to an idle node.");
                    equations.Add(unknownOf[place[source] - 1], weight);
                    constant += weight * Start(source);
                }
            }

            equations.EndEquation(constant);
        }

        T Result(int source)
        {
            if (place[source] == Outside)
            {
                return values[source];
            }

            return zeros.Contains(source) ? default : Start(source) + solution[unknownOf[place[source] - 1]];
        }
    }

    /// <summary>
    /// Follows challenges to the node that gives this one its value. A loop of pairs is at 0, so this ends.
    /// </summary>
    private int Source(int node)
    {
        while (place[node] != Outside && IsPair(node) && !zeros.Contains(node))
        {
            node = ChallengeAt(node);
        }

        return node;
    }

    private void Set(int node, T value)
    {
        if (EqualityComparer<T>.Default.Equals(values[node], value))
        {
            return;
        }

        values[node] = value;
        foreach (var parent in game.Parents[node])
        {
            if (place[parent] != Outside)
            {
                stale[place[parent] - 1] = true;
            }
        }
    }
}
