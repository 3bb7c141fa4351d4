using Dent.Control;
using Dent.Metric;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Metric;

/// <summary>Windows that the first ten slots do not show, since those are always worked out.</summary>
public class WindowTests
{
    private static readonly Tuning[] Tunings = [Tuning.Plain, Tuning.Default, Hasty];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WhatIsProvenOfReachingTheLimitIsWhatTheCurveDoes(bool hasUntimedCycles)
    {
        int reached = 0, endless = 0;
        TransitionSystem Draw(int seed) =>
            hasUntimedCycles ? RandomSystems.Cyclic(seed, 4 + (seed % 4)) : RandomSystems.Timed(seed, 6 + (seed % 4));

        ForSystems(200, Draw, system =>
        {
            var (limit, isReached, isNeverReached) = EndOf(system);
            var game = system.WholeGame();

            // Systems this small have got there by then, if they ever do.
            var reaches = new PlainCurve(game, Rounding.None, new Budget()).At(12) == limit;
            Assert.False(reaches ? isNeverReached : isReached);
            Assert.True(isReached || isNeverReached || game.HasCycleWithinSlot);
            (reached, endless) = (reached + (isReached ? 1 : 0), endless + (isNeverReached ? 1 : 0));
        });
        Assert.True(reached > 20 && endless > 10, $"{reached} curves reached their limit and {endless} did not.");
    }

    [Theory]
    [InlineData(0, 70)]
    [InlineData(14, 3)]
    [InlineData(45, 20)]
    public void AWindowOpensAndClosesWithTheLeak(int quietSlots, int leakingSlots)
    {
        // State 0 only ticks. The other side waits, and then in each slot shows itself with the chance 1/3.
        var (stay, end) = (new Rational(2, 3), 2 + quietSlots + leakingSlots);
        var builder = new TransitionSystemBuilder().Add(0, "tick", 0).Add(1, "tick(b)", 1).Add(end, "tick", 0);
        for (var state = 2; state < end; state++)
        {
            Outcome[] leak = [new(state + 1, stay), new(1, 1 - stay)];
            builder.Add(state, "tick", state < 2 + quietSlots ? [new(state + 1, 1)] : leak);
        }

        var system = builder.Build(0).WithInitials(0, 2);
        var curve = Enumerable.Range(-quietSlots, quietSlots + leakingSlots + 1)
            .Select(leaks => 1 - stay.Pow(Math.Max(0, leaks)));
        foreach (var result in Tunings.Select(system.Measure))
        {
            Assert.Equal(new Window(quietSlots + 2, quietSlots + leakingSlots + 1), result.Window);
            Assert.Equal(curve, result.ExactCurve());
            Assert.Null(result.CloseFrom);
        }

        Assert.Equal(quietSlots + 2, system.Measure(new Goal(Precision: new(1, 1000))).Window?.From);
    }

    /// <summary>Slot k falls short of the limit by stay^(k - 1), and is close once that is at most 1e-6.</summary>
    [Theory]
    [InlineData("1/20", 6, 11)]
    [InlineData("1/2", 21, 21)]
    [InlineData("9/10", 133, 31)]
    public void AnEndlessCurveIsShownUntilItIsCloseAndSaysWhenThatIs(string stays, int closeFrom, int shown)
    {
        var stay = Rational.Parse(stays);
        var system = new TransitionSystemBuilder().Add(0, "tick", 0).Add(2, "tick(b)", 2)
            .Add(1, "tick", new(1, stay), new(2, 1 - stay)).Build(0).WithInitials(0, 1);
        foreach (var result in Tunings.Select(system.Measure))
        {
            Assert.Equal(("2..inf", closeFrom), (result.Window?.ToString(), result.CloseFrom));
            Assert.Equal(Enumerable.Range(0, shown).Select(leaks => 1 - stay.Pow(leaks)), result.ExactCurve());
        }
    }

    [Theory]
    [InlineData(4, 5)]
    [InlineData(5, 4)]
    public void OfTwoMatchingsWithTheSameLimitTheDefenderTakesTheOneThatNeverGetsThere(int likeTwo, int likeThree)
    {
        // States 2 and 3 each differ at once from one state of the other side, and only by and by from the other.
        Rational half = new(1, 2), quarter = new(1, 4);
        var system = new TransitionSystemBuilder().Add(6, "tick(c)", 6).Add(7, "tick(d)", 7)
            .Add(0, "tick", new(2, quarter), new(3, quarter), new(7, half))
            .Add(1, "tick", new(4, quarter), new(5, quarter), new(7, half))
            .Add(2, "tick(a)", 2).Add(likeTwo, "tick(a)", new(likeTwo, half), new(6, half))
            .Add(3, "tick(b)", 3).Add(likeThree, "tick(b)", new(likeThree, half), new(6, half))
            .Build(0).WithInitials(0, 1);
        Assert.Equal((half, false, true), EndOf(system));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void ACycleWithinASlotReachesItsLimitIfItsExitDoes(int oddsToShow, bool reaches)
    {
        // The cycle leads to states 2 and 3, of which the second shows itself after each tick with some chance.
        Rational half = new(1, 2), shows = new(1, oddsToShow);
        var system = new TransitionSystemBuilder().Add(2, "tick", 2).Add(4, "tick(b)", 4)
            .Add(0, "a", new(0, half), new(2, half)).Add(1, "a", new(1, half), new(3, half))
            .Add(3, "tick", shows.IsOne ? [new(4, 1)] : [new(3, 1 - shows), new(4, shows)])
            .Build(0).WithInitials(0, 1);
        Assert.Equal((1, reaches, !reaches), EndOf(system));
    }

    private static (Rational Limit, bool IsReached, bool IsNeverReached) EndOf(TransitionSystem system)
    {
        var (game, budget) = (system.WholeGame(), new Budget());
        var limit = Limit.Solve(game, Limit.Zeros(game, _ => false, budget), Rounding.None, budget);
        var value = limit.Values[game.Roots[0]];
        return (value, WindowEnd.IsReached(game, limit, budget), WindowEnd.IsNeverReached(game, limit, budget));
    }
}
