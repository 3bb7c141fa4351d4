using Dent.Control;
using Dent.Metric;
using Dent.Metric.Bounding;
using Dent.Systems;
using Dent.Tests.Generators;
using static Dent.Tests.Metric.MetricChecks;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Metric;

/// <summary>What may be concluded from bounds that are not yet the whole answer.</summary>
public class ProvenBoundsTests
{
    [Fact]
    public void QuietSlotsAreAt0UpToTheHorizon()
    {
        var bounds = new ProvenBounds(new Goal(), quietSlots: 3);
        Assert.Equal((new Interval(0), Interval.Anything, Interval.Anything), (bounds[3], bounds[4], bounds.Value));
        Assert.Equal(new Interval(0), new ProvenBounds(new Goal(Horizon: 2), quietSlots: 3).Value);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(4, null)]
    public void AWindowHasAStartOnlyIfEveryEarlierSlotIsSettled(int positiveSlot, int? start)
    {
        var bounds = new ProvenBounds(new Goal(), quietSlots: 2);
        bounds.Tighten(positiveSlot, new Interval(OneHalf, 1));
        var result = new MeasurementBuilder(bounds).SoFar();
        Assert.Equal((start, 2, new Interval(OneHalf, 1)), (result.Window?.From, result.Curve.Count, result.Value));
    }

    [Fact]
    public void ANarrowIntervalThatHolds0IsNoAnswer()
    {
        var goal = new Goal(Precision: OneHalf);
        Assert.False(goal.IsMetBy(new(0, TwoTo(-60))));
        Assert.True(goal.IsMetBy(new(TwoTo(-60), OneHalf)));
    }

    [Theory]
    [InlineData(0, 0, false, Verdict.Tolerant)]
    [InlineData(0, 0, true, Verdict.Tolerant)]
    [InlineData(0, 1, false, Verdict.Unknown)]
    [InlineData(1, 1, false, Verdict.Vulnerable)]
    [InlineData(1, 1, true, Verdict.Unknown)]
    public void AVerdictClaimsOnlyWhatTheValueProves(int lower, int upper, bool isOnlyBound, Verdict expected) =>
        Assert.Equal(expected, new Measurement(new(lower, upper), [], null) { IsOnlyBound = isOnlyBound }.Verdict);

    [Fact]
    public void TheStartOfACurveBoundsTheValueOnlyFromBelow()
    {
        var rising = Measurement.FromFirstSlots([new(0), new(0), new(OneHalf)]);
        Assert.Equal((new Interval(OneHalf, 1), "3..?"), (rising.Value, rising.Window?.ToString()));

        var silent = Measurement.FromFirstSlots([new(0), new(0)]);
        Assert.Equal((Interval.Anything, null), (silent.Value, silent.Window));
        Assert.Equal(Interval.Anything, Measurement.FromFirstSlots([]).Value);
    }

    [Fact]
    public void AnEventThatOnlyOneSideShowsBoundsEachSlotByItsChance()
    {
        // State 1 may wait, or toss for the state that shows the event in the next slot.
        var system = new TransitionSystemBuilder().Add(0, "tick", 0).Add(2, "b", 0)
            .Add(1, "tick", 1).Add(1, "tick", new(1, OneHalf), new(2, OneHalf)).Build(0);
        foreach (var either in new[] { system.WithInitials(0, 1), system.WithInitials(1, 0) })
        {
            var bounds = ByEvents(either, slots: 4);
            for (var slot = 1; slot <= 4; slot++)
            {
                AssertWithin(TwoTo(-40), 1 - TwoTo(1 - slot), bounds[slot].Lower);
            }
        }
    }

    [Fact]
    public void EventsGiveNoWrongBoundWhereASlotHasCycles() =>
        ForSystems(150, seed => RandomSystems.Cyclic(seed, 4 + (seed % 4)), system =>
            AssertHolds(ByEvents(system, slots: 1)[1], system.Measure(new Goal(1), Tuning.Plain).Value.Exactly()));

    private static ProvenBounds ByEvents(TransitionSystem system, int slots)
    {
        var bounds = new ProvenBounds(new Goal(), quietSlots: 0);
        new EventChances(system, slots, long.MaxValue, new Budget()).TryTighten(Gap.AllTime, bounds);
        return bounds;
    }
}
