using Dent.Numerics;
using Dent.Systems;

namespace Dent.Tests.Reference;

/// <summary>A move. If it ends a slot, it has the values that are judged there.</summary>
internal sealed record JudgedMove(Rational[]? Judged, Outcome[] Outcomes);

/// <summary>The definitions of risk over a horizon, as plain recursion from state 0. It shares no solver with the product.</summary>
internal sealed class ReferenceRisk(List<List<JudgedMove>> moves, Func<Rational[], bool> warns)
{
    public (Rational Least, Rational Most) Chance(int watch, int slots) =>
        Range(slots, atHorizon: 0, (judged, later) => judged[watch] == 1 ? 1 : later());

    public (Rational Least, Rational Most) Unwarned(int watch, int slots) =>
        Range(slots, atHorizon: 0, (judged, later) => judged[watch] == 1 ? 1 : warns(judged) ? 0 : later());

    public (Rational Least, Rational Most) MeanSlot(int watch, int slots) =>
        Range(slots, atHorizon: 1, (judged, later) => judged[watch] == 1 ? 1 : 1 + later());

    public (Rational Least, Rational Most) Total(int watch, int slots) =>
        Range(slots, atHorizon: 0, (judged, later) => judged[watch] + later());

    /// <summary>For each slot, all that can be judged in it, on all runs or on those with no earlier warning.</summary>
    public List<List<Rational[]>> Possible(int slots, bool unwarned)
    {
        List<List<Rational[]>> bySlot = [];
        HashSet<int> entering = [0];
        while (bySlot.Count < slots)
        {
            var ends = entering.SelectMany(EndsFrom).Distinct().ToList();
            bySlot.Add(ends.ConvertAll(end => end.Judged!));
            entering = [.. ends.Where(end => !unwarned || !warns(end.Judged!)).SelectMany(end => end.Outcomes).Select(outcome => outcome.State)];
        }

        return bySlot;
    }

    private IEnumerable<JudgedMove> EndsFrom(int start)
    {
        HashSet<int> seen = [start];
        for (Stack<int> pending = new([start]); pending.TryPop(out var state);)
        {
            foreach (var move in moves[state])
            {
                if (move.Judged is not null)
                {
                    yield return move;
                    continue;
                }

                move.Outcomes.Select(outcome => outcome.State).Where(seen.Add).ToList().ForEach(pending.Push);
            }
        }
    }

    private (Rational, Rational) Range(int slots, Rational atHorizon, Func<Rational[], Func<Rational>, Rational> atEnd)
    {
        Rational Solve(Func<IEnumerable<Rational>, Rational> choose)
        {
            Dictionary<(int, int), Rational> known = [];
            Rational Mean(JudgedMove move, int toGo) =>
                move.Outcomes.Aggregate(Rational.Zero, (sum, outcome) => sum + (outcome.Probability * Value(outcome.State, toGo)));

            Rational Value(int state, int toGo)
            {
                if (toGo > 0 && !known.ContainsKey((state, toGo)))
                {
                    known[(state, toGo)] = choose(moves[state].Select(
                        move => move.Judged is null ? Mean(move, toGo) : atEnd(move.Judged, () => Mean(move, toGo - 1))));
                }

                return toGo == 0 ? atHorizon : known[(state, toGo)];
            }

            return Value(0, slots);
        }

        return (Solve(Enumerable.Min), Solve(Enumerable.Max));
    }
}
