using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;
using Dent.Risk.Horizon;
using Dent.Systems;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.RiskChecks;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

public class PlainSweepTests
{
    [Fact]
    public void FractionsGiveTheCurveOfARetry()
    {
        var retry = Retry(OneHalf);
        var curve = Run<Rational>(retry, new(retry.Chance, Aim.Most) { WantsCurve = true }, slots: 4);
        Assert.Equal([0, OneHalf, new(3, 4), new(7, 8)], curve.Select(point => point.Exact!.Value));
    }

    [Fact]
    public void AnEventThatDoesNotComeCountsAsComingAfterTheHorizon()
    {
        var gamble = Gamble();
        Assert.Equal([new Interval(6)], Run<Rational>(gamble, new(gamble.MeanSlot, Aim.Most), slots: 5));
        Assert.Equal([new Interval(4)], Run<Rational>(gamble, new(gamble.MeanSlot, Aim.Least), slots: 5));
    }

    [Fact]
    public void WideFloatsKeepTheDigitsOfAChanceBelowAllDoubles()
    {
        var chance = new Rational(1, 3).Pow(2000);
        var retry = Retry(chance);
        AssertProves(chance, Run<WideFloat>(retry, new(retry.Chance, Aim.Most), slots: 2)[0]);
    }

    [Fact]
    public void BothArithmeticsAgreeWithTheDefinitions() => ForCases(100, each =>
    {
        const int Slots = 6;
        var (chance, mean) = (each.Reference().Chance(0, Slots), each.Reference().MeanSlot(0, Slots));
        Check(new(each.Chance, Aim.Least), chance.Least);
        Check(new(each.Chance, Aim.Most), chance.Most);
        Check(new(each.MeanSlot, Aim.Least), mean.Least);
        Check(new(each.MeanSlot, Aim.Most), mean.Most);

        void Check(Query query, Rational expected)
        {
            Assert.Equal([new Interval(expected)], Run<Rational>(each, query, Slots));
            var bounds = Run<WideFloat>(each, query, Slots)[0];
            Assert.InRange(expected, bounds.Lower, bounds.Upper, Comparer<Rational>.Default);
            AssertWithin(expected * TwoTo(-50), bounds.Lower, bounds.Upper);
        }
    });

    [Fact]
    public void TheUpperBoundOfAChanceIsAtMost1()
    {
        var retry = Retry(OneHalf);
        Assert.Equal(1, Run<WideFloat>(retry, new(retry.Chance, Aim.Most), slots: 101)[0].Upper);
    }

    [Fact]
    public void WideFloatsAllowForRoundingInEachDrawOfADeepSlot()
    {
        // Harm takes 200 successes in a row within the first slot.
        const int Draws = 200;
        var (success, builder) = (new Rational(6, 7), new TransitionSystemBuilder());
        for (var state = 0; state < Draws; state++)
        {
            builder.Add(state, Labels.TauName, new(state + 1, success), new(Draws + 1, 1 - success));
        }

        var system = builder.Add(Draws, "tick", Draws).Add(Draws + 1, "tick", Draws + 1).Build(0);
        var harm = new StateLabel("harm", new(Draws + 2) { [Draws] = true });
        var deep = new RiskCase(new(system, [harm], [], []));
        AssertProves(success.Pow(Draws), Run<WideFloat>(deep, new(deep.Chance, Aim.Most), slots: 1)[0]);

        // A draw has a conversion, a product and a sum for each outcome, and an end a conversion and a sum.
        Assert.Equal((Draws * (1 + 1 + 2)) + 2, deep.Graph.CountRoundings());
    }

    private static Interval[] Run<T>(RiskCase each, Query query, int slots)
        where T : struct, IAmount<T> =>
        new PlainSweep<T>(each.Graph, query, each.Graph.CountRoundings()).Run(slots, new Budget());
}
