using Dent.Analysis;
using Dent.Analysis.Bounding;
using Dent.Control;
using Dent.Metric;
using Dent.Metric.Bounding;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using Dent.Tests.Semantics;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Metric;

/// <summary>The loop that tightens two bounds, with every prover forced to take turns on small inputs.</summary>
public class LoopTests
{
    private const int Slots = 4;
    private static readonly Goal[] Goals = [new(), new(Slots), new(null, new(1, 1000)), new(Slots, new(1, 1_000_000_000))];

    [Theory]
    [InlineData(Delivery.Offered)]
    [InlineData(Delivery.Forced)]
    public void AtEveryTurnTheBoundsOnAModelEncloseTheReference(Delivery delivery)
    {
        var turns = new Turns();
        RandomModelTests.ForModels(50, RandomModelTests.Small, model =>
        {
            var (system, attack) = (model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition);
            if (ReferenceSemantics.Build(model.Bound, system, attack, hideEnvironment: false, 45, delivery) is { } reference)
            {
                var network = Spaces.NetworkOf(model, delivery);
                turns.Check(reference, goal => new FewStatesAtATime(new GrowingSpace(network, Reductions.All, goal.Horizon)));
            }
        });
        Assert.True(turns is { Looks: > 50, Narrowed: > 50 }, $"Too few turns: {turns}.");
    }

    [Fact]
    public void AtEveryTurnTheBoundsOnASystemEncloseTheReference()
    {
        var turns = new Turns();
        ForSystems(120, seed => RandomSystems.Timed(seed, 6 + (seed % 5)), system => turns.Check(system, _ => new SlotBySlot(system)));
        Assert.True(turns is { Looks: > 100, Events: > 20, Narrowed: > 100 }, $"Too few turns: {turns}.");
    }

    [Fact]
    public void AfterWhicheverTurnTheBudgetEndsTheResultIsProven()
    {
        var windows = 0;
        ForSystems(30, seed => seed % 3 == 0 ? RandomSystems.Cyclic(seed, 5) : RandomSystems.Timed(seed, 8), system =>
        {
            foreach (var goal in Goals)
            {
                var exact = system.Measure(goal with { Precision = null }, Tuning.Plain);
                for (var n = 1; StoppedAfter(n, system, goal) is { Stop: not null } result; n += 1 + (n / 8))
                {
                    AssertHolds(result.Value, exact.Value.Exactly());
                    Assert.All(result.Curve.Zip(exact.ExactCurve()), point => AssertHolds(point.First, point.Second));
                    Assert.All(result.Curve, point => Assert.True(goal.IsMetBy(point)));
                    Assert.True(result.Window is null || result.Window == new Window(exact.Window!.From, null));
                    windows += result.Window is null ? 0 : 1;
                }
            }
        });
        Assert.True(windows > 100, $"Only {windows} stopped runs had a window.");
    }

    [Fact]
    public void TheFirstCloseSlotDoesNotDependOnTheFastPaths()
    {
        var beyondCurve = 0;
        ForSystems(300, seed => RandomSystems.Timed(seed, 6 + (seed % 6)), system =>
        {
            var plain = system.Measure(Tuning.Plain);

            // The search for it has a limited effort, so either may have found none.
            if (plain.CloseFrom is { } expected && system.Measure(Hasty).CloseFrom is { } actual)
            {
                Assert.Equal(expected, actual);
                beyondCurve += expected > plain.Curve.Count ? 1 : 0;
            }
        });
        Assert.True(beyondCurve > 5, $"Only {beyondCurve} close slots lay beyond the curve.");
    }

    [Fact]
    public void ACurveThatRoundingBringsToRestDoesNotPassForTheLimit()
    {
        var stay = new Rational(1, 3);
        var system = new TransitionSystemBuilder().Add(0, "tick", 0).Add(2, "tick(b)", 2)
            .Add(1, "tick", new(1, stay), new(2, stay), new(0, stay)).Build(0).WithInitials(0, 1);
        var distance = new Distance(new FixedSource(system), new Goal(), Tuning.Plain, new Budget());
        var limit = distance.Measure().Value;
        var solver = distance.Schedule.Whole!.Games.Lower!;
        Assert.Null(solver.FirstSlotAtLeast(limit.Upper));
        Assert.Equal(limit, solver.Bounds(null, Accuracy.Exact));
    }

