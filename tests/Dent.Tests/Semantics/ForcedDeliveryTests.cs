using System.Text.Json;
using Dent.Analysis;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Metric;
using Dent.Tests.Reference;
using Dent.Text;
using static Dent.Tests.Analysis.ImpactTests;
using static Dent.Tests.Semantics.RandomModelTests;
using static Dent.Tests.Semantics.Spaces;

namespace Dent.Tests.Semantics;

public class ForcedDeliveryTests
{
    private const int MostStates = 1_000;

    private const string Devices = """
        actuator a : 0..2 = 0
        sensor s : 0..2 = 0
        sensor broken : 0..2 = 7
        channel c : 0..2
        channel out : 0..2
        channel other : 0..2
        observe a = a

        """;

    private static readonly JsonElement[] Expected =
        [.. JsonElement.Parse(File.ReadAllText(Repository.Data("expected-forced.json"))).EnumerateArray()];

    public static TheoryData<int> Rows => [.. Enumerable.Range(0, Expected.Length)];

    [Theory]
    [MemberData(nameof(Rows))]
    public void TheCurveIsTheExpectedOne(int row)
    {
        string Text(string key) => Expected[row].GetProperty(key).GetString()!;
        var path = Repository.Example(Path.GetFileName(Text("model")));
        var constants = Expected[row].GetProperty("set").EnumerateObject()
            .ToDictionary(entry => entry.Name, entry => entry.Value.GetString()!);
        var curve = Expected[row].GetProperty("curve").EnumerateArray().Select(point => point.GetString()).ToList();
        AnalysisOptions options = new() { Delivery = Delivery.Forced, Horizon = curve.Count };

        var impact = Impact(Model.Load(path, constants), Text("system"), Text("attack"), options);

        Assert.Equal(curve, impact.ExactCurve().Select(point => point.ToString()));
    }

    [Fact]
    public void TheRulesGiveTheReferenceSystem()
    {
        var differing = 0;
        ForModels(400, ReductionTests.RacesOrAny, model =>
        {
            if (Reference(model, Delivery.Forced, MostStates) is { } expected)
            {
                var forced = Plain(NetworkOf(model, Delivery.Forced), int.MaxValue)!.Value.System;
                Assert.True(AreEquivalent(expected, forced));
                var offered = Plain(NetworkOf(model, Delivery.Offered), MostStates)?.System;
                differing += offered is not null && !AreEquivalent(offered, forced) ? 1 : 0;
            }
        });
        Assert.True(differing >= 100, $"The delivery mattered in only {differing} models.");
    }

    [Fact]
    public void OfferedRacesGiveTheReferenceSystemToo() => ForModels(100, RandomModels.Races, model =>
    {
        if (Reference(model, Delivery.Offered, MostStates) is { } expected)
        {
            Assert.True(AreEquivalent(expected, Plain(NetworkOf(model, Delivery.Offered), int.MaxValue)!.Value.System));
        }
    });

    [Fact]
    public void TheCurveAgreesWithTheReferenceRulesAndMetric() => ForModels(80, ReductionTests.RacesOrAny, model =>
    {
        if (Reference(model, Delivery.Forced, 40) is { } system)
        {
            var impact = Impact(model, "Sys", "Attack", new() { Delivery = Delivery.Forced, Horizon = 4 });
            Assert.Equal(new ReferenceMetric(system).Curve(4), impact.ExactCurve());
        }
    });

    [Fact]
    public void TheHonestSystemIsTheSameUnderBoth() => ForModels(100, RandomModels.Races, model =>
    {
        TransitionSystem? Honest(Delivery delivery) =>
            Plain(NetworkOf(model, delivery) with { Starts = [new(0, IsAttacked: false)] }, MostStates)?.System;
        if (Honest(Delivery.Offered) is { } offered)
        {
            Assert.Equal(RandomSystems.Describe(offered), RandomSystems.Describe(Honest(Delivery.Forced)!));
        }
    });

    /// <summary>
    /// Each row lists all that can be seen of slot 1: the visible actions in order, and then the actuator.
    /// </summary>
    [Theory]

    // A fake is taken, a command is stolen, and a forged command stands.
    [InlineData("s?x . a!x . nil", "Spoof(s, 1, 1, 1)", "a=0, a=1", "a=1")]
    [InlineData("a!1 . nil", "Drop(a, 1, 1)", "a=0, a=1", "a=0")]
    [InlineData("a!1 . nil", "Forge(a, 2, 1, 1)", "a=1, a=2", "a=2")]

    // One process of the attack does not swallow what another forges.
    [InlineData("a!1 . nil", "Drop(a, 1, 1) || Forge(a, 2, 1, 1)", "a=1, a=2", "a=2")]
    [InlineData("(c!1 . nil || c?x . a!x . nil) \\ { c }", "Drop(c, 1, 1) || Forge(c, 2, 1, 1)", "a=1, a=2", "a=2")]

