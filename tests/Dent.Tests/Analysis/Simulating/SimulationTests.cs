using Dent.Analysis;
using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Systems;
using Dent.Tests.Reference;
using Dent.Tests.Semantics;

namespace Dent.Tests.Analysis.Simulating;

public class SimulationTests
{
    private const string Plant = """
        sensor s : 0..99 = 1
        actuator a : 0..2 = 0
        channel c : 0..1
        channel ask : bool
        channel out : 0..99
        process Sense = s?x . out!x . tick . Sense
        process Act = a!1 . tick . Act
        process Talk = c!1 . tick . Talk
        process Hear = c?x . tick . Hear
        process Serve = [ ask?x . tick . Serve ] Serve
        system Sys = (Sense || Act || Talk || Hear || Serve) \ { c }
        """;

    [Fact]
    public void ManyRandomVariablesAreDrawnOneByOne()
    {
        using var workspace = new Cli.Workspace();
        var result = workspace.DentWithInput("state x[i in 1..60] : bool = false next uniform(bool) system S = nil", "simulate", "-", "--slots", "2", "--seed", "1", "--json");
        var drawn = System.Text.Json.JsonElement.Parse(result.Output).GetProperty("slots")[1].GetProperty("state").EnumerateObject();
        Assert.InRange(drawn.Count(variable => variable.Value.GetString() == "true"), 15, 45);
    }

    [Fact]
    public void EveryRunIsARunOfTheReferenceSystem()
    {
        var replayed = 0;
        RandomModelTests.ForModels(60, RandomModelTests.Any, model =>
        {
            if (ReferenceSemantics.Build(model.Bound, model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition, false, 400) is { } system)
            {
                for (var seed = 0UL; seed < 4; seed++, replayed++)
                {
                    Replay(Simulate(model, null, new(8, seed)), system, initial: 0);
                    Replay(Simulate(model, "Attack", new(8, seed)), system, initial: 1);
                    Replay(Simulate(model, "Attack", new(8, seed, AttackFirst: true)), system, initial: 1);
                }
            }
        });
        Assert.True(replayed > 100, $"Only {replayed} seeds were replayed.");
    }

    [Fact]
    public void EveryForcedRunIsARunOfTheReferenceSystem()
    {
        var replayed = 0;
        RandomModelTests.ForModels(150, ReductionTests.RacesOrAny, model =>
        {
            var (system, attack) = (model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition);
            if (ReferenceSemantics.Build(model.Bound, system, attack, false, 400, Delivery.Forced) is { } reference)
            {
                for (var seed = 0UL; seed < 6; seed++, replayed++)
                {
                    Replay(Simulate(model, "Attack", new(6, seed), Delivery.Forced), reference, initial: 1);
                }
            }
        });
        Assert.True(replayed > 400, $"Only {replayed} seeds were replayed.");
    }

    /// <summary>Each row lists every order of events that a slot may have, and all of them must come up.</summary>
    [Theory]
    [InlineData("s?x . nil || a!1 . nil", "Bias(s, 2, 1, inf)", "s=1 s=3 a=1")]
    [InlineData("s?x . nil || a!1 . nil", "Forge(a, 2, 1, inf)", "a=1 s=1 a=2, s=1 a=1 a=2")]
    [InlineData("a!1 . nil", "Drop(a, 1, inf) || Forge(a, 2, 1, inf)", "a=1 a=2")]
    [InlineData("out!0 . a!1 . nil", "Forge(a, 2, 1, inf)", "a=2 out=0 a=1, out=0 a=1 a=2")]
    [InlineData("s?x . nil || a!1 . nil", "Spoof(s, 7, 1, inf) || AnyValue(a, 1, inf)",
        "a=0 s=7, a=2 s=7, s=7 a=0, s=7 a=1, s=7 a=2")]
    public void AForcedRunTakesEveryOrderThatTheRulesAllow(string system, string attack, string expected)
    {
        var model = Model.Parse($"sensor s : 0..9 = 1 actuator a : 0..2 = 0 channel out : 0..1 system Sys = {system}");
        var orders = Enumerable.Range(0, 200)
            .Select(seed => Simulate(model, attack, new(1, (ulong)seed), Delivery.Forced).Slots[0].Events)
            .Select(events => string.Join(' ', events.Select(each => $"{each.Port.Name}={each.Value}")));
        Assert.Equal(expected, string.Join(", ", orders.Distinct().Order(StringComparer.Ordinal)));
    }

