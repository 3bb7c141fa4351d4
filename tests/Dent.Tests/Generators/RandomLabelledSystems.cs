using System.Collections;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Tests.Generators;

/// <summary>Seeded systems with one hazard, one detector and one measure.</summary>
internal static class RandomLabelledSystems
{
    /// <summary>Few enough strategies to try them all, with many circles in which a chooser can stay.</summary>
    public static LabelledSystem Small(int seed) => Make(new Dice(seed), count: 9, reach: 9, markedPercent: 18);

    /// <summary>One large knot, with few marks, so that runs take long.</summary>
    public static LabelledSystem Large(int seed) => Make(new Dice(seed), count: 1500, reach: 40, markedPercent: 1);

    /// <summary>A system in which each state ends a slot, given its ticks.</summary>
    public static LabelledSystem OfTicks(int count, Func<int, IEnumerable<Outcome[]>> ticks, Func<int, bool> isHazard, Func<int, bool> isAlarm)
    {
        var writer = new SystemWriter();
        for (var state = 0; state < count; state++)
        {
            foreach (var outcomes in ticks(state))
            {
                writer.Add(writer.Label(Labels.TickName), writer.Distributions.Intern(outcomes));
            }

            writer.EndState(state);
        }

        return new(writer.Build(count, 0), [Label("harm", count, isHazard)], [Label("alarm", count, isAlarm)], []);
    }

    private static StateLabel Label(string name, int count, Func<int, bool> holds) =>
        new(name, new BitArray(Enumerable.Range(0, count).Select(holds).ToArray()));

    private static LabelledSystem Make(Dice dice, int count, int reach, int markedPercent)
    {
        var writer = new SystemWriter();
        bool[] ends = [.. Enumerable.Range(0, count).Select(state => state == count - 1 || dice.Percent(65))];
        for (var state = 0; state < count; state++)
        {
            // Steps within a slot lead only to later states, so that they make no circle.
            var (first, last) = ends[state] ? (state - reach, state + reach) : (state + 1, Math.Min(count - 1, state + reach));
            for (var moves = dice.Pick(1, 1, 2, 2); moves > 0; moves--)
            {
                var targets = dice.Distinct(dice.Pick(1, 2, 2, 3), first, last).Select(target => (target + count) % count).ToList();
                Outcome[] outcomes = [.. targets.Zip(dice.Probabilities(targets.Count), (target, chance) => new Outcome(target, chance))];
                writer.Add(ends[state] ? writer.Label(Labels.TickName) : Labels.Tau, writer.Distributions.Intern(outcomes));
            }

            writer.EndState(state);
        }

        bool IsMarked(int state) => ends[state] && state > 0 && dice.Percent(markedPercent);
        Rational[] values = [0, 1, new(-3, 10), new(7, 3)];
        var measure = new StateQuantity("size", values, [.. ends.Select(_ => dice.Between(0, values.Length - 1))]);
        return new(writer.Build(count, 0), [Label("harm", count, IsMarked)], [Label("alarm", count, IsMarked)], [measure]);
    }
}
