using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Analysis.Risks;
using Dent.Analysis.Simulating;
using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Sampling;
using Dent.Sampling.Compiling;
using Dent.Semantics;
using Dent.Tests.Generators;
using Dent.Tests.Risk;
using static Dent.Tests.Metric.MetricChecks;
using static Dent.Tests.Sampling.Estimates;

namespace Dent.Tests.Sampling;

/// <summary>The sampler against the exact analysis and against <c>simulate</c>, on random gridded models.</summary>
public class RandomEstimateTests
{
    private const int Slots = 4;

    [Theory]
    [InlineData(Delivery.Forced)]
    [InlineData(Delivery.Offered)]
    public void EstimatesAgreeWithTheExactRisk(Delivery delivery)
    {
        var (withoutRaces, withRaces) = (0, 0);
        ForModels(100, model =>
        {
            var (exact, estimated) = (ExactRisk(model, delivery), EstimateOf(model, "Attack", Over(Slots, delivery), Runs(1000)));
            Assert.Empty(Disagreements(exact.Honest.Proven, estimated.Honest));
            Assert.Empty(Disagreements(exact.Attacked!.Proven, estimated.Attacked!));
            _ = estimated.Count("slots with races") == 0 ? withoutRaces++ : withRaces++;
        });
        Assert.True(withRaces > 20 && (delivery == Delivery.Offered || withoutRaces > 10), $"{withRaces} had races, and {withoutRaces} none.");
    }

    /// <summary>The planted fault is a sampler that forgets to force the attack.</summary>
    [Fact]
    public void ThatCheckFindsAPlantedFault()
    {
        var found = 0;
        ForModels(60, model =>
        {
            var faulty = EstimateOf(model, "Attack", Over(Slots, Delivery.Offered), Runs(1500));
            found += Disagreements(ExactRisk(model, Delivery.Forced).Attacked!.Proven, faulty.Attacked!).Any() ? 1 : 0;
        });
        Assert.True(found > 5, $"It showed in only {found} models.");
    }

    [Fact]
    public void IntervalsCoverAsOftenAsTheyClaim()
    {
        var (intervals, covering, seed) = (0, 0, 0UL);
        ForModels(300, model =>
        {
            var exact = ExactRisk(model, Delivery.Forced).Attacked!.Proven;
            var (least, most) = exact.Hazards[0].Chance.Exactly();
            for (var again = 0; again < 6 && least == most && least > new Rational(1, 20) && least < new Rational(19, 20); again++)
            {
                var sampling = new SamplingOptions(Runs: 400, ++seed) { Confidence = new Rational(8, 10) };
                var chance = EstimateOf(model, "Attack", Over(Slots), sampling).Attacked!.Hazards[0].Chance;
                intervals++;
                covering += chance.Low <= least.ToDouble() && least.ToDouble() <= chance.High ? 1 : 0;
            }
        });

        // Intervals that were needlessly wide would fail as well.
        var share = new Dent.Sampling.Tallying.Confidence(new Rational(999, 1000), intervals).OfChance(covering);
        Assert.True(intervals > 150, $"There were only {intervals}.");
        Assert.True(share.High >= 0.8 && share.Low <= 0.85, $"{covering} of {intervals} covered.");
    }

    [Fact]
    public void WhereNoRaceIsSeenNoChooserHasASay()
    {
        var raceFree = 0;
        ForModels(400, model =>
        {
            if (RaceCheck.GatesOf(new SystemLayout(NetworkOf(model, Delivery.Forced))).UnderAttack is not null)
            {
                var exact = ExactRisk(model, Delivery.Forced).Attacked!.Proven;
                var ranges = exact.Events.SelectMany(each => each.Curve).Append(exact.Measures[0].Total!);
                Assert.All(ranges, range => Assert.Equal(range.Least, range.Most));
                raceFree++;
            }
        });
        Assert.True(raceFree > 50, $"Only {raceFree} had no race.");
    }

    [Fact]
    public void IntegersGiveTheSameRunsAsFractions() => ForModels(50, model =>
    {
        var layout = new SystemLayout(NetworkOf(model, Delivery.Forced));
        var watches = Watchlist.Of(model.Bound, []);
        string Sample(bool isWide)
        {
            var plan = new SamplingPlan(Runs: 40, Seed: 3, new Timeline(Slots), KeepsBands: true);
            var (sampler, _) = EstimateAnalysis.Sample(layout, new(watches.Members, watches.HasInvariant), RaceCheck.GatesOf(layout), plan, isWide);
            return sampler.Tallies[1].Summary(new(Sure, plan.Runs)).Flat();
        }

        var narrow = Sample(isWide: false);
        Assert.DoesNotContain(layout.Network.Tables.Budget.Journal.Statistics, stage => stage.Stage.Contains("fractions", StringComparison.Ordinal));
        Assert.Equal(Sample(isWide: true), narrow);
    });

