using Dent.Binding;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Rules;

/// <summary>Puts steps and states into the model's own words.</summary>
internal sealed class Narrator(Stepper stepper)
{
    private readonly Layout layout = stepper.Layout;
    private readonly Ports ports = stepper.Layout.Network.Tables.Ports;

    /// <summary>The names and values of the state's quantities of one kind.</summary>
    public IEnumerable<(string Name, string Value)> Values(int[] state, DeviceKind kind) => layout.World.Quantities
        .Where(port => ports[port].Kind == kind && !Layout.IsDead(state))
        .Select(port => (ports[port].Name, ports[port].Format(state[layout.World.FieldOf(port)])));

    /// <summary>The value that an untimed step passes, which is empty on an untyped channel.</summary>
    public string ValueOf(Step step, int value) => value >= 0
        ? ports[step.Port].Format(value)
        : layout.Network.Tables.Processes.RawSent(step.Actor.Offer.Leaf).ToLiteral();

    /// <summary>
    /// A step of <see cref="Stepper.AddSteps"/>, with the value and the state of one of its outcomes.
    /// </summary>
    public string Tell(int[] before, Step step, int value, int[] after)
    {
        if (step.Kind == StepKind.Tick)
        {
            var inputs = stepper.Time.InputsOf(step.Value)
                .Zip(layout.World.Inputs, (choice, input) => (input.Name, input.Format(choice)));
            var world = List([.. inputs, .. Values(after, DeviceKind.State)]);
            return world.Length > 0 ? $"time passes, to {world}" : "time passes";
        }

        return Tell(step, value, Layout.CompositionIndex(before));
    }

    /// <summary>An untimed step, with the value of one of its outcomes.</summary>
    public string Tell(Step step, int value, int composition)
    {
        if (step.Kind == StepKind.End)
        {
            return "nothing more happens in this slot";
        }

        var who = Who(step.Actor, composition);
        if (step.Kind == StepKind.Seizure)
        {
            var settings = stepper.Seizures.Settings(step)
                .Select(setting => $"{ports[setting.Port].Name} to {ports[setting.Port].Format(setting.Value)}");
            return $"the attack sets {string.Join(" and ", settings)}";
        }

        var partner = step.Kind == StepKind.Handshake ? Who(step.Partner, composition) : null;
        return Sentence(step.Kind, ports[step.Port], ValueOf(step, value), who, partner, step.IsTampered);
    }

    /// <summary>A step on a device, given its value and the names of those who take it.</summary>
    public static string Sentence(StepKind kind, Port device, string text, string who, string? partner, bool isTampered)
    {
        var port = device.Name;
        return (kind, device.Kind) switch
        {
            (StepKind.Vanish, _) => $"{who}'s command to set {port} to {text} vanishes",
            (StepKind.Read, _) when isTampered => $"{who} reads a fake {text} from {port}",
            (StepKind.Read, _) => $"{who} reads {text} from {port}",
            (StepKind.Write, _) when isTampered => $"{who}'s command is changed, and sets {port} to {text}",
            (StepKind.Write, _) => $"{who} sets {port} to {text}",
            (StepKind.Send, _) => $"{who} outputs {port}!{text}",
            (StepKind.Receive, _) => $"{who} accepts {port}?{text}",
            (_, DeviceKind.Sensor) => $"{partner} reads a fake {text} from {port}, put there by {who}",
            (_, DeviceKind.Actuator) => $"{partner} steals {who}'s command to set {port} to {text}",
            _ when isTampered => $"{who}'s message is changed, and reaches {partner} as {port}!{text}",
            _ => $"{who} sends {port}!{text} to {partner}",
        };
    }

    /// <summary>A line for the world, and one for each process with the action that it waits at.</summary>
    public string Describe(int[] state)
    {
        if (Layout.IsDead(state))
        {
            return "deadlock";
        }

        var world = List(
        [
            .. Values(state, DeviceKind.Input),
            .. Values(state, DeviceKind.State),
            .. Values(state, DeviceKind.Actuator),
        ]);
        var processes = Enumerable.Range(0, layout.ComponentCount)
            .SelectMany(component => layout.TermOf(state, component).Leaves())
            .Select(Describe)
            .DefaultIfEmpty("nil");
        return string.Join('\n', processes.Prepend(world).Where(line => line.Length > 0));
    }

    private static string List(IEnumerable<(string Name, string Value)> values) =>
        string.Join(", ", values.Select(entry => $"{entry.Name} = {entry.Value}"));

    /// <summary>A component goes by the call that started it, unless it was several processes from the start.</summary>
    private string Who(Actor actor, int composition)
    {
        var component = layout.Network.Compositions[composition].Components[actor.Component];
        return component.Term is Leaf ? component.Name : actor.Offer.Leaf.Site.Definition.Name;
    }

    private string Describe(Leaf leaf)
    {
        var tables = layout.Network.Tables;
        var variables = tables.Terms.Variables(leaf);
        var live = List(leaf.Site.Live.OrderBy(variable => variable.Position)
            .Select(variable => (variable.Name, variable.Type.Format(variables[variable.Position]))));
        var waitsAt = leaf.Offers switch
        {
            [{ Direction: Direction.Send } offer] => $"{ports[offer.Port].Name}!{Sent(leaf)}",
            [{ Direction: Direction.Receive } offer] => $"{ports[offer.Port].Name}?",
            [{ Seizes: true } offer] => $"has seized {ports[offer.Port].Name}",
            [var offer] => $"tampers with {ports[offer.Port].Name}",
            _ => tables.Terms.TicksLeft(leaf).IsOne ? "tick" : $"tick^{tables.Terms.TicksLeft(leaf)}",
        };
        return $"{leaf.Site.Definition.Name}{(live.Length == 0 ? "" : $"({live})")}: {waitsAt}";
    }

    /// <summary>
    /// Shows what has been sent from this leaf. A send that never happened may not have a value at all.
    /// </summary>
    private string Sent(Leaf leaf) => leaf.Sent is >= 0 and int value ? ports[leaf.Offers[0].Port].Format(value) : "";
}
