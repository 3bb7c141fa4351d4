using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Systems;
using Dent.Tests.Reference;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

/// <summary>The worst run, replayed in the system that it is about.</summary>
public class RouteTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    public void OverAHorizonItIsTheLikeliestRunOfAnyBestStrategy(int slots)
    {
        var shown = 0;
        ForCases(200, each =>
        {
            var system = each.Labelled;
            var unwarned = Best(system, slots, system.Detectors[0].Holds.Get);
            var expected = unwarned.Chance.IsZero ? Best(system, slots, _ => false) : unwarned;
            var route = RouteOf(system, slots);
            Assert.Equal(expected.Run, route is null ? 0 : Replay(system, route).Chance);
            Assert.InRange(route?.Slots ?? 1, 1, slots);
            shown += route?.Slots > 1 ? 1 : 0;
        });
        Assert.True(shown > 30, $"Only {shown} runs had several slots.");
    }

    [Fact]
    public void ForAllTimeEachOfItsMovesKeepsTheMostChance()
    {
        var choices = 0;
        ForCases(50, each =>
        {
            var system = each.Labelled;
            var (hazard, alarm) = (system.Hazards[0].Holds, system.Detectors[0].Holds);
            Dictionary<int, Rational> known = [];
            Rational Most(int state) => known.TryGetValue(state, out var most) ? most : known[state] = ReferenceAllTime
                .UnderEachStrategy(system.System.WithInitials(state), hazard.Get, alarm.Get).Max(run => run.Chance);

            if (Most(system.System.Initials[0]).Sign > 0)
            {
                foreach (var (state, move) in Replay(system, RouteOf(system, slots: null)!).Choices)
                {
                    var outcomes = system.System.Target(move).ToArray();
                    Assert.Equal(Most(state), outcomes.Select(to => to.Probability * Most(to.State)).Total());
                    choices++;
                }
            }
        });
        Assert.True(choices > 20, $"Only {choices} choices were checked.");
    }

    [Theory]
    [InlineData(9)]
    [InlineData(null)]
    public void ALongerRunIsShownOnlyIfItIsLikelier(int? slots)
    {
        // Harm comes at once, or else by a detour of two slots.
        (Rational, int) Shown(Rational atOnce, Rational detour)
        {
            Outcome[] toss = [new(1, atOnce), new(2, detour), new(4, 1 - atOnce - detour)];
            var system = OfTicks([toss], [[new(1, 1)]], [[new(3, 1)]], [[new(1, 1)]], [[new(4, 1)]]).Labelled;
            var route = RouteOf(system, slots)!;
            return (Replay(system, route).Chance, route.Slots);
        }

        Assert.Equal((new Rational(2, 5), 4), Shown(atOnce: new(1, 3), detour: new(2, 5)));
        Assert.Equal((new Rational(2, 5), 2), Shown(atOnce: new(2, 5), detour: new(1, 3)));
        Assert.Equal((new Rational(2, 5), 2), Shown(atOnce: new(2, 5), detour: new(2, 5)));
    }

    [Theory]
    [InlineData(9)]
    [InlineData(null)]
    public void ALikelierRunOfAWorseStrategyIsNotShown(int? slots)
    {
        // One toss does harm with the chance 2/5. The other does with 1/3 + 1/4, by two runs.
        Outcome[] worse = [new(1, new(2, 5)), new(3, new(3, 5))];
        Outcome[] better = [new(1, new(1, 3)), new(2, new(1, 4)), new(3, new(5, 12))];
        var system = OfTicks([worse, better], [[new(1, 1)]], [[new(1, 1)]], [[new(3, 1)]]).Labelled;
        Assert.Equal(new Rational(1, 3), Replay(system, RouteOf(system, slots)!).Chance);
    }

    [Fact]
    public void OverAHorizonAChanceBelowAllDoublesHasNoRunToShow() =>
        Assert.Null(RouteOf(Retry(TwoTo(-1200)).Labelled, slots: 3));

    private static Route? RouteOf(LabelledSystem system, int? slots)
    {
        var solver = new RiskSolver(system, new RiskQuestion(slots), new Budget());
        solver.SolveAll();
        return solver.RouteTo("harm");
    }

    /// <summary>Checks that the run ends at its first harm, in the slot and after the turns that it says.</summary>
    private static (Rational Chance, List<(int State, Move Move)> Choices) Replay(LabelledSystem labelled, Route route)
    {
        var (system, turns) = (labelled.System, new Queue<int>(route.Turns));
        T Take<T>(T[] options) => options[options.Length > 1 ? turns.Dequeue() : 0];

        List<(int, Move)> choices = [];
        var (target, chance, slot) = (system.Initials[0], Rational.One, 1);
        while (true)
        {
            var (state, probability) = Take(system.Distributions[target].ToArray());
            chance *= probability;
            if (labelled.Hazards[0].Holds[state])
            {
                Assert.Equal((route.Slots, 0), (slot, turns.Count));
                return (chance, choices);
            }

            var move = Take(system.Moves(state).ToArray());
            choices.Add((state, move));
            (target, slot) = (move.Target, system.EndsSlot(state) ? slot + 1 : slot);
            Assert.InRange(slot, 1, route.Slots);
        }
    }

    /// <summary>The most chance of harm, and the chance of the likeliest run to it whose moves all keep that.</summary>
    private static (Rational Chance, Rational Run) Best(LabelledSystem labelled, int slots, Func<int, bool> warns)
    {
        var system = labelled.System;
        Dictionary<(int, int), (Rational, Rational)> known = [];
        return FromTarget(system.Initials[0], slots);

        (Rational Chance, Rational Run) FromTarget(int target, int toGo)
        {
            var outcomes = system.Distributions[target].ToArray();
            return (
                outcomes.Select(to => to.Probability * FromState(to.State, toGo).Chance).Total(),
                outcomes.Max(to => to.Probability * FromState(to.State, toGo).Run));
        }

        (Rational Chance, Rational Run) FromState(int state, int toGo)
        {
            if (toGo > 0 && labelled.Hazards[0].Holds[state])
            {
                return (1, 1);
            }

            if (toGo > 0 && !warns(state) && !known.ContainsKey((state, toGo)))
            {
                var after = system.EndsSlot(state) ? toGo - 1 : toGo;
                known[(state, toGo)] = system.Moves(state).ToArray().Max(move => FromTarget(move.Target, after));
            }

            return known.GetValueOrDefault((state, toGo));
        }
    }
}
