using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Control;
using static Dent.Tests.Sampling.Estimates;

namespace Dent.Tests.Sampling;

public class SamplerTests
{
    private const string Gauge = """
        state level : real = 1 next level + 1
        sensor gauge : 0..6 step 0 = min(level, 6)
        actuator shown : real = 0
        measure told = shown
        process P = gauge?x . shown!x . tick . P
        system S = P
        """;

    private static readonly Model Engine = Model.Load(Repository.Example("stressed-engine.dent"));

    /// <summary>STARK's own figures, from 100,000 runs, each with the half width of its 95% interval.</summary>
    [Theory]
    [InlineData("Chill(1)", 0.026, 0.001, 0.410, 0.003, 11.55, 0.14)]
    [InlineData("Chill(1.5)", 0.426, 0.003, 0.876, 0.002, 62.4, 0.3)]
    [InlineData("Chill(2)", 0.771, 0.003, 0.968, 0.001, 107.0, 0.3)]
    public void TheStressedEngineAgreesWithStark(string attack, double worn, double wornDoubt, double ids, double idsDoubt, double strain, double strainDoubt)
    {
        var result = EstimateOf(Engine, attack, Over(300), new SamplingOptions(6000, 1) { Confidence = new(999, 1000) });
        var attacked = result.Attacked!;
        Assert.InRange(worn, attacked.Hazards[0].Chance.Low - wornDoubt, attacked.Hazards[0].Chance.High + wornDoubt);
        Assert.InRange(ids, attacked.Detectors[0].Chance.Low - idsDoubt, attacked.Detectors[0].Chance.High + idsDoubt);
        Assert.InRange(strain, attacked.Measures[0].Total.Low - strainDoubt, attacked.Measures[0].Total.High + strainDoubt);
        Assert.All(result.Honest.Events, each => Assert.Null(each.FirstSlot));
        Assert.Equal((0, 0), (result.Honest.Measures[0].Total.Value, result.Count("slots with races")));
        Assert.Equal([(101, 200)], result.AttackSlots);
    }

    /// <summary>The alarm deadlocks the run only so that the rest of the horizon costs nothing.</summary>
    [Theory]
    [InlineData("0", 117.6, 0.05)]
    [InlineData("0.5", 17.35, 0.005)]
    [InlineData("1.5", 3.75, 0.005)]
    public void ACusumHasThePublishedRunLengths(string bias, double published, double rounding)
    {
        var model = Model.Parse("""
            sensor residual : real = normal(0, 1)
            actuator alarm : bool = false
            invariant not alarm
            process Test(s: real) = residual?r . let next_s = max(0, s + r - 0.5) in alarm!(next_s > 3) . tick . Test(next_s)
            system S = Test(0)
            """);
        var sampling = new SamplingOptions(20_000, 1) { Confidence = new(999, 1000) };
        var length = EstimateOf(model, $"Bias(residual, {bias}, 1, inf)", Over(2000), sampling).Attacked!.Hazards[0].MeanSlot;

        // The interval's upper end also allows for runs too rare to have been seen, so the lower end gives its true width.
        Assert.InRange(length.Value - published, length.Low - length.Value - rounding, length.Value - length.Low + rounding);
        Assert.InRange(length.Value - length.Low, 0, 0.03 * published);
    }

    [Theory]
    [InlineData(Delivery.Forced)]
    [InlineData(Delivery.Offered)]
    public void ASeedGivesTheSameResultOnAnyThreads(Delivery delivery)
    {
        string With(int threads, ulong seed) => EstimateOf(Engine, "Chill(2)", Over(130, delivery) with { Threads = threads }, Runs(400, seed)).Attacked!.Flat();
        Assert.Equal(With(1, seed: 5), With(4, seed: 5));
        Assert.NotEqual(With(1, seed: 5), With(1, seed: 6));
    }

    [Fact]
    public void AnAttackThatChangesNothingLeavesEveryRunAsItWas()
    {
        var result = EstimateOf(Model.Load(Repository.Example("quadruple-tank.dent")), "Bias(gauge[2], 0, 5, 30)", Over(50), Runs(30));
        Assert.Equal(result.Honest.Flat(), result.Attacked!.Flat());
        Assert.NotEqual(result.Honest.Measures[0].Overall.Lowest, result.Honest.Measures[0].Overall.Highest);
    }

    [Fact]
    public void TwoReadingsInOneSlotAreIndependent()
    {
        const string Source = "sensor s : bool = uniform(bool) channel same hazard h = sent(same) system S = s?x . s?y . if x == y then same! . nil else nil";
        AssertCovers(0.5, EstimateOf(Source, slots: 1, runs: 5000).Hazards[0].Chance);
    }