    [Fact]
    public void ABoundFromSeveralPartsIsNoWiderThanThePrecision()
    {
        var model = Model.Parse("""
            state x : 0..1 = 0 next x
            state y : 0..1 = 0 next y
            sensor s : 0..1 = { 1/3 : x, 2/3 : 1 - x }
            sensor t : 0..1 = { 1/3 : y, 2/3 : 1 - y }
            channel a : 0..1
            channel b : 0..1
            process A = s?v . a!v . nil
            process B = t?v . b!v . nil
            system Sys = A || B
            attack OnA = [ s!1 . nil ] nil
            attack OnB = [ t!1 . nil ] nil
            """);
        var (system, attack) = (model.ChooseSystem("Sys"), model.ChooseAttack("OnA || OnB"));
        Rational WidthAt(Rational precision)
        {
            AnalysisOptions options = new() { Precision = precision, Tuning = new() { SmallGame = 0 } };
            var result = BoundAnalysis.Run(model.Bound, system, attack, options, null, CancellationToken.None);
            Assert.Equal(2, result.Parts.Count);
            return result.Bound.Curve.Append(result.Bound.Value).Max(bounds => bounds.Upper - bounds.Lower);
        }

        // Each part alone would still meet this precision.
        var precision = WidthAt(new(1, 1000)) * new Rational(9, 10);
        Assert.True(precision > 0, "The bound was exact.");
        Assert.True(WidthAt(precision) <= precision, "The bound is too wide.");
    }

    [Fact]
    public void TheChancesOfEventsAreLowerBoundsAndAtTimesTight()
    {
        int tight = 0, positive = 0;
        ForSystems(300, seed => RandomSystems.Timed(seed, 4 + (seed % 7)), system =>
        {
            var bounds = new ProvenBounds(new Goal(), quietSlots: 0);
            new EventChances(system, Slots, long.MaxValue, new Budget()).TryTighten(Gap.AllTime, bounds);
            var curve = new ReferenceMetric(system).Curve(Slots);
            Assert.All(curve.Index(), point => AssertHolds(bounds[point.Index + 1], point.Item));
            positive += curve[^1].IsZero ? 0 : 1;
            tight += !curve[^1].IsZero && (curve[^1] - bounds[Slots].Lower).ToDouble() < 1e-12 ? 1 : 0;
        });
        Assert.True(tight > 20, $"Only {tight} of {positive} bounds were tight.");
    }

    [Fact]
    public void UnrollingKeepsTheCurveAndMergesWhatDiffersOnlyLater()
    {
        var merged = 0;
        ForSystems(300, seed => seed % 2 == 0 ? RandomSystems.Timed(seed, 12) : RandomSystems.Cyclic(seed, 6), system =>
        {
            var unrolled = Unrolling.TryOf(system, 2, long.MaxValue, new Budget())!.System;
            var expected = system.Measure(new Goal(2), Tuning.Plain);
            Assert.Equal(expected.Curve, unrolled.Measure(new Goal(2), Tuning.Plain).Curve);
            Assert.Equal(expected.Value, unrolled.Measure(Tuning.Plain).Value);
            merged += unrolled.WholeGame().Count < system.Reachable(2, new Budget()).System.WholeGame().Count ? 1 : 0;
        });
        Assert.True(merged > 20, $"Only {merged} games became smaller.");
    }

    [Fact]
    public void ACurveThatHasReachedItsLimitIsNotFollowedToADistantHorizon() => ForSystems(60, seed => RandomSystems.Timed(seed, 8), system =>
    {
        if (system.Measure() is { Window.To: not null } whole)
        {
            var distance = new Distance(new FixedSource(system), new Goal(5_000), Hasty, new Budget());
            var turns = 0;
            var result = distance.Measure(_ => turns++);
            Assert.Equal((whole.Value, whole.Window, 5_000), (result.Value, result.Window, result.Curve.Count));
            Assert.InRange(turns, 1, 500);
        }
    });

