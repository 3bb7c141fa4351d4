using Dent.Numerics;
using Dent.Systems;

namespace Dent.Tests.Reference;

/// <summary>
/// Chances and mean slots for all time, by trying every way to fix one move in each state. Among those is a best strategy for
/// each. It knows nothing of end components, and is for a handful of states.
/// </summary>
internal static class ReferenceAllTime
{
    /// <summary>Under each strategy, the chance of a goal with no barrier before it, and the mean slot, or null for infinity.</summary>
    public static IEnumerable<(Rational Chance, Rational? MeanSlot)> UnderEachStrategy(
        TransitionSystem system, Func<int, bool> isGoal, Func<int, bool> isBarrier)
    {
        var states = Enumerable.Range(0, system.StateCount).ToList();
        var options = states.Select(state => Enumerable.Range(0, system.Moves(state).Length).Select(move => ((Rational)move, Rational.One)));
        foreach (var (strategy, _) in ReferenceExpressions.Jointly(options))
        {
            var next = states.ConvertAll(state =>
                isGoal(state) || isBarrier(state) ? [] : system.Target(system.Moves(state)[(int)strategy[state].Numerator]).ToArray());
            HashSet<int> hopeful = [.. states.Where(isGoal)];
            states.ForEach(_ => hopeful.UnionWith(states.Where(state => next[state].Any(outcome => hopeful.Contains(outcome.State)))));

            // Where no goal can be reached the sums stop, which changes nothing if the chance is 1.
            var chain = states.ConvertAll(state => hopeful.Contains(state) ? next[state] : []);
            var chance = SumsFrom(chain, state => isGoal(state) ? 1 : 0)[system.Initials[0]];
            yield return (chance, chance == 1 ? SumsFrom(chain, state => system.EndsSlot(state) ? 1 : 0)[system.Initials[0]] : null);
        }
    }

    /// <summary>Solves x = reward + P x by Gauss and Jordan.</summary>
    private static Rational[] SumsFrom(List<Outcome[]> chain, Func<int, Rational> reward)
    {
        var count = chain.Count;
        var rows = new Rational[count][];
        for (var state = 0; state < count; state++)
        {
            rows[state] = new Rational[count + 1];
            (rows[state][state], rows[state][count]) = (1, reward(state));
            Array.ForEach(chain[state], outcome => rows[state][outcome.State] -= outcome.Probability);
        }

        for (var pivot = 0; pivot < count; pivot++)
        {
            var scaled = rows[pivot] = [.. rows[pivot].Select(entry => entry / rows[pivot][pivot])];
            foreach (var row in Enumerable.Range(0, count).Where(row => row != pivot && !rows[row][pivot].IsZero))
            {
                var factor = rows[row][pivot];
                rows[row] = [.. rows[row].Zip(scaled, (entry, above) => entry - (factor * above))];
            }
        }

        return Array.ConvertAll(rows, row => row[count]);
    }
}
