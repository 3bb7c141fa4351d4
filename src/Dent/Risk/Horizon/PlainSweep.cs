using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk.Horizon;

/// <summary>
/// Works out one query backwards from the horizon, slot by slot, in fractions or in numbers that round down.
/// </summary>
/// <param name="graph">The system.</param>
/// <param name="query">What is wanted.</param>
/// <param name="roundings">The graph's <see cref="SlotGraph.CountRoundings"/>.</param>
internal sealed class PlainSweep<T>(SlotGraph graph, Query query, long roundings)
    where T : struct, IAmount<T>
{
    private readonly T[] chances = [.. graph.Probabilities.Select(T.From)];
    private readonly T[] rewards = [.. query.Objective.Payoffs.Select(payoff => T.From(payoff.Reward))];
    private readonly T[] values = new T[graph.Count];
    private readonly T[] newAtEnds = new T[graph.EndCount];

    public Interval[] Run(int slots, Budget budget)
    {
        List<Interval> curve = [];
        Array.Fill(values, T.From(query.Objective.AtHorizon));
        for (var toGo = 1; toGo <= slots; toGo++)
        {
            budget.Report("Working out the risk", toGo, "slots");
            var (ends, nodes) = graph.Within(slots - toGo + 1);
            StepBack(ends);
            for (var node = graph.EndCount; node < nodes; node++)
            {
                budget.Check();
                values[node] = graph.IsDraw[node] ? Mean(node) : Best(node);
            }

            if (query.WantsCurve || toGo == slots)
            {
                curve.Add(Enclose(T.ToRational(values[graph.Root]), toGo));
            }
        }

        return [.. curve];
    }

    private void StepBack(int ends)
    {
        var objective = query.Objective;
        for (var end = 0; end < ends; end++)
        {
            var payoff = objective.PayoffOf(end);
            var stops = objective.Payoffs[payoff].Stops;
            newAtEnds[end] = stops ? rewards[payoff] : rewards[payoff] + values[graph.Targets[end]];
        }

        newAtEnds.AsSpan(0, ends).CopyTo(values);
    }

    private T Best(int choice)
    {
        var successors = graph.Successors(choice);
        var (best, wantedSign) = (values[successors[0]], query.Aim == Aim.Most ? 1 : -1);
        foreach (var successor in successors[1..])
        {
            best = Math.Sign(values[successor].CompareTo(best)) == wantedSign ? values[successor] : best;
        }

        return best;
    }

    /// <summary>
    /// Equal outcomes are passed on without any rounding, so a chance comes out as 1 exactly when it is 1.
    /// </summary>
    private T Mean(int draw)
    {
        var successors = graph.Successors(draw);
        var (first, allEqual) = (values[successors[0]], true);
        foreach (var successor in successors[1..])
        {
            allEqual &= EqualityComparer<T>.Default.Equals(values[successor], first);
        }

        if (allEqual)
        {
            return first;
        }

        var sum = default(T);
        for (var edge = graph.FirstEdge[draw]; edge < graph.FirstEdge[draw + 1]; edge++)
        {
            sum += chances[graph.ProbabilityIds[edge]] * values[graph.Targets[edge]];
        }

        return sum;
    }

    // n roundings by a share e leave at least 1 − n e of the value, and 1 / (1 − x) ≤ 1 + 2 x while x ≤ 1/2.
    private Interval Enclose(Rational computed, int slots)
    {
        var upper = computed * (1 + (2 * T.Shortfall * roundings * slots));
        var besides = query.Objective.EverySlot * slots;
        return new Interval(computed + besides, (query.Objective.IsChance ? Rational.Min(upper, 1) : upper) + besides);
    }
}
