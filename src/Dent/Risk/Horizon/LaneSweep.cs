using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk.Horizon;

/// <summary>
/// Does what <see cref="PlainSweep{T}"/> does, for four queries at once in doubles. Reading the graph is most of the
/// cost, so that takes about as long as one query would.
/// </summary>
/// <remarks>
/// The doubles are not trusted as they are. Each answer is widened by the most that all roundings together can have
/// moved it. Two rules keep 0 and 1 exact: a value above 0 is never let fall below <see cref="Tiny"/>, so nothing
/// underflows, and the mean of chances is 1 only if all of them are.
/// </remarks>
internal sealed class LaneSweep
{
    public const int Lanes = 4;

    private static readonly double Tiny = Math.ScaleB(1, -900);

    // Within these, no product with a value underflows, and no sum of rewards overflows.
    private static readonly double SmallestFactor = Math.ScaleB(1, -120);
    private static readonly double LargestFactor = Math.ScaleB(1, 900);

    // Twice the unit roundoff, which covers the products of errors too.
    private static readonly double Roundoff = Math.ScaleB(1, -52);

    private readonly SlotGraph graph;
    private readonly Query[] queries;
    private readonly long roundings;
    private readonly double[] chances;
    private readonly double[][] rewardsOfQuery;
    private readonly Vector256<double>[] values;
    private readonly Vector256<double>[] newAtEnds;

    // The combinations of the lanes' payoffs that occur, and each end's position among them.
    private readonly List<(Vector256<double> Rewards, Vector256<double> GoesOn)> payoffs = [];
    private readonly int[] payoffOfEnd;

    /// <param name="graph">The system.</param>
    /// <param name="queries">At most <see cref="Lanes"/>.</param>
    /// <param name="roundings">The graph's <see cref="SlotGraph.CountRoundings"/>.</param>
    public LaneSweep(SlotGraph graph, Query[] queries, long roundings)
    {
        this.graph = graph;
        this.queries = queries;
        this.roundings = roundings;
        chances = [.. graph.Probabilities.Select(chance => chance.ToDouble())];
        rewardsOfQuery = Array.ConvertAll(
            queries, query => query.Objective.Payoffs.Select(payoff => payoff.Reward.ToDouble()).ToArray());
        values = GC.AllocateUninitializedArray<Vector256<double>>(graph.Count);
        newAtEnds = GC.AllocateUninitializedArray<Vector256<double>>(graph.EndCount);
        payoffOfEnd = CombinePayoffs();
    }

    /// <summary>Where the numbers do not suit doubles, the answer is a wide interval that no query accepts.</summary>
    public Interval[][] Run(int slots, Budget budget)
    {
        if (!SuitsDoubles())
        {
            return Array.ConvertAll(queries, _ => new[] { Interval.Anything });
        }

        var curves = Array.ConvertAll(queries, _ => new List<Interval>());
        var isWhole = Array.ConvertAll(queries, query => IsWholeThroughout(query.Objective, slots));
        var seeksMost = Vector256.Equals(ByLane(query => query.Aim == Aim.Most ? 1 : 0), Vector256<double>.One);
        var certainty = ByLane(query => query.Objective.IsChance ? 1 : double.NaN);
        var ceiling = ByLane(query => query.Objective.IsChance ? Math.BitDecrement(1.0) : double.MaxValue);
        Array.Fill(values, ByLane(query => query.Objective.AtHorizon.ToDouble()));
        for (var toGo = 1; toGo <= slots; toGo++)
        {
            budget.Report("Working out the risk", toGo, "slots");
            var (ends, nodes) = graph.Within(slots - toGo + 1);
            StepBack(ends);
            SweepSlot(nodes, seeksMost, certainty, ceiling);
            for (var lane = 0; lane < queries.Length; lane++)
            {
                if (queries[lane].WantsCurve || toGo == slots)
                {
                    var computed = values[graph.Root][lane];
                    curves[lane].Add(Enclose(computed, queries[lane].Objective, toGo, isWhole[lane]));
                }
            }
        }

        return Array.ConvertAll(curves, curve => curve.ToArray());
    }

    private static bool AreInRange(IEnumerable<Rational> exact, double[] rounded) =>
        exact.Zip(rounded).All(pair => pair.First.IsZero || IsInRange(pair.Second));

    private static bool IsInRange(double factor) => factor >= SmallestFactor && factor <= LargestFactor;

    private Vector256<double> ByLane(Func<Query, double> of) =>
        Vector256.Create([.. queries.Select(of), .. new double[Lanes - queries.Length]]);

