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

public class LaneSweepTests
{
    [Fact]
    public void EachLaneHasItsOwnAimAndCurve()
    {
        var gamble = Gamble();
        var answers = Run(gamble, 3, new(gamble.Chance, Aim.Least), new(gamble.Chance, Aim.Most) { WantsCurve = true });
        Assert.Equal([new Interval(0)], answers[0]);
        Assert.Equal(3, answers[1].Length);
        Assert.Equal(new Interval(0), answers[1][0]);
        AssertProves(OneHalf, answers[1][2]);
    }

    [Fact]
    public void AChanceThatRoundsTo1IsNotClaimedToBe1()
    {
        var retry = Retry(OneHalf);
        var bounds = Run(retry, 101, new Query(retry.Chance, Aim.Most))[0][0];
        AssertProves(1 - TwoTo(-100), bounds);
        Assert.Equal(1, bounds.Upper);
    }

    [Fact]
    public void AChanceThatWouldUnderflowIsNotClaimedToBe0()
    {
        // Harm takes 20 rare steps in a row, from state 0 through the states from 20 down to 1.
        var rare = TwoTo(-100);
        Outcome[][] Ticks(int state) => [[new(state == 0 ? 20 : state - 1, rare), new(0, 1 - rare)]];
        var ladder = OfTicks([.. Enumerable.Range(0, 21).Select(Ticks)]);
        var bounds = Run(ladder, 21, new Query(ladder.Chance, Aim.Most))[0][0];
        Assert.InRange(rare.Pow(20), bounds.Lower, bounds.Upper, Comparer<Rational>.Default);
    }

    [Fact]
    public void AProbabilityTooSmallForItGivesAnAnswerThatIsNotAccepted()
    {
        var retry = Retry(TwoTo(-121));
        var query = new Query(retry.MeanSlot, Aim.Most);
        Assert.False(query.Accepts(Run(retry, 5, query)[0][0]));
    }

    [Theory]
    [InlineData(-121, false)]
    [InlineData(0, true)]
    [InlineData(901, false)]
    public void TheRewardsOfEveryLaneMustSuitDoubles(int power, bool suits)
    {
        var retry = Retry(OneHalf);
        var total = new Query(new Objective([new(TwoTo(power), Stops: false)], _ => 0), Aim.Most);
        Assert.Equal(suits, total.Accepts(Run(retry, 5, new(retry.Chance, Aim.Most), total)[1][0]));
    }

    [Fact]
    public void FourLanesEncloseTheDefinitions() => ForCases(100, each =>
    {
        const int Slots = 6;
        var (chance, mean) = (each.Reference().Chance(0, Slots), each.Reference().MeanSlot(0, Slots));
        Query[] queries =
        [
            new(each.Chance, Aim.Least),
            new(each.MeanSlot, Aim.Most),
            new(each.Chance, Aim.Most),
            new(each.MeanSlot, Aim.Least),
        ];
        Rational[] expected = [chance.Least, mean.Most, chance.Most, mean.Least];
        foreach (var (lane, answer) in Run(each, Slots, queries).Index())
        {
            var bounds = Assert.Single(answer);
            Assert.InRange(expected[lane], bounds.Lower, bounds.Upper, Comparer<Rational>.Default);
            AssertWithin(expected[lane] * TwoTo(-40), bounds.Lower, bounds.Upper);
        }
    });

    [Fact]
    public void TheBoundsAllowForRoundingThatAddsUpOverTheSlots()
    {
        // The chance to stay is rounded the same way in every slot.
        var chance = new Rational(1, 3001);
        var retry = Retry(chance);
        var bounds = Run(retry, 2001, new Query(retry.Chance, Aim.Most))[0][0];
        AssertProves(1 - (1 - chance).Pow(2000), bounds);
    }

    [Fact]
    public void WithoutDrawsAWholeTotalIsExactUntilItOutgrowsADouble()
    {
        var loop = OfTicks([[new Outcome(0, 1)]]);
        Interval Total(Rational reward) =>
            Run(loop, 5, new Query(new Objective([new(reward, Stops: false)], _ => 0), Aim.Most))[0][0];

        Assert.Equal(new Interval(35), Total(7));
        AssertProves((5 * TwoTo(51)) - 5, Total(TwoTo(51) - 1));
    }

    [Fact]
    public void ATotalOfNegativeValuesIsEnclosedNarrowly()
    {
        // The three slots are in state 0 with the chances 1, 2/3 and 4/9.
        var retry = Retry(new(1, 3));
        var total = Objective.Total(retry.Graph, new StateQuantity("size", [-2, 0], [0, 1]));
        AssertProves(new Rational(-38, 9), Run(retry, 3, new Query(total, Aim.Most))[0][0]);
    }

    private static Interval[][] Run(RiskCase each, int slots, params Query[] queries) =>
        new LaneSweep(each.Graph, queries, each.Graph.CountRoundings()).Run(slots, new Budget());
}
