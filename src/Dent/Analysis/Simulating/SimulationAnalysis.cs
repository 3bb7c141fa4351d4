using Dent.Binding;
using Dent.Control;
using Dent.Text;

namespace Dent.Analysis.Simulating;

/// <summary>Which run to make. With <paramref name="AttackFirst"/>, the attack acts whenever it can.</summary>
internal sealed record SimulationPlan(int Slots, ulong Seed, bool AttackFirst = false)
{
    /// <summary>Whether reals are given to six digits, and not with all that they need to be read back.</summary>
    public bool IsBrief { get; init; }

    /// <summary>
    /// How many entries the caches of the rules may gain before they are emptied. No run depends on it.
    /// </summary>
    public int MostCached { get; init; } = CacheTrimmer.UsualEntries;
}

/// <summary>One seeded random run of a system, alone or under attack, with no reductions and the whole world.</summary>
internal sealed class SimulationAnalysis
{
    private readonly SimulationPlan plan;
    private readonly Budget budget;
    private readonly IWalk walker;
    private readonly IReadOnlyList<Diagnostic> warnings;
    private int length;

    /// <summary>Goes to the start of the run.</summary>
    /// <exception cref="InvalidInputException">The model has a fault before its first step.</exception>
    public SimulationAnalysis(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression? attack,
        SimulationPlan plan,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        this.plan = plan;
        budget = options.NewBudget(progress, cancellation);

        // Nothing here reads a tick's label, and one with the inputs in it would be made anew for most slots.
        var run = new ModelRun(model, options with { HideEnvironment = true }, budget, isForSampler: true);
        run.Tables.Unfolder.AllowsLongDelays = true;
        var network = run.NetworkOf(system, attack);
        walker = ModelRun.Guard<IWalk>(() =>
            model.Continuity is null ? new GriddedWalk(network, plan) : new ContinuousWalk(network, attack, plan));
        warnings = attack is null ? [] : ModelRun.Guard(() => Caveats.OfAttack(network, system, attack));
    }

    /// <summary>The whole run, with all its slots kept.</summary>
    /// <exception cref="InvalidInputException">The model has a fault before its first step.</exception>
    public static Simulation Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression? attack,
        SimulationPlan plan,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        List<SimulatedSlot> slots = [];
        var analysis = new SimulationAnalysis(model, system, attack, plan, options, progress, cancellation);
        return analysis.Play(slots.Add) with { Slots = slots };
    }

    /// <summary>
    /// Hands over each slot as it ends, and keeps none. A fault or a limit on the way does not throw, and the result
    /// then says so. Call it once.
    /// </summary>
    public Simulation Play(Action<SimulatedSlot> show)
    {
        using var enforced = budget.Deadline.Enforce();
        try
        {
            while (!walker.IsDead)
            {
                PlaySlot(show);
                if (walker.IsDead || length == plan.Slots)
                {
                    return SoFar() with { Deadlock = walker.IsDead ? length : null, Breach = walker.Breach };
                }

                budget.Report("Simulating", length, "slots");
                walker.Tick();
            }

            return SoFar() with { Deadlock = length + 1, Breach = walker.Breach };
        }
        catch (EvaluationException fault)
        {
            return SoFar() with { Fault = fault.Diagnostic };
        }
        catch (OutOfBudgetException exhausted)
        {
            return SoFar() with { StoppedBy = exhausted.Message };
        }
    }

    private Simulation SoFar() => new([]) { Length = length, Warnings = warnings };

    private void PlaySlot(Action<SimulatedSlot> show)
    {
        List<SimulatedEvent> events = [];
        var slot = new SimulatedSlot(walker.World(), events, []);
        length++;
        try
        {
            walker.PlaySlot(events);
            slot = walker.IsDead ? slot : slot with { Observations = walker.Observations() };
        }
        catch (Exception fault) when (fault is EvaluationException or OutOfBudgetException)
        {
            // What came before it in the slot is still shown.
            show(slot);
            throw;
        }

        show(slot);
    }
}
