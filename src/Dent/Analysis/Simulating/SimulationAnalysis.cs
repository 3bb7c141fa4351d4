using Dent.Binding;
using Dent.Control;

namespace Dent.Analysis.Simulating;

/// <summary>Which run to make. With <paramref name="AttackFirst"/>, the attack acts whenever it can.</summary>
internal sealed record SimulationPlan(int Slots, ulong Seed, bool AttackFirst = false)
{
    /// <summary>Whether reals are given to six digits, and not with all that they need to be read back.</summary>
    public bool IsBrief { get; init; }
}

/// <summary>One seeded random run of a system, alone or under attack, with no reductions and the whole world.</summary>
internal static class SimulationAnalysis
{
    /// <summary>A fault or a limit on the way does not throw: the result then holds the run so far.</summary>
    /// <exception cref="Text.InvalidInputException">The model has a fault before its first step.</exception>
    public static Simulation Run(
        BoundModel model, ProcessExpression system, ProcessExpression? attack, SimulationPlan plan, AnalysisOptions options, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        // Nothing here reads a tick's label, and one with the inputs in it would be kept for every slot.
        var run = new ModelRun(model, options with { HideEnvironment = true }, options.NewBudget(progress, cancellation), isForSampler: true);
        run.Tables.Unfolder.AllowsLongDelays = true;
        var network = run.Attacked(system, attack);
        var walker = ModelRun.Guard<IWalk>(
            () => model.Continuity is null ? new GriddedWalk(network, plan) : new ContinuousWalk(network, attack, plan));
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
    private static void AddSlot(IWalk walker, List<SimulatedSlot> slots)
    {
        List<SimulatedEvent> events = [];
        slots.Add(new(walker.World(), events, []));
        walker.PlaySlot(events);
        if (!walker.IsDead)
        {
            slots[^1] = slots[^1] with { Observations = walker.Observations() };
        }
    }
}