    // They do meet on a channel that the system does not use, and on one that they hide for themselves.
    [InlineData("s?x . a!x . nil", "other!2 . nil || other?y . s!y . nil", null, "a=2")]
    [InlineData("(s?x . a!x . c!x . nil) \\ { c }", "(c!2 . nil || c?y . s!y . nil) \\ { c }", "a=0, a=2", "a=2")]

    // A reading that is offered after a command comes too late, unless the two run side by side.
    [InlineData("s?x . [ out!x . nil ] nil", "a!2 . [ s!1 . nil ] nil", null, "a=2, out!0 a=2")]
    [InlineData("s?x . [ out!x . nil ] nil", "a!2 . nil || [ s!1 . nil ] nil", null, "a=2, out!1 a=2")]

    // A visible action after the forged command lets the system write again.
    [InlineData("out!0 . a!1 . nil", "Forge(a, 2, 1, 1)", null, "a=2, out!0 a=1, out!0 a=2")]

    // Of two readers, one is fooled.
    [InlineData("(s?x . c!x . nil || s?y . c?z . a!(y + z) . nil) \\ { c }", "Spoof(s, 1, 1, 1)", "a=0, a=1", "a=1")]

    // AnyValue stays a choice, also beside an attack that is forced.
    [InlineData("s?x . a!x . nil", "AnyValue(s, 1, 1)", "a=0, a=1, a=2", "a=0, a=1, a=2")]
    [InlineData("a!1 . nil", "AnyValue(a, 1, 1)", "a=0, a=1, a=2", "a=0, a=1, a=2")]
    [InlineData("s?x . a!x . nil", "AnyValue(s, 1, 1) || Spoof(s, 1, 1, 1)", "a=0, a=1, a=2", "a=0, a=1, a=2")]
    public void TheFirstSlotEndsAsTheRulesSay(string system, string attack, string? offered, string forced)
    {
        var model = Model.Parse($"{Devices} system Sys = {system} attack Attack = {attack}");

        Assert.Equal(forced, FirstSlots(model, Delivery.Forced));
        Assert.Equal(offered, offered is null ? null : FirstSlots(model, Delivery.Offered));
    }

    [Fact]
    public void AFaultInAStepThatIsHeldBackIsNoError()
    {
        var model = Model.Parse($"{Devices} system Sys = broken?x . a!x . nil attack Attack = Spoof(broken, 1, 1, 1)");
        Assert.Equal("a=1", FirstSlots(model, Delivery.Forced));

        // The honest system still takes that step.
        Assert.Throws<InvalidInputException>(() =>
            Impact(model, "Sys", "Attack", new() { Delivery = Delivery.Forced }));
    }

    [Theory]
    [InlineData(Delivery.Offered, 1)]
    [InlineData(Delivery.Forced, 0)]
    public void ASlowRampTripsTheDetectorOnlyIfItMaySkipAFake(Delivery delivery, int impact)
    {
        Dictionary<string, string> alarmOnly = new() { ["seeHarm"] = "false" };
        var model = Model.Load(Repository.Example("drifting-gauge.dent"), alarmOnly);
        AnalysisOptions options = new() { Delivery = delivery, Horizon = delivery == Delivery.Forced ? 40 : 5 };
        Assert.Equal((Rational)impact, Impact(model, null, "Ramp(lit, -0.5, 1, inf)", options).ExactCurve()[^1]);
    }

    [Theory]
    [InlineData(Delivery.Offered, 0)]
    [InlineData(Delivery.Forced, 1)]
    public void AnAttackThatAlwaysWinsTakesAwayTheSystemsOwnRace(Delivery delivery, int impact)
    {
        var model = Model.Parse($"{Devices} system Sys = (c!0 . nil || c!1 . nil || c?x . out!x . nil) \\ {{ c }}");
        Assert.Equal(impact, Impact(model, "Sys", "Forge(c, 0, 1, 1)", new() { Delivery = delivery }).Value.Exactly());
    }

    [Fact]
    public void ADeliveryThatDoesNotExistIsRefused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new AnalysisOptions { Delivery = (Delivery)2 });

    private static TransitionSystem? Reference(Model model, Delivery delivery, int mostStates)
    {
        var (system, attack) = (model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition);
        return ReferenceSemantics.Build(model.Bound, system, attack, hideEnvironment: false, mostStates, delivery);
    }

    private static string FirstSlots(Model model, Delivery delivery)
    {
        var attacked = NetworkOf(model, delivery) with { Starts = [new(0, IsAttacked: true)] };
        var system = Plain(attacked, MostStates)!.Value.System;
        IEnumerable<string> From(int state) => system.Moves(state).ToArray().SelectMany(After);
        IEnumerable<string> After(Move move) => system.LabelNames[move.Label] switch
        {
            var tick when system.IsTimed(move.Label) => [tick["tick(".Length..^1]],
            Labels.TauName => From(move.Target),
            var action => From(move.Target).Select(rest => $"{action} {rest}"),
        };
        return string.Join(", ", From(system.Initials[0]).Distinct().Order(StringComparer.Ordinal));
    }
}
