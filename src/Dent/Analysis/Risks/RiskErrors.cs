using Dent.Binding;
using Dent.Text;
using static Dent.Syntax.SyntaxErrors;

namespace Dent.Analysis.Risks;

/// <summary>The D7xx diagnostics.</summary>
internal static class RiskErrors
{
    public static Diagnostic NothingToReport(BoundModel model) => new(
        Severity.Error,
        "D701",
        "the model has no hazard, detector or measure, so there is no risk to report",
        help: $"Declare what must not come about, as in {Example(model)}, or add that with --hazard \"NAME=EXPR\".");

    public static Diagnostic NoHazard(BoundModel model, string need, bool isRestricted) => new(
        Severity.Error,
        "D702",
        $"{need} needs a hazard, and {(isRestricted ? "--only leaves" : "the model has")} none",
        help: isRestricted
            ? "Name a hazard with --only too."
            : $"Declare one, as in {Example(model)}, or add one with --hazard \"NAME=EXPR\".");

    public static Diagnostic UnknownWatch(string name, IReadOnlyList<string> names) => new(
        Severity.Error,
        "D703",
        $"--only names {Quoted(name)}, but there is no such hazard or measure",
        help: Spelling.DidYouMean(name, names) ?? $"The model has {BindingErrors.List(names)}.");

    public static Diagnostic PrivateChannel(BoundSent sent, string system) => new(
        Severity.Error,
        "D704",
        $"{Quoted(sent.Channel.Device.Name)} is private to {system}, so it never has an output",
        sent.Channel.Location,
        "'sent' sees public channels only. Take the channel out of the restriction, or send on a public one too.");

    public static Diagnostic PartlyPrivateChannel(BoundSent sent, string system) => new(
        Severity.Warning,
        "D705",
        $"{system} hides {Quoted(sent.Channel.Device.Name)} in places, and 'sent' does not see what is sent there",
        sent.Channel.Location,
        "Only a message to the surroundings is an output.");

    public static Diagnostic UnderAttack(string attack) => new(
        Severity.Note,
        "D706",
        $"that happens under {attack}",
        help: "An attacker can drive a model where the honest system never goes. Widen the type, or add an invariant.");

    public static Diagnostic RenamedLabels(IEnumerable<(string Own, string Written)> names) => new(
        Severity.Note,
        "D707",
        "some labels have other names in the file: "
            + BindingErrors.List(names.Select(name => $"{name.Own} is {name.Written}")),
        help: "PRISM and Storm need distinct identifiers that are none of their keywords.");

    public static Diagnostic AfterHorizon(string attack, int horizon) => new(
        Severity.Warning,
        "D708",
        $"the attack {attack} begins only after slot {horizon}, the last that is judged",
        help: "Attack earlier, or judge more slots.");

    public static Diagnostic InTheOpen(string channel) => new(
        Severity.Warning,
        "D709",
        $"{channel} is not hidden, so the attack may meet the surroundings there, in place of the system",
        help: "Even under forced delivery, a message from outside can use up the attack's turn, so it may do less "
            + "than you meant. Hide the channel. To attack an alarm, send it over a hidden channel to a process that "
            + "outputs it, and attack that channel.");

    public static Diagnostic CannotBeSampled(string attack, bool isContinuous) => new(
        Severity.Error,
        "D710",
        $"{attack} has Seize or AnyValue in it, and using those at random says nothing about their best use",
        help: "Name a definite attack, such as Bias or Spoof. For the strongest one, "
            + (isContinuous ? "give the model a grid and use dent risk without --runs." : "leave out --runs."));

    /// <summary>An observation that is a condition is often just what the user has in mind.</summary>
    private static string Example(BoundModel model) =>
        model.Observations.FirstOrDefault(observation => observation.Value.Type == EnumType.Bool) is { } seen
            ? Quoted($"hazard {seen.Name} = {seen.Value.Location.Text}")
            : "'hazard overflow = level > 1000'";
}
