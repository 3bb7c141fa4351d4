using Dent.Binding;
using Dent.Metric;
using Dent.Semantics;
using Dent.Text;

namespace Dent.Analysis;

/// <summary>Reasons why a correct impact might still mislead.</summary>
internal static class Caveats
{
    /// <summary>The one that matters most, if there is any.</summary>
    public static IReadOnlyList<Diagnostic> Of(Network network, ProcessExpression system, ProcessExpression attack) =>
        OfAttack(network, system, attack) is { Count: > 0 } found ? found
        : !Interaction.ShowsAnything(network) ? [ShowsNothing(system)]
        : Interaction.ChannelInTheOpen(network) is { } open ? [InTheOpen(open, network.IsForced)]
        : [];

    /// <summary>Only those that keep the attack from happening at all, which matter to a single run too.</summary>
    public static IReadOnlyList<Diagnostic> OfAttack(
        Network network, ProcessExpression system, ProcessExpression attack) =>
        network.StartsDead ? [StartsDead()]
        : !Interaction.IsPossible(network) ? [CannotInteract(network, system, attack)]
        : Interaction.ChannelOutOfReach(network) is { } unreachable ? [OutOfReach(system, unreachable)]
        : [];

    /// <summary>The one of these warnings that says why an attack is tolerated, if any does.</summary>
    public static ToleranceReason? ReasonAmong(IEnumerable<Diagnostic> warnings) =>
        warnings.Select(AsReason).FirstOrDefault(reason => reason is not null);

    /// <summary>What all diagnostics with this one's code have in common, or null if it gives no such reason.</summary>
    public static string? Gist(Diagnostic diagnostic) => AsReason(diagnostic)?.Kind switch
    {
        ReasonKind.CannotInteract => "the attack can never interact with the system",
        ReasonKind.HonestDeadlock => diagnostic.Message,
        ReasonKind.ShowsNothing => "nothing that the system does can be seen",
        _ => null,
    };

    /// <summary>Whether one of these warnings says that the attack cannot get at a channel.</summary>
    public static bool HasOutOfReach(List<Diagnostic> warnings) => warnings.Exists(warning => warning.Code == "D504");

    /// <summary>Whether it gives a reason that holds whatever the attack.</summary>
    public static bool IsOfSystemAlone(Diagnostic diagnostic) =>
        AsReason(diagnostic)?.Kind is ReasonKind.HonestDeadlock or ReasonKind.ShowsNothing;

    private static ToleranceReason? AsReason(Diagnostic diagnostic) => diagnostic.Code switch
    {
        "D501" => new(ReasonKind.CannotInteract, diagnostic),
        "D502" => new(ReasonKind.HonestDeadlock, diagnostic),
        "D506" => new(ReasonKind.ShowsNothing, diagnostic),
        _ => null,
    };

    private static Diagnostic CannotInteract(Network network, ProcessExpression system, ProcessExpression attack)
    {
        var consequence = network.Closure is null ? "a verdict of tolerant says nothing" : "it changes no risk";
        var help = Interaction.ChannelOutOfReach(network) is { } unreachable
            ? OutOfReach(system, unreachable).Help
            : $"It uses no sensor, actuator or channel in a way that this system could notice, so {consequence}.";
        var message = $"the attack {attack.Text} can never interact with {system.Text}";
        return new(Severity.Warning, "D501", message, help: help);
    }

    public static Diagnostic StartsDead() => new(
        Severity.Warning, "D502", "the initial values break an invariant, so the model is deadlocked from the start",
        help: "Nothing can happen, with or without an attack. Check the invariants.");

    public static Diagnostic Continuous(Continuity continuity) => new(
        Severity.Error,
        "D508",
        $"{continuity.Reason}, so the model has no finite set of states to analyse exactly",
        continuity.Location,
        "Either give it a grid, with a step above 0, or estimate its risk from random runs: "
            + "dent risk --runs 1000 --horizon K.");

    private static Diagnostic OutOfReach(ProcessExpression system, Port channel) => new(
        Severity.Warning, "D504", $"{system.Text} hides {channel.Name} where the attack cannot reach it",
        help: "An attack runs inside the system's outermost restriction only. "
            + $"Hide {channel.Name} there and nowhere else.");

    // Under forced delivery a handshake with the system goes first, and may leave nothing to see.
    private static Diagnostic InTheOpen(Port channel, bool isForced) => new(
        Severity.Note, "D505",
        $"{channel.Name} is not hidden, so the attack's own use of it {(isForced ? "may be" : "is")} visible",
        help: "That counts towards the impact, whatever it does to the system.");

    private static Diagnostic ShowsNothing(ProcessExpression system) => new(
        Severity.Warning, "D506", $"nothing that {system.Text} does can be seen, so it tolerates every attack",
        help: "Add an observe for what matters, an invariant, or a channel that is not hidden.");
}
