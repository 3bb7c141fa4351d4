using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Metric;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Text;

namespace Dent.Analysis.Explaining;

/// <summary>How an attack shows itself.</summary>
/// <param name="Impact">The result of <see cref="ImpactAnalysis"/>.</param>
/// <param name="Activity">When the attack can act, or null if that could not be worked out.</param>
/// <param name="Run">Null if the system is tolerant, or a limit stopped the analysis.</param>
internal sealed record Explanation(Measurement Impact, AttackActivity? Activity, Witness? Run)
{
    /// <summary>How many slots after the attack's last the window opens, if it opens after it.</summary>
    public int? StealthSlots => Impact.Window?.From - Activity?.LastSlot is > 0 and var lead ? lead : null;
}

/// <summary>How an impact divides, and the likeliest run of its largest kind.</summary>
/// <param name="Shares">The largest first.</param>
/// <param name="Slots">Both systems, from slot 1 to the slot of the mismatch.</param>
/// <param name="Mismatch">How it ends.</param>
/// <param name="Probability">
/// The share of the impact that comes from this run, and from those that differ from it only in what does not matter.
/// </param>
/// <param name="Deadlock">Whether the attacked system comes to a halt, in the run or after it.</param>
internal sealed record Witness(
    IReadOnlyList<MismatchShare> Shares,
    IReadOnlyList<RunSlot> Slots,
    Mismatch Mismatch,
    Rational Probability,
    DeadlockOutlook Deadlock);

internal sealed record RunSlot(int Slot, SlotSide Honest, SlotSide Attacked);

/// <summary>One system in one slot.</summary>
/// <param name="World">
/// The inputs, state variables and actuators as the slot begins, each with its value's position.
/// </param>
/// <param name="Events">What happens, in order.</param>
/// <param name="Observed">The observations as the slot ends, if the run gets that far.</param>
/// <param name="TickLabel">The label of the tick that ends the slot, if the run gets that far.</param>
/// <param name="Breach">If it is deadlocked by the end of the events, which invariant is broken and how.</param>
internal sealed record SlotSide(
    IReadOnlyList<(Port Port, int Value)> World,
    IReadOnlyList<RunEvent> Events,
    IReadOnlyList<(string Name, string Value)> Observed,
    string? TickLabel,
    string? Breach)
{
    public IReadOnlyList<(string Name, string Value)> Inputs => Named(DeviceKind.Input);

    /// <summary>The state variables, and then the actuators.</summary>
    public IReadOnlyList<(string Name, string Value)> State =>
        [.. Named(DeviceKind.State), .. Named(DeviceKind.Actuator)];

    private List<(string Name, string Value)> Named(DeviceKind kind) =>
        [.. World.Where(each => each.Port.Kind == kind).Select(each => (each.Port.Name, each.Port.Format(each.Value)))];
}

/// <param name="Text">The step in the model's own names.</param>
/// <param name="Label">Its label in the transition system.</param>
/// <param name="Place">Where it is written, unless that is in the attack library.</param>
/// <param name="InvolvesAttack">Whether the attack takes part.</param>
/// <param name="Facts">The same step, for a table. A seizure may set several actuators.</param>
/// <param name="Value">The position of its value in its device's type, or -1 if it has none.</param>
internal sealed record RunEvent(
    string Text, string Label, Location? Place, bool InvolvesAttack, IReadOnlyList<SimulatedEvent> Facts, int Value);

/// <summary>The first output or observation that one side makes and the other cannot match.</summary>
/// <param name="Slot">When.</param>
/// <param name="ByAttacked">Whether it is the attacked system that makes it.</param>
/// <param name="Action">What that side does, as a phrase: "outputs alarm!on".</param>
/// <param name="Label">Its label in the transition system.</param>
/// <param name="Instead">What the other side does, as a phrase.</param>
/// <param name="IsMutual">Whether the first side cannot match that either.</param>
internal sealed record Mismatch(int Slot, bool ByAttacked, string Action, string Label, string Instead, bool IsMutual)
{
    /// <summary>The attacked system does what the honest one does not.</summary>
    public bool HarmsIntegrity => ByAttacked || IsMutual;

    /// <summary>The attacked system fails to do what the honest one does.</summary>
    public bool HarmsAvailability => !ByAttacked || IsMutual;
}