    [Fact]
    public void SharingTheSlotsBeforeTheAttackChangesNoRun()
    {
        var spared = 0;
        ForModels(60, model =>
        {
            var layout = new SystemLayout(NetworkOf(model, Delivery.Offered, "tick^2 . Attack"));
            var watches = Watchlist.Of(model.Bound, []);
            var compiled = new CompiledModel(layout, new(watches.Members, watches.HasInvariant), isWide: false);
            (string Numbers, long Slots) Sample(bool shares)
            {
                var plan = new SamplingPlan(Runs: 40, Seed: 3, new Timeline(Slots + 2), KeepsBands: true) { SharesSlots = shares };
                var sampler = new Sampler(compiled, Gates.None, plan, layout.Network.Tables.Budget);
                sampler.Run();
                return (string.Concat(sampler.Tallies.Select(tally => tally.Summary(new(Sure, plan.Runs)).Flat())), sampler.DrawnSlots);
            }

            var (shared, plain) = (Sample(shares: true), Sample(shares: false));
            Assert.Equal(plain.Numbers, shared.Numbers);
            spared += shared.Slots < plain.Slots ? 1 : 0;
        });
        Assert.True(spared > 30, $"It spared slots in only {spared} models.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RacesGoAsInSimulate(bool attackFirst) => ForModels(25, model =>
    {
        const int Times = 300;
        var (network, layout) = (NetworkOf(model, Delivery.Offered), new SystemLayout(NetworkOf(model, Delivery.Offered)));
        var sampled = new ContinuousWalk(layout.Network, model.ChooseAttack("Attack"), new SimulationPlan(2, Seed: 0, attackFirst));
        var expected = EventCounts(Times, seed => new GriddedWalk(network, new SimulationPlan(2, seed, attackFirst)));
        var actual = EventCounts(Times, sampled.Restarted);
        var confidence = new Dent.Sampling.Tallying.Confidence(new Rational(9999, 10000), Times);
        foreach (var feature in expected.Keys.Union(actual.Keys))
        {
            var (one, other) = (confidence.OfChance(expected.GetValueOrDefault(feature)), confidence.OfChance(actual.GetValueOrDefault(feature)));
            Assert.True(one.Low <= other.High && other.Low <= one.High, $"{feature}: {one} and {other}");
        }
    });

    /// <summary>In how many runs of two slots each event occurs.</summary>
    private static Dictionary<string, int> EventCounts(int runs, Func<ulong, IWalk> begin) => Enumerable.Range(0, runs).SelectMany(seed =>
    {
        var walk = begin((ulong)seed);
        List<SimulatedEvent> first = [], second = [];
        walk.PlaySlot(first);
        if (!walk.IsDead)
        {
            walk.Tick();
            walk.PlaySlot(second);
        }

        return first.Select(each => $"1 {each}").Union(second.Select(each => $"2 {each}"));
    }).CountBy(feature => feature).ToDictionary();

    private static Network NetworkOf(Model model, Delivery delivery, string attack = "Attack") =>
        new ModelRun(model.Bound, Over(Slots, delivery), new Budget { Workers = new(1) }).NetworkOf(model.ChooseSystem(null), model.ChooseAttack(attack));

    private static RiskResult ExactRisk(Model model, Delivery delivery) => RiskChecks.RiskOf(
        model, "Attack", Over(Slots, delivery), new RiskOptions { DrawsInputs = true, Arithmetic = Arithmetic.Exact });

    private static void ForModels(int count, Action<Model> check) => ForSeeds(count, RandomRisks.Any, model => model.Source, written =>
    {
        var model = Model.Parse(written.Source);
        if (!new SystemLayout(NetworkOf(model, Delivery.Forced)).LeavesValuesOpen)
        {
            check(model);
        }
    });

    /// <summary>Whatever the estimates claim that the exact ranges rule out.</summary>
    private static IEnumerable<string> Disagreements(SystemRisk exact, SystemEstimate estimated)
    {
        List<(string What, bool Agrees)> checks = [];
        void Compare(string what, ValueRange range, Estimate estimate) => checks.Add(
            ($"{what}: {range.Exactly()} and {estimate}", range.Least.Lower.ToDouble() <= estimate.High && estimate.Low <= range.Most.Upper.ToDouble()));
        void Within(string what, Extremes possible, double lowest, double highest) =>
            checks.Add((what, possible.Lowest.ToDouble() <= lowest && highest <= possible.Highest.ToDouble()));

        Assert.Equal(exact.Events.Select(each => each.Name), estimated.Events.Select(each => each.Name));
        foreach (var (truth, found) in exact.Events.Zip(estimated.Events))
        {
            truth.Curve.Zip(found.Curve).ToList().ForEach(point => Compare($"curve of {truth.Name}", point.First, point.Second));
            Compare($"unwarned {truth.Name}", truth.Unwarned ?? truth.Chance, found.Unwarned ?? found.Chance);
            Compare($"mean slot of {truth.Name}", new(truth.MeanSlot!.Least!.Value, truth.MeanSlot.Most!.Value), found.MeanSlot);
            checks.Add(($"first slot of {truth.Name}", found.FirstSlot is null || truth.FirstSlot <= found.FirstSlot));
        }

        var (measure, seen) = (exact.Measures.Single(), estimated.Measures.Single());
        Within("extremes", measure.Overall!.Value, seen.Overall.Lowest, seen.Overall.Highest);
        Within("unwarned extremes", measure.Unwarned!.Value, seen.Unwarned.Lowest, seen.Unwarned.Highest);
        measure.Band.Zip(seen.Band).ToList().ForEach(slot => Within("band", slot.First, slot.Second.Low, slot.Second.High));

        // A total's interval knows nothing of values that no run had, and this measure spans 3.5 in each slot.
        var unseen = 3.5 * Slots * estimated.Hazards[0].Curve.Min(point => point.High - point.Low);
        Compare("total", measure.Total!, seen.Total with { Low = seen.Total.Low - unseen, High = seen.Total.High + unseen });
        return checks.Where(check => !check.Agrees).Select(check => check.What);
    }
}