    [Theory]
    [InlineData("Spoof(gauge, 2.125, 2, 3)", new[] { 1, 2.125, 2.125, 4, 5 })]
    [InlineData("Spoof(gauge, 9, 2, 2)", new[] { 1.0, 6, 3, 4, 5 })]
    [InlineData("Bias(gauge, 1.75, 2, inf)", new[] { 1, 3.75, 4.75, 5.75, 6 })]
    [InlineData("Ramp(gauge, -1.5, 2, inf)", new[] { 1, 0.5, 0, 0, 0 })]
    [InlineData("Freeze(gauge, 2, 4)", new[] { 1.0, 2, 2, 2, 5 })]
    [InlineData("Replay(gauge, 2, 3, 4)", new[] { 1.0, 2, 1, 2, 5 })]
    [InlineData("Replay(gauge, 2, 1, inf)", new[] { 1.0, 2, 1, 2, 3 })]
    [InlineData("Pulse(gauge, 0.5, 2, 1, inf)", new[] { 0.5, 2, 0.5, 4, 0.5 })]
    [InlineData("Drop(shown, 3, 4)", new[] { 1.0, 2, 2, 2, 5 })]
    [InlineData("Forge(shown, -0.25, 2, 2)", new[] { 1, -0.25, 3, 4, 5 })]
    public void LibraryAttacksWorkOnContinuousDevices(string attack, double[] told) =>
        Assert.Equal(told, EstimateOf(Gauge, slots: 5, runs: 3, attack).Course());

    [Theory]
    [InlineData("Seize(gauge, 1, inf)")]
    [InlineData("tick . AnyValue(shown, 2, 3) || Freeze(gauge, 1, 2)")]
    public void AnAttackThatLeavesValuesOpenIsRefused(string attack) => Assert.Equal("D710", FaultOf(Gauge, attack: attack).Code);

    [Fact]
    public void ForkingAndHidingAsItRunsGivesTheSameRuns()
    {
        const string Parts = """
            sensor s : 0..3 = uniform(0..3)
            actuator a : 0..3 = 0
            channel c : 0..3
            measure m = a
            hazard h = a == 3

            """;
        var plain = EstimateOf(Model.Parse(Parts + "process A = s?x . c!x . tick . A process B = c?x . a!x . tick . B system S = (A || B) \\ { c }"), null, Over(30), Runs(50));
        var forking = EstimateOf(Model.Parse(Parts + "process P = (s?x . c!x . nil || c?x . a!x . tick . P) \\ { c } system S = P"), null, Over(30), Runs(50));
        Assert.Equal(plain.Honest.Flat(), forking.Honest.Flat());
        Assert.Equal((0, 30 * 50), (plain.Count("slots with races"), forking.Count("slots with races")));
    }

    [Fact]
    public void AProcessRunsThroughManyDefinitionsAndLoopsWithoutAStack()
    {
        var chain = Enumerable.Range(0, 300).Select(i => $"process P{i}(n: int) = if n < 0 then nil else P{i + 1}(n + 1)");
        var source = $"""
            actuator a : 0..400000 step 2 = 0
            measure m = a
            {string.Join('\n', chain)}
            process P300(n: int) = if n < 400000 then Again(n + 1) else a!n . nil
            process Again(n: int) = a!0 . P300(n)
            system S = tick . P0(0)
            """;
        Assert.Equal([0, 400_000], EstimateOf(source, slots: 2, runs: 1).Course());
    }

    [Fact]
    public void EachUseOfARestrictionHasItsOwnChannel()
    {
        const string Source = """
            channel c : 1..3
            actuator got[i in 1..3] : 0..3 = 0
            hazard crossed = any(i in 1..3 : got[i] != i)
            process Pair(i: 1..3) = (c!i . nil || c?x . got[i]!x . nil) \ { c }
            system S = Pair(1) || got[2]!0 . par i in 2..3 { Pair(i) }
            """;
        Assert.Null(EstimateOf(Source, slots: 1, runs: 200).Hazards[0].FirstSlot);
    }

    [Fact]
    public void ADeadlockedRunKeepsItsValuesEvenOutsideTheirTypes()
    {
        var estimate = EstimateOf(
            "state x : 0..4 step 2 = 0 next x + (if x == 4 then 0.5 else 2) invariant x <= 4 measure m = x hazard over = x > 4 system S = nil", 6, 2);
        Assert.Equal([0, 2, 4, 4.5, 4.5, 4.5], estimate.Course());
        Assert.Equal([4, 4], estimate.Hazards.Select(hazard => hazard.FirstSlot));
        Assert.Equal(19.5, estimate.Measures[0].Total.Value);
    }

