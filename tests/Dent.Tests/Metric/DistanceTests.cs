using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Metric;

public class DistanceTests
{
    private static TransitionSystem Timed(int seed) => RandomSystems.Timed(seed, 4 + (seed % 7));

    private static TransitionSystem Cyclic(int seed) => RandomSystems.Cyclic(seed, 3 + (seed % 5));

    private static TransitionSystem Any(int seed) => seed % 2 == 0 ? Timed(seed / 2) : Cyclic(seed / 2);

    [Fact]
    public void EachSlotAgreesWithTheReferenceOnAllPairs() => ForSystems(100, Timed, system =>
    {
        var reference = new ReferenceMetric(system);
        var expected = reference.Zero();
        for (var slot = 1; slot <= 4; slot++)
        {
            expected = reference.NextSlot(expected);
            Assert.Equal(expected, system.Table(slot));
        }

        Assert.Equal(reference.Lift(expected, system.Initials[0], system.Initials[1]), system.Measure(new Goal(Horizon: 4)).Value.Exact);
    });

    [Fact]
    public void NoChallengeExceedsTheLimit() => ForSystems(300, Any, system =>
    {
        var limit = system.Table();
        var reference = new ReferenceMetric(system);
        Assert.Equal(limit, reference.Round(limit, limit));
        Assert.Equal(reference.Lift(limit, system.Initials[0], system.Initials[1]), system.Measure().Value.Exact);
    });

    [Fact]
    public void TheLimitIsTheLeastSolution() => ForSystems(40, Any, system =>
        AssertApproachedFromBelow(system, system.Table(), new ReferenceMetric(system).LimitFromBelow));

    [Fact]
    public void SlotsWithCyclesAreLeastSolutionsToo() => ForSystems(25, Cyclic, system =>
    {
        var reference = new ReferenceMetric(system);
        var previous = reference.Zero();
        for (var slot = 1; slot <= 2; slot++)
        {
            var table = system.Table(slot);
            Assert.Equal(table, reference.Round(previous, table));
            AssertApproachedFromBelow(system, table, rounds => reference.SlotFromBelow(previous, rounds));
            previous = table;
        }
    });

    [Fact]
    public void TheDistanceIsSymmetricAndObeysTheTriangleInequality() => ForSystems(200, Any, system =>
    {
        Assert.Equal(system.Measure().Value, system.WithInitials(system.Initials[1], system.Initials[0]).Measure().Value);
        foreach (var table in new[] { system.Table(2), system.Table() })
        {
            foreach (var (left, right) in system.Pairs())
            {
                Assert.All(Enumerable.Range(0, system.StateCount), via => Assert.True(table[left, right] <= table[left, via] + table[via, right]));
            }
        }
    });

    [Fact]
    public void TheWindowFitsALongCurveAndIsAlwaysDeterminedWithoutUntimedCycles() => ForSystems(600, Timed, system =>
    {
        var result = system.Measure();
        AssertWindowFitsCurve(result, system.Measure(new Goal(Horizon: 60)).ExactCurve());
        Assert.True(result.Window is null or { To: not null } or { IsEndless: true });
    });

    [Fact]
    public void TheWindowFitsALongCurveWithUntimedCycles() => ForSystems(400, Cyclic, system =>
        AssertWindowFitsCurve(system.Measure(), system.Measure(new Goal(Horizon: 30)).ExactCurve()));

    [Fact]
    public void AnEndlessCurveFirstComesCloseWhereItIsSaidTo() => ForSystems(200, Timed, system =>
    {
        if (system.Measure() is { CloseFrom: <= 150 and int slot, Window.From: var from } result)
        {
            var close = result.Value.Exactly() - new Rational(1, 1_000_000);
            Assert.Equal(slot - 1, Array.FindIndex(system.Measure(new Goal(slot)).ExactCurve(), from - 1, point => point >= close));
        }
    });

    [Fact]
    public void TheFastPathsTogetherChangeNothing() => ForSystems(300, seed => seed % 2 == 0 ? RandomSystems.Timed(seed, 10) : RandomSystems.Cyclic(seed, 7), system =>
    {
        var plain = system.Measure(Tuning.Plain);
        var quick = system.Measure(Hasty);
        Assert.Equal((plain.Value, plain.Window), (quick.Value, quick.Window));
        Assert.Equal(plain.Curve, quick.Curve);
    });

    [Fact]
    public void IntervalsHoldTheExactValues() => ForSystems(300, seed => seed % 10 == 0 ? RandomSystems.Chain(seed, 12, 3, 3) : Any(seed), system =>
    {
        var precision = new Rational(1, 1_000_000_000);
        var goal = new Goal(Precision: precision);
        void AssertHolds(Interval bounds, Rational exact) => Assert.True(bounds.Lower <= exact && exact <= bounds.Upper && bounds.Upper - bounds.Lower <= precision);

        var table = system.Table();
        var intervals = AllPairs.Of(system, goal, Tuning.Default, new Budget());
        Assert.All(system.Pairs(), pair => AssertHolds(intervals(pair.Left, pair.Right), table[pair.Left, pair.Right]));
        Measurement exact = system.Measure(), bracketed = system.Measure(goal);
        AssertHolds(bracketed.Value, exact.Value.Exactly());
        Assert.All(bracketed.Curve.Zip(exact.ExactCurve()), point => AssertHolds(point.First, point.Second));
        Assert.Equal((exact.Verdict, exact.Window?.From), (bracketed.Verdict, bracketed.Window?.From));
    });