    [Theory]
    [InlineData("Spoof(s, 7, 1, inf)", "Fake Reading s 7")]
    [InlineData("Bias(s, 2, 1, inf)", "Fake Reading s 3, Spied Reading s 1")]
    [InlineData("Drop(a, 1, inf)", "Stolen Command a 1")]
    [InlineData("Forge(a, 2, 1, inf)", "Forged Command a 2")]
    [InlineData("AnyValue(a, 1, inf)", "Altered Command a 0, Altered Command a 2")]
    [InlineData("Drop(c, 1, inf)", "Stolen Message c 1")]
    [InlineData("Forge(c, 0, 1, inf)", "Forged Message c 0")]
    [InlineData("AnyValue(c, 1, inf)", "Altered Message c 0")]
    [InlineData("(c!0 . nil || c?x . nil) \\ { c }", "Relayed Message c 0")]
    public void TheAttacksPartIsMarked(string attack, string expected) => Assert.Equal(expected, string.Join(", ", Events(attack, attackFirst: true)
        .Where(each => each.Interference != Interference.None).Select(each => $"{each.Interference} {each.Kind} {each.Port.Name} {each.Value}").Distinct().Order(StringComparer.Ordinal)));

    [Theory]
    [InlineData("Spoof(s, 7, 1, inf)", false, 170, 230)]
    [InlineData("AnyValue(s, 1, inf)", false, 170, 230)]
    [InlineData("Spoof(s, 7, 1, inf)", true, 400, 400)]
    public void AFakeIsTakenHalfTheTimeUnlessTheAttackGoesFirst(string attack, bool attackFirst, int least, int most) =>
        Assert.InRange(Events(attack, attackFirst).Count(each => each.Interference == Interference.Fake), least, most);

    [Fact]
    public void NoOutputIsLostToATickAndTheSurroundingsSendHalfTheTime()
    {
        var events = Events(null, attackFirst: false);
        Assert.Equal(400, events.Count(each => each.Kind == EventKind.Output));
        Assert.InRange(events.Count(each => each.Kind == EventKind.Input), 170, 230);
    }

    [Fact]
    public void AThousandRoomsAreEachReadAndHeard() => Assert.All(
        Simulate(ImpactTests.Surveillance(("rooms", "1000")), null, new(2, 1)).Slots,
        slot => Assert.Equal((1000, 1000), (slot.Events.Count(each => each.Kind == EventKind.Reading), slot.Events.Count(each => each.Kind == EventKind.Message))));

    private static List<SimulatedEvent> Events(string? attack, bool attackFirst) => [.. Simulate(Model.Parse(Plant), attack, new(400, 1, attackFirst)).Slots.SelectMany(slot => slot.Events)];

    private static Simulation Simulate(
        Model model, string? attack, SimulationPlan plan, Delivery delivery = Delivery.Offered) =>
        SimulationAnalysis.Run(
            model.Bound, model.ChooseSystem("Sys"), attack is null ? null : model.ChooseAttack(attack), plan,
            new() { Delivery = delivery }, null, TestContext.Current.CancellationToken);

    /// <summary>Follows the run's labels, each tau included, through all the states that they can lead to.</summary>
    private static void Replay(Simulation run, TransitionSystem system, int initial)
    {
        Assert.Equal((null, null), (run.Fault, run.StoppedBy));
        HashSet<int> states = [system.Distributions[system.Initials[initial]].State(0)];
        foreach (var (index, slot) in run.Slots.Index())
        {
            if (index > 0)
            {
                var shown = slot.World.Where(entry => entry.Port.Kind == DeviceKind.Input).Select(entry => (entry.Port.Name, entry.Value)).Concat(run.Slots[index - 1].Observations);
                var parts = string.Join(", ", shown.Select(part => $"{part.Name}={part.Value}"));
                Follow(label => label == (parts.Length == 0 ? "tick" : $"tick({parts})"));
            }

            foreach (var each in slot.Events)
            {
                Follow(label => label == each.Kind switch { EventKind.Output => $"{each.Port.Name}!{each.Value}", EventKind.Input => $"{each.Port.Name}?{each.Value}", _ => "tau" });
            }
        }

        if (run.Deadlock > run.Slots.Count && run.Slots.Count > 0)
        {
            Follow(label => label.StartsWith("tick", StringComparison.Ordinal));
        }

        Assert.Contains(states, state => run.Deadlock is null ? system.Moves(state).ToArray().Any(move => system.IsTimed(move.Label)) : system.Moves(state).IsEmpty);

        void Follow(Func<string, bool> matches)
        {
            states = [.. states.SelectMany(state => system.Moves(state).ToArray()).Where(move => matches(system.LabelNames[move.Label]))
                .SelectMany(move => system.Target(move).ToArray()).Select(outcome => outcome.State)];
            Assert.NotEmpty(states);
        }
    }
}
