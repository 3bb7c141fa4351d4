using Dent.Binding;
using Dent.Control;

namespace Dent.Analysis.Simulating;

/// <summary>Which run to make. With <paramref name="AttackFirst"/>, the attack acts whenever it can.</summary>
internal sealed record SimulationPlan(int Slots, ulong Seed, bool AttackFirst = false);

/// <summary>One seeded random run of a system, alone or under attack, with no reductions and the whole world.</summary>
internal static class SimulationAnalysis
{
    /// <summary>A fault or a limit on the way does not throw: the result then holds the run so far.</summary>
    /// <exception cref="Text.InvalidInputException">The model has a fault before its first step.</exception>
    public static Simulation Run(
        BoundModel model, ProcessExpression system, ProcessExpression? attack, SimulationPlan plan, AnalysisOptions options, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        // Nothing here reads a tick's label, and one with the inputs in it would be kept for every slot.
        var run = new ModelRun(model, options with { HideEnvironment = true }, progress, cancellation);
        run.Tables.Unfolder.AllowsLongDelays = true;
        var network = run.Attacked(system, attack);
        var walker = ModelRun.Guard(() => new RandomWalker(network, plan.Seed, plan.AttackFirst));
        List<SimulatedSlot> slots = [];
        var simulation = new Simulation(slots) { Warnings = attack is null ? [] : ModelRun.Guard(() => Caveats.OfAttack(network, system, attack)) };
        try
        {
            while (!walker.IsDead)
            {
                run.Budget.Report("Simulating", slots.Count, "slots");
                AddSlot(walker, slots);
                if (walker.IsDead || slots.Count == plan.Slots)
                {
                    return simulation with { Deadlock = walker.IsDead ? slots.Count : null, Breach = walker.Breach };
                }

                walker.Tick();
            }

            return simulation with { Deadlock = slots.Count + 1, Breach = walker.Breach };
        }
        catch (EvaluationException fault)
        {
            return simulation with { Fault = fault.Diagnostic };
        }
        catch (OutOfBudgetException exhausted)
        {
            return simulation with { StoppedBy = exhausted.Message };
        }
    }

    /// <summary>The slot is listed before it is filled, so that a fault leaves what came before it.</summary>
    private static void AddSlot(RandomWalker walker, List<SimulatedSlot> slots)
    {
        var (world, chronicler) = (walker.Stepper.Layout.World, new Chronicler(walker.Stepper));
        List<SimulatedEvent> events = [];
        slots.Add(new(chronicler.WorldOf(walker.State), events, []));
        while (walker.TakeStep() is var (step, value))
        {
            events.AddRange(chronicler.EventsOf(step, value));
        }

        if (!walker.IsDead)
        {
            slots[^1] = slots[^1] with
            {
                Observations = [.. world.Observations.Select((formula, i) => (world.Observed(i).Name, world.FormatObserved(i, formula.In(walker.State)[0].Index)))],
            };
        }
    }
}