    private bool SuitsDoubles()
    {
        var suits = AreInRange(graph.Probabilities, chances);
        for (var lane = 0; suits && lane < queries.Length; lane++)
        {
            var rewards = queries[lane].Objective.Payoffs.Select(payoff => payoff.Reward);
            suits = AreInRange(rewards, rewardsOfQuery[lane]);
        }

        return suits;
    }

    /// <summary>Without draws, sums of small whole numbers are exact.</summary>
    private bool IsWholeThroughout(Objective objective, int slots) => !graph.IsDraw.Contains(true)
        && objective.Payoffs.All(payoff => payoff.Reward.IsInteger && payoff.Reward * (slots + 1) < 1L << 53);

    private int[] CombinePayoffs()
    {
        Dictionary<(int, int, int, int), int> known = [];
        var positions = new int[graph.EndCount];
        Span<int> own = stackalloc int[Lanes];
        for (var end = 0; end < positions.Length; end++)
        {
            for (var lane = 0; lane < queries.Length; lane++)
            {
                own[lane] = queries[lane].Objective.PayoffOf(end);
            }

            var combination = (own[0], own[1], own[2], own[3]);
            if (!known.TryGetValue(combination, out positions[end]))
            {
                positions[end] = payoffs.Count;
                known[combination] = payoffs.Count;
                payoffs.Add(Combine(own));
            }
        }

        return positions;
    }

    private (Vector256<double> Rewards, Vector256<double> GoesOn) Combine(ReadOnlySpan<int> own)
    {
        var (rewards, goesOn) = (Vector256<double>.Zero, Vector256<double>.Zero);
        for (var lane = 0; lane < queries.Length; lane++)
        {
            rewards = rewards.WithElement(lane, rewardsOfQuery[lane][own[lane]]);
            goesOn = goesOn.WithElement(lane, queries[lane].Objective.Payoffs[own[lane]].Stops ? 0 : 1);
        }

        return (rewards, goesOn);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBack(int ends)
    {
        var table = CollectionsMarshal.AsSpan(payoffs);
        for (var end = 0; end < ends; end++)
        {
            ref var payoff = ref table[payoffOfEnd[end]];
            newAtEnds[end] = payoff.Rewards + (payoff.GoesOn * values[graph.Targets[end]]);
        }

        newAtEnds.AsSpan(0, ends).CopyTo(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepSlot(
        int nodes, Vector256<double> seeksMost, Vector256<double> certainty, Vector256<double> ceiling)
    {
        var (firstEdge, targets) = (graph.FirstEdge, graph.Targets);
        var (probabilityIds, isDraw) = (graph.ProbabilityIds, graph.IsDraw);
        var (known, weights, tiny) = (values, chances, Vector256.Create(Tiny));
        for (var node = graph.EndCount; node < nodes; node++)
        {
            var (edge, end) = (firstEdge[node], firstEdge[node + 1]);
            var least = known[targets[edge]];
            if (isDraw[node])
            {
                var sum = least * weights[probabilityIds[edge]];
                for (edge++; edge < end; edge++)
                {
                    var outcome = known[targets[edge]];
                    sum += outcome * weights[probabilityIds[edge]];
                    least = Vector256.MinNative(least, outcome);
                }

                var floor = tiny & Vector256.GreaterThan(sum, Vector256<double>.Zero);
                var mean = Vector256.MinNative(Vector256.MaxNative(sum, floor), ceiling);
                known[node] = Vector256.ConditionalSelect(Vector256.Equals(least, certainty), certainty, mean);
            }
            else
            {
                var most = least;
                for (edge++; edge < end; edge++)
                {
                    var option = known[targets[edge]];
                    (least, most) = (Vector256.MinNative(least, option), Vector256.MaxNative(most, option));
                }

                known[node] = Vector256.ConditionalSelect(seeksMost, most, least);
            }
        }
    }

    private Interval Enclose(double computed, Objective objective, int slots, bool isWhole)
    {
        var besides = objective.EverySlot * slots;
        if (isWhole || computed == 0 || (objective.IsChance && computed == 1))
        {
            return new Interval(Rational.FromDouble(computed) + besides);
        }

        // Each rounding errs by a share of the value, and each lift to Tiny by at most Tiny. Four more roundings are
        // counted for the lines below.
        var count = (roundings * slots) + 4.0;
        var error = count * ((computed * Roundoff) + (2 * Tiny));
        var upper = objective.IsChance ? Math.Min(computed + error, 1) : computed + error;
        var lower = Math.Max(0, computed - error);
        return new Interval(Rational.FromDouble(lower) + besides, Rational.FromDouble(upper) + besides);
    }
}