    [Theory]
    [InlineData("state x : real = 2 next x - 1 state y : real = 0 next sqrt(x) system S = nil", "D304", "the square root of -1")]
    [InlineData("state x : real = 2 next x - 1 state y : real = 0 next log(x) system S = nil", "D304", "the logarithm of 0")]
    [InlineData("state x : real = 2 next x - 1.5 state y : real = 0 next x ^ 0.5 system S = nil", "D304", "-1 is negative")]
    [InlineData("state x : real = 2 next x - 1 state y : real = 0 next 1 / x system S = nil", "D301", "division by zero")]
    [InlineData("state x : real = 1e100 next x * x system S = nil", "D306", "infinite")]
    [InlineData("state x : real = 2 next min(1, exp(1000 * x)) system S = nil", "D306", "infinite")]
    [InlineData("state x : real = 1e200 next x ^ 2.5 system S = nil", "D306", "infinite")]
    [InlineData("state x : 0..2 step 0 = 0 next x + 0.75 system S = nil", "D310", "the next value of x is 2.25")]
    [InlineData("state x : real = 0 next x + 0.5 sensor s : 0..5 = x process P = s?v . tick . P system S = P", "D310", "the reading of s is 0.5")]
    [InlineData("state x : real = 1 next x - 1 state y : real = 0 next normal(0, x) system S = nil", "D305", "standard deviation is -1")]
    [InlineData("state x : real = 1 next x / 2 state y : real = 0 next { x : 1, 0 : 2 } system S = nil", "D312", "sum to 0.5")]
    [InlineData("channel c[i in 1..2] process P(n: int) = c[n]! . tick . P(n + 1) system S = P(1)", "D313", "no member 3")]
    [InlineData("process P(n: number) = tick^n . P(n - 1.5) system S = P(2)", "D314", "ticks is 0.5")]
    [InlineData("channel c : real process P = [ c?x . tick . P ] P system S = P", "D319", "any real")]
    [InlineData("channel c process P = c! . P system S = tick . P", "D318", "a million calls")]
    [InlineData("channel c process P(n: int) = c! . tick . P(n ^ 8) system S = P(2)", "D302", "digits")]
    public void AFaultComesWithTheRunThatLeadsThere(string source, string code, string words)
    {
        var fault = FaultOf($"{source} hazard h = false", runs: 2);
        Assert.Equal(code, fault.Code);
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
        Assert.EndsWith("the next step has the error", fault.Run[^1], StringComparison.Ordinal);
        Assert.Contains("honest run 1 from seed 1", fault.RunTitle, StringComparison.Ordinal);
    }

    [Fact]
    public void TheRunOfAFaultTellsItsLastSlots()
    {
        var fault = FaultOf(Gauge.Replace("shown!x", "shown!sqrt(x - 1)"), slots: 20, attack: "Spoof(gauge, 0.5, 9, 9)");
        Assert.Equal("the end of attacked run 1 from seed 1", fault.RunTitle);
        Assert.Equal("slot 6: begins with level = 6, shown = 2", fault.Run[0]);
        Assert.Equal("slot 9: S reads a fake 0.5 from gauge, put there by Spoof(gauge, 0.5, 9, 9)", fault.Run[^2]);
    }

    [Fact]
    public void AFaultBeyondTheHorizonIsNone() =>
        Assert.Equal([0, 1, 2], EstimateOf("state x : 0..2 = 0 next x + 1 measure m = x system S = nil", slots: 3, runs: 1).Course());

    [Fact]
    public void ATimeLimitLeavesTheFirstRuns()
    {
        var cut = EstimateOf(Engine, "Chill(2)", Over(150) with { Timeout = TimeSpan.FromSeconds(2), Threads = 2 }, Runs(int.MaxValue));
        Assert.Equal(StopCause.Time, cut.Stop!.Cause);
        Assert.Equal(EstimateOf(Engine, "Chill(2)", Over(150), Runs(cut.Runs)).Attacked!.Flat(), cut.Attacked!.Flat());
    }

    [Fact]
    public void AProcessThatKeepsForkingIsALimit()
    {
        var stop = Assert.Throws<OutOfBudgetException>(() => EstimateOf("hazard h = false process P = tick . (P || P) system S = P", 40, 1));
        Assert.Contains("keeps forking", stop.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ALongHorizonHasEvenlySpacedPointsThatEndWithIt()
    {
        var result = EstimateOf(Model.Parse("state x : real = 1 next x + 1 measure m = x hazard h = x >= 7 system S = nil"), null, Over(4001), Runs(2));
        Assert.Equal(result.Timeline.Slots.Select(slot => (double)slot), result.Honest.Course());
        Assert.Equal([3, 6, 9], result.Timeline.Slots.Take(3));
        Assert.Equal([0, 0, 1], result.Honest.Hazards[0].Curve.Take(3).Select(point => point.Value));
        Assert.Equal((4001, 7), (result.Timeline.Slots.Last(), result.Honest.Hazards[0].FirstSlot));
    }

    [Fact]
    public void ASlotAllocatesNothing()
    {
        var model = Model.Load(Repository.Example("swat.dent"));
        long BytesFor(int slots, Delivery delivery)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            EstimateOf(model, "Bias(lit101, 1, 1, inf)", Over(slots, delivery), new SamplingOptions(2, 1));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The attack's slots take two bytes each.
        BytesFor(2000, Delivery.Offered);
        Assert.All([Delivery.Forced, Delivery.Offered], delivery => Assert.InRange(BytesFor(42_000, delivery) - BytesFor(2000, delivery), int.MinValue, 3 * 40_000));
    }
}
