using Dent.Analysis;
using Dent.Control;
using Dent.Metric;
using Dent.Metric.Narrowing;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Semantics;
using static Dent.Tests.Analysis.ImpactTests;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Metric;

/// <summary>The games that leave moves out, against the whole one.</summary>
public class NarrowingTests
{
    [Fact]
    public void LeavingOutDominatedMovesChangesNoValue()
    {
        var smaller = 0;
        var pruning = Tuning.Plain with { SkipsDominated = true };
        ForSystems(400, seed => seed % 2 == 0 ? RandomSystems.Timed(seed, 10) : RandomSystems.Cyclic(seed, 6), system =>
        {
            AssertSameAnswer(system.Measure(Tuning.Plain), system.Measure(pruning));
            smaller += system.WholeGame(pruning).EdgeCount < system.WholeGame(Tuning.Plain).EdgeCount ? 1 : 0;
        });
        Assert.True(smaller > 50, $"Only {smaller} games became smaller.");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TheTwoGamesEncloseTheWholeOneAndWidenUntilTheyAgree(int deepSlot)
    {
        int narrowed = 0, widened = 0;
        ForSeeds(240, AnySystem, system => system is null ? "" : RandomSystems.Describe(system), system =>
        {
            if (system is null)
            {
                return;
            }

            var (expected, budget) = (system.Measure(new Goal(3), Tuning.Plain).Value.Exactly(), new Budget());
            var games = new NarrowedGames(Classes.Of(system, budget).Moves, new Goal(3), Hasty with { DeepSlot = deepSlot, WideSlot = deepSlot }, budget);
            for (var before = Interval.Anything; ; games.Widen(3))
            {
                var upper = games.UpperWithin(long.MaxValue)!.Bounds(3, Accuracy.Exact).Upper;
                var lower = games.LowerWithin(long.MaxValue, 3)!.Bounds(3, Accuracy.Exact).Lower;
                Assert.True(lower <= expected && expected <= upper, $"{expected} is not between {lower} and {upper}.");
                Assert.True(before.Lower <= lower && upper <= before.Upper, "Widening made a bound worse.");
                before = new Interval(lower, upper);
                if (lower == upper)
                {
                    break;
                }
            }

            narrowed += games.Lower!.Builder.IsHandicapped && !expected.IsZero ? 1 : 0;
            widened += games.Widenings > 0 ? 1 : 0;
        });
        Assert.True(narrowed > 10 && widened > 3, $"Only {narrowed} games were narrowed, and {widened} widened.");
    }

    [Theory]
    [InlineData("FalsePositives(1, 5, 7)")]
    [InlineData("FalseNegatives(1, 2, 4)")]
    [InlineData("Periodic(1, 3)")]
    [InlineData("Freeze(s[1], 3, 4)")]
    [InlineData("ForgeReport(1, 3)")]
    public void RoomsGetTheAnswerOfTheWholeGame(string attack)
    {
        var model = Surveillance(("rooms", "3"));
        var narrowed = Impact(model, "Sys", attack, new() { Tuning = new() { LeastSaving = 0 } });
        AssertSameAnswer(Impact(model, "Sys", attack, new() { Tuning = new() { DeepSlot = int.MaxValue } }), narrowed);
        Assert.Contains(narrowed.Statistics, stage => stage.Stage == "pairs, from below");
    }

    [Fact]
    public void InAWideSlotTheChallengerKeepsToOneSide()
    {
        var model = Model.Load(Repository.BenchModel("unequal-rooms.dent"), new Dictionary<string, string> { ["rooms"] = "4" });
        var (system, attack) = (model.ChooseSystem(null).Definition, model.ChooseAttack("Spoof(s[1], presence, 2, 2)").Definition);
        var space = Spaces.Reduced(Network.Of(new ModelTables(model.Bound, new Budget()), system, attack, false).WithRelevantPhysics(), 3);
        var distance = new Distance(new FixedSource(space.System), new Goal(3), new() { WideSlot = 2, LeastSaving = 0 }, new Budget());
        AssertSameAnswer(space.System.Measure(new Goal(3), new() { DeepSlot = int.MaxValue }), distance.Measure());

        var lower = distance.Schedule.Whole!.Games.Lower!;
        Assert.Contains(lower.Game.Nodes, node => lower.Builder.Pairs.Find(new(node.First, node.Second, OnlyFirstChallenges: true)) > 1);
    }

    [Fact]
    public void BestPlayIsReadExactlyWhereTheGamesDifferByTooLittleForFloatingPoint()
    {
        var model = Surveillance(("rooms", "3"), ("fn", "1/1000000000"));
        var (system, attack) = (model.ChooseSystem("Sys"), model.ChooseAttack("Drop(c[1], 3, 4)"));
        var tables = new ModelTables(model.Bound, new Budget());
        var network = Network.Of(tables, system.Definition, attack.Definition, false);
        var space = Spaces.Reduced(network.WithRelevantPhysics(), null).System;
        var narrowing = new Tuning { LeastSaving = 0 };
        var distance = new Distance(new FixedSource(space), new Goal(), narrowing, new Budget());
        AssertSameAnswer(space.Measure(new Tuning { DeepSlot = int.MaxValue }), distance.Measure());
        Assert.True(distance.Schedule.Whole!.Games.ReadsPlayExactly);
    }

    [Fact]
    public void ATossIsNotCopiedByOneWithOtherChances()
    {
        // States 2 to 5 each toss a coin. The draws of states 0 and 1 make heads 1/6 and 9/10 likely.
        static Outcome[] Coin(Rational heads) => [new(6, heads), new(7, 1 - heads)];
        var system = new TransitionSystemBuilder().Add(6, "tick(heads)", 6).Add(7, "tick(tails)", 7)
            .Add(0, Labels.TauName, new(2, new(1, 3)), new(3, new(2, 3)))
            .Add(1, Labels.TauName, new(4, new(1, 4)), new(5, new(3, 4)))
            .Add(2, "tick", Coin(new(1, 2))).Add(3, "tick", 7).Add(4, "tick", Coin(new(3, 5))).Add(5, "tick", 6)
            .Build(0).WithInitials(0, 1);
        var budget = new Budget();
        var games = new NarrowedGames(Classes.Of(system, budget).Moves, new Goal(2), Hasty, budget);
        var upper = games.UpperWithin(long.MaxValue)!;
        Assert.True(upper.Builder.HasCopied);
        Assert.True(upper.Bounds(2, Accuracy.Exact).Upper >= new Rational(9, 10) - new Rational(1, 6));
    }

    private static TransitionSystem? AnySystem(int seed)
    {
        if (seed % 2 == 0)
        {
            return RandomSystems.Timed(seed, 10 + (seed % 9));
        }

        var network = Spaces.NetworkOf(Model.Parse(ReductionTests.RacesOrAny(seed / 2).Source), Delivery.Offered);
        return StateSpace.Whole(network, Reductions.All, null, 400) is { Stop: null } space ? space.System : null;
    }
}
