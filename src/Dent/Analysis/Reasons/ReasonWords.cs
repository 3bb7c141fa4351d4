using Dent.Binding;
using Dent.Metric;
using Dent.Semantics;
using Dent.Semantics.Processes;
using Dent.Text;

namespace Dent.Analysis.Reasons;

/// <summary>The diagnostics D509 to D513: what the honest system breaks, and why an attack is tolerated.</summary>
internal static class ReasonWords
{
    private const string BreachCode = "D509";
    private const string DeadlockedFirstCode = "D510";
    private const string NeverActsCode = "D511";
    private const string UnobservedCode = "D512";
    private const string NoChangeCode = "D513";

    private const string NeverActs = "the attack never gets to act";
    private const string Unobserved = "the attack changes the plant, but nothing that is observed";
    private const string NoChange = "nothing that the attack does changes what is observed";
    private const string SaysNothing = "So a verdict of tolerant says nothing of what it would do.";
    private const string AfterBreach = "That run is deadlocked from there on, and no attack can act in it. "
        + "If that is not meant, check the controller and the invariant.";

    public static Diagnostic Breach(string system, HonestBreach breach)
    {
        var (first, last, example) = breach;
        var what = last is null ? $"can break an invariant, first in slot {first}"
            : last == first ? $"breaks an invariant in slot {first}"
            : $"breaks an invariant in every run, in one of slots {first}..{last}";
        var help = $"In slot {first} of one run, {example}. {AfterBreach}";
        return new(Severity.Warning, BreachCode, $"with no attack, {system} {what}", help: help);
    }

    /// <summary>Runs show neither that it is certain nor that no slot is earlier.</summary>
    public static Diagnostic BreachInRun(string system, int slot) => new(
        Severity.Warning,
        BreachCode,
        $"with no attack, {system} can break an invariant: a random run did in slot {slot}",
        help: AfterBreach);

    public static ToleranceReason DeadlockedFirst(int slot) => Warning(
        ReasonKind.HonestDeadlock,
        DeadlockedFirstCode,
        $"the honest system is deadlocked by slot {slot}, before the attack gets to act",
        $"{SaysNothing} Mend the honest system, or attack earlier.");

    public static ToleranceReason BeginsTooLate(int horizon) => Warning(
        ReasonKind.NeverActs,
        NeverActsCode,
        $"{NeverActs}: it begins only after slot {horizon}, the last that is judged",
        $"{SaysNothing} Attack earlier, or judge more slots.");

    public static ToleranceReason MomentNeverComes(int? horizon) => Warning(
        ReasonKind.NeverActs,
        NeverActsCode,
        $"{NeverActs}{Within(horizon)}: it only waits or reads, and its moment does not come",
        $"{SaysNothing} Check what it waits for{OrMoreSlots(horizon)}.");

    public static ToleranceReason NeverMeets(Network network, int? horizon) => Warning(
        ReasonKind.NeverActs,
        NeverActsCode,
        $"{NeverActs}{Within(horizon)}: {string.Join("; ", Failures(network))}",
        $"{SaysNothing} Attack in slots in which the system uses the device{OrMoreSlots(horizon)}.");

    public static ToleranceReason UnobservedChange(PlantChange change) => Warning(
        ReasonKind.UnobservedChange,
        UnobservedCode,
        $"{Unobserved}: slot {change.Slot} can end with {change.Quantity.Name} = {change.Value}, "
            + "which it never does without the attack",
        "An impact counts only what is observed. If this matters, add an observe for it, "
            + "or ask dent risk about a hazard.");

    public static ToleranceReason NoObservedChange(int? horizon) =>
        new(ReasonKind.NoObservedChange, new(Severity.Note, NoChangeCode, NoChange + Within(horizon)));

    /// <summary>What all diagnostics with this one's code have in common, or null if it is none of these.</summary>
    public static string? Gist(Diagnostic diagnostic) => diagnostic.Code switch
    {
        BreachCode => "with no attack, the system can break an invariant",
        DeadlockedFirstCode => "the honest system is deadlocked before the attack gets to act",
        NeverActsCode => NeverActs,
        UnobservedCode => Unobserved,
        NoChangeCode => NoChange,
        _ => null,
    };

    public static bool IsBreach(Diagnostic diagnostic) => diagnostic.Code == BreachCode;

    private static ToleranceReason Warning(ReasonKind kind, string code, string message, string help) =>
        new(kind, new(Severity.Warning, code, message, help: help));

    private static string Within(int? horizon) => horizon switch
    {
        null => "",
        1 => " in slot 1",
        _ => $" in slots 1..{horizon}",
    };

    private static string OrMoreSlots(int? horizon) => horizon is null ? "" : ", or judge more slots";

    /// <summary>A clause for each way in which the attack might have acted, with the devices.</summary>
    private static IEnumerable<string> Failures(Network network)
    {
        var ports = network.Tables.Ports;
        var uses = network.Compositions[0].Components.Where(component => component.IsAttack)
            .SelectMany(component => component.Uses)
            .Select(use => (Port: ports[use.Port], use.Direction))
            .Where(use => use is not { Port.Kind: DeviceKind.Sensor, Direction: Direction.Receive })
            .OrderBy(use => (use.Port.Device.Location.Start, use.Port.Member, use.Direction));
        return uses.GroupBy(use => Failure(use.Port.Kind, use.Direction), use => use.Port.Name)
            .Select(names => $"{names.Key} {BindingErrors.List(names.Distinct())}")
            .DefaultIfEmpty("it meets only its own processes");
    }

    private static string Failure(DeviceKind kind, Direction direction) => (kind, direction) switch
    {
        (_, Direction.Tamper or Direction.Seize) => "in its slots it gets no chance to change a value of",
        (DeviceKind.Sensor, _) => "the system takes no fake reading of",
        (DeviceKind.Actuator, Direction.Send) => "no forged command reaches",
        (DeviceKind.Actuator, _) => "it steals no command of the system to",
        _ => "it exchanges no message with the system on",
    };
}
