using Dent.Analysis;
using Dent.Analysis.Explaining;
using Dent.Metric;
using Dent.Numerics;
using Dent.Tests.Metric;
using Dent.Tests.Reference;
using static Dent.Tests.Analysis.ImpactTests;
using static Dent.Tests.Semantics.RandomModelTests;

namespace Dent.Tests.Analysis.Explaining;

public class ExplainTests
{
    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(false, 3)]
    public void EachRunOfARandomModelReplaysOnTheReferenceSystem(bool hidden, int? horizon)
    {
        var replayed = 0;
        ForModels(90, Any, model => replayed += TryReplay(model, "Sys", "Attack", new() { HideEnvironment = hidden, Horizon = horizon }, 500) ? 1 : 0);
        Assert.True(replayed > 30, $"Only {replayed} runs were replayed.");
    }

    [Theory]
    [InlineData(Delivery.Offered, null)]
    [InlineData(Delivery.Forced, null)]
    [InlineData(Delivery.Forced, 3)]
    public void EachRunOfAModelWithRacesReplays(Delivery delivery, int? horizon)
    {
        var replayed = 0;
        AnalysisOptions options = new() { Delivery = delivery, Horizon = horizon };
        ForModels(90, Generators.RandomModels.Races, model =>
            replayed += TryReplay(model, "Sys", "Attack", options, 300) ? 1 : 0);
        Assert.True(replayed > 25, $"Only {replayed} runs were replayed.");
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    [InlineData(8)]
    public void EachRunReplaysWhenEveryFastPathIsTaken(int? horizon)
    {
        var handicapped = 0;
        AnalysisOptions options = new() { Horizon = horizon, Tuning = MetricChecks.Hasty };
        ForModels(90, Dent.Tests.Semantics.ReductionTests.RacesOrAny, model =>
        {
            if (TryReplay(model, "Sys", "Attack", options, 300))
            {
                var stages = Explain(model, "Sys", "Attack", options).Impact.Statistics.Select(stage => stage.Stage);
                var games = stages.Where(stage => stage.StartsWith("pairs", StringComparison.Ordinal)).ToList();
                handicapped += games is [.., "pairs, from above", "pairs, from below"] ? 1 : 0;
            }
        });
        Assert.True(handicapped > 5, $"Only {handicapped} runs came from a handicapped game.");
    }

    [Theory]
    [InlineData(Delivery.Offered, null, false)]
    [InlineData(Delivery.Forced, null, true)]
    [InlineData(Delivery.Offered, 3, true)]
    public void EachStatementAboutAFragilePlantIsTrue(Delivery delivery, int? horizon, bool isHasty)
    {
        List<Witness> runs = [];
        AnalysisOptions options = new() { Delivery = delivery, Horizon = horizon, Tuning = isHasty ? MetricChecks.Hasty : Tuning.Default };
        ForModels(100, Generators.FragilePlants.Any, model => TryReplay(model, "Sys", "Attack", options, 1500, runs.Add));
        Assert.True(runs.Count(run => run.Shares.Count > 1) > 10, "Too few had several kinds of mismatch.");
        Assert.Superset(
            new HashSet<MismatchForm> { MismatchForm.Deadlock, MismatchForm.Observation, MismatchForm.Value, MismatchForm.Extra },
            runs.SelectMany(run => run.Shares).Select(share => share.Kind.Form).ToHashSet());
        Assert.Equal(horizon is null ? 3 : 2, runs.Select(run => run.Deadlock.Risk).Distinct().Count());
    }

    [Fact]
    public void ARunDoesNotEndInAStateThatWasMerelyNotExplored()
    {
        // The impact is 1 in slot 2, so exploring stops early. The plays that show it toss a coin, so one that
        // idles until the explored states end would seem likelier.
        var model = Model.Parse("""
            input busy : bool = false
            state t : 0..20 = 0 next min(20, t + 1)
            sensor isBusy : bool = busy
            sensor clock : 0..20 = t
            sensor coin : 0..1 = uniform(0..1)
            sensor s : 0..20 = t
            channel o : 0..20
            process Idle = clock?n . o!n . tick . Idle
            system Sys = tick . isBusy?b . if b then coin?r . o!r . s?v . o!v . nil else Idle
            attack Late = tick^18 . s!0 . nil
            attack Lie = tick . [ s!7 . Late ] Late
            """);
        var expected = Explain(model, "Sys", "Lie", new() { Horizon = 15, Tuning = Tuning.Plain }).Run!;
        var stoppedEarly = 0;
        for (var effort = 10; effort < 80; effort++)
        {
            AnalysisOptions options = new() { Horizon = 15, Tuning = new() { FirstEffort = effort } };
            var (impact, _, run) = Explain(model, "Sys", "Lie", options);
            Assert.Equal((2, expected.Probability), (run!.Mismatch.Slot, run.Probability));
            stoppedEarly += impact.Statistics.Any(stage => stage.Stage == "explore, so far") ? 1 : 0;
        }

        Assert.True(stoppedEarly > 0, "Exploring never paused.");
    }

    [Fact]
    public void ATrueReadingThatNoProcessCanTakeMayHaveAFault()
    {
        var model = Model.Parse("""
            actuator a : 0..1 = 0
            state x : 0..9 = 0 next 9 * a
            sensor s : 0..1 = x
            observe x = x == 9 and a == 0
            system Sys = s?v . a!v . tick . s?w . a!w . nil
            """);
        var run = Explain(model, "Sys", "s!1 . tick . s!0 . nil", new() { Delivery = Delivery.Forced }).Run!;
        Assert.EndsWith("(a true reading would be an error)", run.Slots[1].Attacked.Events[0].Text);
    }

    [Theory]
    [InlineData("surveillance.dent", "Sys", "FalsePositives(1, 2, 4)")]
    [InlineData("surveillance.dent", "Sys", "ForgeReport(1, 2) || AnyValue(s[2], 3, 3)")]
    [InlineData("engine.dent", "Engine", "DropCommand(9)")]
    [InlineData("early-deadlock.dent", "Whole", "Once")]
    public void EachExamplesRunReplays(string file, string system, string attack) =>
        Assert.True(TryReplay(file.StartsWith('s') ? Surveillance(("rooms", "2")) : Model.Load(Repository.Example(file)), system, attack, new(), 200_000));

    [Theory]
    [InlineData("FalsePositives(1, 2, 4)", true, false)]
    [InlineData("FalseNegatives(1, 2, 4)", false, true)]
    public void ARunIsFoundThroughComposedPartsAndSaysWhatIsHarmed(string attack, bool integrity, bool availability)
    {
        var explanation = Explain(Surveillance(("rooms", "5")), "Sys", attack);
        Assert.Contains(explanation.Impact.Statistics, stage => stage.Stage == "compose");
        var mismatch = explanation.Run!.Mismatch;
        Assert.Equal((2, "alarm!on", integrity, availability), (mismatch.Slot, mismatch.Label, mismatch.HarmsIntegrity, mismatch.HarmsAvailability));
        Assert.Equal((4, null, DeadlockRisk.Impossible), (explanation.Activity?.LastSlot, explanation.StealthSlots, explanation.Run.Deadlock.Risk));
    }

    [Fact]
    public void TheEnginesStolenCommandIsStealthyAndEndsInDeadlock()
    {
        var explanation = Explain(Model.Load(Repository.Example("engine.dent")), "Engine", "DropCommand(10)");
        Assert.Equal((10, 4, DeadlockRisk.Certain), (explanation.Activity?.LastSlot, explanation.StealthSlots, explanation.Run?.Deadlock.Risk));
        Assert.Contains(explanation.Run!.Slots[9].Attacked.Events, step => step is { InvolvesAttack: true, Text: "DropCommand(10) steals Ctrl's command to set cool to on" });
    }

    [Fact]
    public void ADelayedAlarmIsTheWholeImpact()
    {
        var explanation = Explain(Model.Load(Repository.Example("delayed-alarm.dent")), "Whole", "Once");
        Assert.Equal((new Rational(9, 10), 4, "siren!", 3), (explanation.Run?.Probability, explanation.Run?.Mismatch.Slot, explanation.Run?.Mismatch.Label, explanation.StealthSlots));
    }

    [Fact]
    public void AnOutputIsNotLeftWaitingWhenItNeedNotBe()
    {
        var model = Model.Parse("state t : 0..9 = 0 next min(9, t + 1) sensor s : 0..9 = t channel o : 0..9 system Echo = s?x . o!x . tick . Echo");
        Assert.Equal(["o!0", "o!1", "o!3"], Explain(model, "Echo", "Bias(s, 1, 3, 3)").Run!.Slots.Select(slot => slot.Attacked.Events[^1].Label));
    }

    [Fact]
    public void ADeadlockNamesTheInvariantAndTheValues()
    {
        var model = Model.Parse("actuator a : bool = false state x : 0..1 = 0 next if a then x + 1 else x\ninvariant x < 2 system Idle = nil");
        var run = Explain(model, "Idle", "Forge(a, true, 1, 1)").Run!;
        Assert.Equal(("the invariant on line 2 is broken by x = 2", new DeadlockOutlook(DeadlockRisk.Certain, 3)), (run.Slots[^1].Attacked.Breach, run.Deadlock));
    }

    [Fact]
    public void APeriodicAttackHasNoLastSlot()
    {
        var activity = Explain(Surveillance(), "Ctrl(1)", "Pulse(s[1], presence, 3, 2, inf)").Activity!;
        Assert.Null(activity.LastSlot);
        Assert.Equal([2, 5, 8, 11, 14], Enumerable.Range(1, 15).Where(activity.IsActive));
    }

    private static Explanation Explain(Model model, string system, string attack, AnalysisOptions? options = null) =>
        ExplainAnalysis.Run(model.Bound, model.ChooseSystem(system), model.ChooseAttack(attack), options ?? new(), null, TestContext.Current.CancellationToken);

    private static bool TryReplay(Model model, string system, string attack, AnalysisOptions options, int mostStates, Action<Witness>? seen = null)
    {
        var reference = ReferenceSemantics.Build(
            model.Bound, model.ChooseSystem(system).Definition, model.ChooseAttack(attack).Definition,
            options.HideEnvironment, mostStates, options.Delivery);
        if (reference is null)
        {
            return false;
        }

        var (impact, _, run) = Explain(model, system, attack, options);
        Assert.Equal(Impact(model, system, attack, options).Value, impact.Value);
        Assert.Equal(impact.Verdict == Verdict.Vulnerable, run is not null);
        if (run is null)
        {
            return false;
        }

        Assert.InRange(run.Mismatch.Slot, impact.Window!.From, options.Horizon ?? int.MaxValue);
        Assert.True(run.Probability <= impact.Curve.Skip(run.Mismatch.Slot - 1).FirstOrDefault(impact.Value).Upper);
        new StatementChecker(reference, impact, run).CheckAll();
        seen?.Invoke(run);
        return true;
    }
}