    [Fact]
    public void ALookInWhichTimePlaysNoPartSaysNothingOfLaterSlots()
    {
        // The sides differ by 1/4 before their first tick, and altogether after it.
        var system = new TransitionSystemBuilder().Add(0, "a", new(2, new(3, 4)), new(4, new(1, 4))).Add(1, "a", 3)
            .Add(2, "tick", 5).Add(3, "tick", 6).Add(4, "tick(b)", 4).Add(5, "tick(c)", 5).Add(6, "tick(d)", 6)
            .Build(0).WithInitials(0, 1);
        var result = new Distance(new SlotBySlot(system), new Goal(), Tuning.Default, new Budget()).Measure();
        Assert.Equal([new(1, 4), 1], result.ExactCurve());
    }

    private static Measurement StoppedAfter(int turns, TransitionSystem system, Goal goal) =>
        new Distance(new SlotBySlot(system), goal, Hasty, new Budget()).Measure(_ =>
        {
            if (--turns == 0)
            {
                throw new OutOfBudgetException(StopCause.Time, "the test's turns were used up");
            }
        });

    /// <summary>Reveals one more slot of a system each time, three times over, and then all of it.</summary>
    private sealed class SlotBySlot(TransitionSystem system) : ISystemSource
    {
        private int slots;

        public int QuietSlots => 0;

        public KnownPart Explore(long states) => ++slots < Slots ? new(system.Reachable(slots, new Budget()).System, slots) : new(system);
    }

    /// <summary>Explores slowly at first, since the small models here would else be whole before any look.</summary>
    private sealed class FewStatesAtATime(ISystemSource source) : ISystemSource
    {
        private int calls;

        public int QuietSlots => source.QuietSlots;

        public KnownPart Explore(long states) => source.Explore(++calls < 10 ? 3 * calls : long.MaxValue);
    }

    /// <summary>Checks the bounds after each turn, and counts whose turns there were.</summary>
    private sealed record Turns
    {
        public int Looks { get; private set; }

        public int Events { get; private set; }

        public int Narrowed { get; private set; }

        public void Check(TransitionSystem reference, Func<Goal, ISystemSource> sourceFor)
        {
            var curve = new ReferenceMetric(reference).Curve(Slots);
            foreach (var goal in Goals)
            {
                // The reference cannot find a limit. The plain solver's is held against it in the tests of the distance.
                var exact = reference.Measure(goal with { Precision = null }, Tuning.Plain);
                var value = goal.Horizon is null ? exact.Value.Exactly() : curve[^1];
                var distance = new Distance(sourceFor(goal), goal, Hasty, new Budget());
                var turns = 0;
                var result = distance.Measure(prover =>
                {
                    Count(prover);
                    Assert.True(++turns < 1_000, $"The loop does not end for {goal}.");
                    AssertHolds(distance.Bounds.Value, value);
                    Assert.All(curve.Index(), point => AssertHolds(distance.Bounds[point.Index + 1], point.Item));
                });
                AssertAnswers(goal, result, exact);
            }
        }

        private static void AssertAnswers(Goal goal, Measurement result, Measurement exact)
        {
            Assert.All(result.Curve.Append(result.Value), bounds => Assert.True(bounds.Upper - bounds.Lower <= (goal.Precision ?? Rational.Zero)));
            Assert.All(result.Curve.Zip(exact.ExactCurve()), point => AssertHolds(point.First, point.Second));
            Assert.Equal((exact.Verdict, exact.Window?.From), (result.Verdict, result.Window?.From));
            if (goal.IsExact)
            {
                AssertSameAnswer(exact, result);
            }
        }

        private void Count(IProver prover)
        {
            Looks += prover is Arena { LastSlot: not null } ? 1 : 0;
            Events += prover is EventChances ? 1 : 0;
            Narrowed += prover is Arena { Games.Lower.Builder.IsHandicapped: true } ? 1 : 0;
        }
    }
}
