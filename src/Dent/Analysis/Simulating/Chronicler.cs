using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Simulating;

/// <summary>Turns the states and steps of a run into the rows of a <see cref="Simulation"/>.</summary>
internal sealed class Chronicler(Stepper stepper)
{
    private readonly Layout layout = stepper.Layout;
    private readonly Ports ports = stepper.Layout.Network.Tables.Ports;
    private readonly Narrator narrator = new(stepper);

    /// <summary>The quantities of a state. A deadlocked one keeps none.</summary>
    public List<(Port Port, string Value)> WorldOf(int[] state)
    {
        (Port, string) Entry(int port) => (ports[port], ports[port].Format(state[layout.World.FieldOf(port)]));
        return Layout.IsDead(state) ? [] : [.. layout.World.Quantities.Select(Entry)];
    }

    /// <summary>What a step within a slot did, given the value of its outcome.</summary>
    public IEnumerable<SimulatedEvent> EventsOf(Step step, int value)
    {
        if (step.Kind == StepKind.End)
        {
            return [];
        }

        if (step.Kind == StepKind.Seizure)
        {
            return stepper.Seizures.Settings(step).Select(setting => new SimulatedEvent(
                EventKind.Command,
                ports[setting.Port],
                ports[setting.Port].Format(setting.Value),
                Identify(step.Actor).Definition.Name,
                Interference.Forged));
        }

        (ProcessDefinition, Component)? partner = step.Kind == StepKind.Handshake ? Identify(step.Partner) : null;
        var shown = narrator.ValueOf(step, value);
        return [EventOf(step.Kind, ports[step.Port], shown, Identify(step.Actor), partner, step.IsTampered)];
    }

    /// <summary>A step on a device. In a handshake the actor is the sender, and the partner the receiver.</summary>
    public static SimulatedEvent EventOf(
        StepKind step,
        Port port,
        string value,
        (ProcessDefinition Definition, Component Component) actor,
        (ProcessDefinition Definition, Component Component)? partner,
        bool isTampered)
    {
        var kind = KindOf(step, port.Kind);
        var interference = (actor.Component.IsAttack, partner is { Component.IsAttack: true }) switch
        {
            _ when step == StepKind.Vanish => Interference.Stolen,
            (true, true) => Interference.Relayed,
            (false, true) => Interference.Stolen,
            (true, false) when step is StepKind.Read or StepKind.Receive => Interference.Spied,
            (true, false) => kind == EventKind.Reading ? Interference.Fake : Interference.Forged,
            _ when isTampered => kind == EventKind.Reading ? Interference.Fake : Interference.Altered,
            _ => Interference.None,
        };
        var named = kind == EventKind.Reading ? partner ?? actor : actor;
        return new(kind, port, value, named.Definition.Name, interference);
    }

    private static EventKind KindOf(StepKind step, DeviceKind device) => (device, step) switch
    {
        (DeviceKind.Sensor, _) => EventKind.Reading,
        (DeviceKind.Actuator, _) => EventKind.Command,
        (_, StepKind.Send) => EventKind.Output,
        (_, StepKind.Receive) => EventKind.Input,
        _ => EventKind.Message,
    };

    private (ProcessDefinition Definition, Component Component) Identify(Actor actor) =>
        (actor.Offer.Leaf.Site.Definition, layout.Network.Compositions[0].Components[actor.Component]);
}
