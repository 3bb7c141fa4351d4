using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Numerics;
using Dent.Risk;
using static Dent.Tests.Risk.RiskChecks;

namespace Dent.Tests.Analysis.Risks;

/// <summary>Each rule of the system that a risk is about, on a model small enough to work out by hand.</summary>
public class ClosedSystemTests
{
    [Fact]
    public void AnOutputIsTakenAtOnceAndAMessageMayNeverCome()
    {
        var risk = Solve("channel out channel ask hazard told = sent(out) system S = out! . tick . ask? . out! . nil", slots: 1);
        Assert.Equal((1, 1), risk.Hazards[0].Chance.Exactly());
        var count = Solve("channel out channel ask measure told = if sent(out) then 1 else 0 system S = out! . tick . ask? . out! . nil", slots: 3);
        Assert.Equal((1, 2), count.Measures[0].Total!.Exactly());
    }

    [Fact]
    public void InputsAreChosenBeforeTheDrawsOfTheirTick()
    {
        const string Guess = "input guess : bool = false state coin : 0..2 = 2 next uniform(0..1) hazard right = coin == (if guess then 1 else 0) system S = nil";
        var half = new Rational(1, 2);
        Assert.Equal((half, half), Solve(Guess, slots: 2).Hazards[0].Chance.Exactly());
    }

    [Fact]
    public void AStateThatATickBreaksBelongsToTheNewSlotAndStays()
    {
        var risk = Solve("state x : 0..3 = 0 next x + 2 invariant x <= 3 measure size = x system S = nil", slots: 5);
        Assert.Equal(("invariant", 3), (risk.Hazards[0].Name, risk.Hazards[0].FirstSlot));
        Assert.Equal(new Extremes(0, 4), risk.Measures[0].Overall);
        Assert.Equal((14, 14), risk.Measures[0].Total!.Exactly());
    }

    [Fact]
    public void ACommandThatBreaksAnInvariantEndsTheSlotWithItsOutputsSoFar()
    {
        const string Source = """
            channel before channel after actuator a : bool = false invariant not a
            hazard late = sent(after) hazard quiet = a and not sent(before)
            system S = tick . before! . a!true . after! . nil
            """;
        Assert.Equal([null, 3, 2], Solve(Source, slots: 5).Hazards.Select(hazard => hazard.FirstSlot));
    }

    [Fact]
    public void AnAlarmCountsOnlyFromTheNextSlot()
    {
        const string Source = "state t : 0..5 = 1 next min(5, t + 1) detector d = t == 3 hazard h[i in 3..4] = t == i system S = nil";
        Assert.Equal([(1, 1), (0, 0)], Solve(Source, slots: null).Hazards.Select(hazard => hazard.Unwarned!.Exactly()));
    }

    [Theory]
    [InlineData(Delivery.Forced, 0)]
    [InlineData(Delivery.Offered, 1)]
    public void SeizeSetsAnActuatorOnlyWhereAForgedCommandCouldCome(Delivery delivery, int unwarned)
    {
        // The system reads the valve's position in each slot, and the tank bursts once the valve has been open for two.
        const string Source = """
            actuator open : bool = false sensor position : bool = open channel alarm
            state level : 0..2 = 0 next if open then min(2, level + 1) else level
            hazard burst = level == 2 detector seen = sent(alarm)
            system S = position?x . if x then alarm! . nil else tick . S
            """;
        Assert.Equal((0, unwarned), Solve(Source, slots: 5, "Seize(open, 1, inf)", delivery).Hazards[0].Unwarned!.Exactly());
    }

    [Fact]
    public void ASeizedActuatorKeepsItsValueAfterwardsThoughTheSystemHasStopped()
    {
        var risk = Solve("actuator a : 0..2 = 0 measure m = a system S = nil", slots: 5, "Seize(a, 2, 2)");
        Assert.Equal((0, 8), risk.Measures[0].Total!.Exactly());
    }

    [Fact]
    public void SeizeGetsRoundAnInterlockInWhateverOrderItMust()
    {
        const string Source = "actuator pump : bool = false actuator valve : bool = false invariant valve or not pump hazard flow = pump and valve system S = nil";
        Assert.Equal(1, Solve(Source, slots: 1, "Seize(pump, 1, 1) || Seize(valve, 1, 1)").Hazards[0].FirstSlot);
    }

    [Fact]
    public void TheNewWordsAreStillFreeAsNames()
    {
        const string Source = """
            type measure = 0..1 const hazard = 1 channel detector : measure
            hazard hazard = sent(detector, hazard) measure hazard = hazard detector sent = false
            system S = detector!hazard . nil
            """;
        var risk = Solve(Source, slots: 2);
        Assert.Equal((1, new Extremes(1, 1)), (risk.Hazards[0].FirstSlot, risk.Measures[0].Overall));
    }

    [Fact]
    public void TheDeclarationsChangeNoImpact()
    {
        var source = File.ReadAllText(Repository.Example("engine.dent"));
        var bare = string.Join('\n', source.Split('\n').Where(line => line.Split(' ')[0] is not ("hazard" or "detector" or "measure")));
        Assert.NotEqual(source, bare);
        Assert.Equal(
            ImpactTests.Impact(Model.Parse(bare), "Engine", "DropCommand(10)", new()).Curve,
            ImpactTests.Impact(Model.Parse(source + "hazard faulty = 1 / (temp - temp) > 0"), "Engine", "DropCommand(10)", new()).Curve);
    }

    private static SystemRisk Solve(string source, int? slots, string? attack = null, Delivery delivery = Delivery.Forced) =>
        RiskOf(Model.Parse(source), attack, new() { Horizon = slots, Delivery = delivery }, new RiskOptions { Arithmetic = Arithmetic.Exact }).Subject.Proven;
}