    [Fact]
    public void TheBestAnswerMayMixWeakMoves()
    {
        // State 3 can match the fair coin of state 0 only by tossing one between its two biased coins.
        var system = new TransitionSystemBuilder()
            .Add(0, "a", new(1, new(1, 2)), new(2, new(1, 2))).Add(1, "b", 1).Add(2, "c", 2)
            .Add(0, "a", new(1, new(1, 4)), new(2, new(3, 4))).Add(3, "a", new(1, new(1, 4)), new(2, new(3, 4)))
            .Add(0, "a", new(1, new(3, 4)), new(2, new(1, 4))).Add(3, "a", new(1, new(3, 4)), new(2, new(1, 4)))
            .Build(0);
        Assert.Equal(Verdict.Tolerant, system.WithInitials(0, 3).Measure().Verdict);
    }

    [Fact]
    public void CancellingStopsTheMetric() =>
        Assert.Throws<OperationCanceledException>(() => Distance.Between(Timed(1), new Goal(), Tuning.Default, new Budget { Cancellation = new CancellationToken(canceled: true) }));

    [Fact]
    public void StatesThatOnlyMixturesMakeAlikeStayAt0RoundACycle()
    {
        // State 3 matches the fair coin of state 0 by mixing its biased ones, and both then start again.
        var builder = new TransitionSystemBuilder().Add(0, "tick", new(1, new(1, 2)), new(2, new(1, 2)));
        foreach (var start in new[] { 0, 3 })
        {
            builder.Add(start, "tick", new(start + 1, new(1, 4)), new(start + 2, new(3, 4)))
                .Add(start, "tick", new(start + 1, new(3, 4)), new(start + 2, new(1, 4)))
                .Add(start + 1, "tick(heads)", start).Add(start + 2, "tick(tails)", start);
        }

        var system = builder.Build(0).WithInitials(0, 3);
        Assert.Equal(0, system.Table()[0, 3]);
        Assert.Equal(0, system.Measure(Tuning.Plain).Value.Exact);
        Assert.Equal(0, system.Measure(Hasty).Value.Exact);
    }

    [Fact]
    public void ATossWithManyOutcomesIsJudgedByAllOfThem()
    {
        // Both sides toss among 20 states that each show their number. Only the last one differs.
        const int Outcomes = 20;
        var builder = new TransitionSystemBuilder();
        foreach (var start in new[] { 0, Outcomes + 1 })
        {
            var faces = Enumerable.Range(1, Outcomes);
            builder.Add(start, Labels.TauName, faces.Select(face => new Outcome(start + face, new(face, 210))));
            foreach (var face in faces)
            {
                builder.Add(start + face, $"tick({(face < Outcomes ? face : start + face)})", start + face);
            }
        }

        var system = builder.Build(0).WithInitials(0, Outcomes + 1);
        Assert.Equal(new Rational(Outcomes, 210), system.Measure(new Goal(1), Hasty).Value.Exact);

        var againstTheLast = system.WithInitials(system.Moves(0)[0].Target, Outcomes);
        Assert.Equal(1 - new Rational(Outcomes, 210), againstTheLast.Measure().Value.Exact);
    }

    [Fact]
    public void ADefenderWhoseOnlyMoveIsATauStillOwesTheLabel()
    {
        // State 0 shows a fair coin at once. State 1 must first draw a coin, and gets heads with the chance 3/16.
        static Outcome[] Coin(int odds) => [new(4, new(1, odds)), new(5, new(odds - 1, odds))];
        Outcome[] draw = [new(2, new(1, 2)), new(3, new(1, 2))];
        var system = new TransitionSystemBuilder().Add(0, Labels.TauName, draw).Add(1, Labels.TauName, draw)
            .Add(0, "a", Coin(2)).Add(2, "a", Coin(4)).Add(3, "a", Coin(8)).Add(4, "heads", 4).Add(5, "tails", 5)
            .Build(0).WithInitials(0, 1);
        Assert.Equal(new Rational(5, 16), system.Measure().Value.Exact);
    }

    [Fact]
    public void TheSameMixtureCountsAtOnceAfterAnActionAndASlotLaterAfterATick()
    {
        // The sides differ by 1/4 after their tick, and by as much after their action.
        Outcome[] toss = [new(2, new(3, 4)), new(3, new(1, 4))];
        foreach (var (first, second) in new[] { ("a", "tick"), ("tick", "a") })
        {
            var system = new TransitionSystemBuilder().Add(0, first, toss).Add(0, second, toss)
                .Add(1, first, 2).Add(1, second, 2).Add(2, "b", 2).Add(3, "c", 3).Build(0).WithInitials(0, 1);
            Assert.Equal(new Rational(1, 4), system.Table(horizon: 1)[0, 1]);
        }
    }

    /// <summary>Iterating the definition must stay below the table and come arbitrarily near it.</summary>
    private static void AssertApproachedFromBelow(TransitionSystem system, Rational[,] table, Func<int, Rational[,]> iterate)
    {
        for (var rounds = 40; ; rounds *= 4)
        {
            var below = iterate(rounds);
            Rational[] gaps = [.. system.Pairs().Select(pair => table[pair.Left, pair.Right] - below[pair.Left, pair.Right])];
            Assert.True(gaps.Min() >= 0);
            if (gaps.Max() < new Rational(1, 10_000))
            {
                return;
            }

            Assert.True(rounds < 10_000, $"After {rounds} rounds a gap of {gaps.Max().ToDouble()} is left.");
        }
    }
}
