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
    public List<(Port Port, string Value)> WorldOf(int[] state) => Layout.IsDead(state) ? []
        : [.. layout.World.Quantities.Select(port => (ports[port], ports[port].Format(state[layout.World.FieldOf(port)])))];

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
                EventKind.Command, ports[setting.Port], ports[setting.Port].Format(setting.Value), NameOf(step.Actor), Interference.Forged));
        }

        var kind = KindOf(step, ports[step.Port].Kind);
        var process = NameOf(kind == EventKind.Reading && step.Kind == StepKind.Handshake ? step.Partner : step.Actor);
        return [new(kind, ports[step.Port], narrator.ValueOf(step, value), process, InterferenceIn(step, kind))];
    }

    private static string NameOf(Actor actor) => actor.Offer.Leaf.Site.Definition.Name;

    private static EventKind KindOf(Step step, DeviceKind device) => (device, step.Kind) switch
    {
        (DeviceKind.Sensor, _) => EventKind.Reading,
        (DeviceKind.Actuator, _) => EventKind.Command,
        (_, StepKind.Send) => EventKind.Output,
        (_, StepKind.Receive) => EventKind.Input,
        _ => EventKind.Message,
    };

    private bool IsAttack(Actor actor) => layout.Network.Compositions[0].Components[actor.Component].IsAttack;

    private Interference InterferenceIn(Step step, EventKind kind)
    {
        var (attackActs, attackReceives) = (IsAttack(step.Actor), step.Kind == StepKind.Handshake && IsAttack(step.Partner));
        return (attackActs, attackReceives) switch
        {
            _ when step.Kind == StepKind.Vanish => Interference.Stolen,
            (true, true) => Interference.Relayed,
            (false, true) => Interference.Stolen,
            (true, false) when step.Kind is StepKind.Read or StepKind.Receive => Interference.Spied,
            (true, false) => kind == EventKind.Reading ? Interference.Fake : Interference.Forged,
            _ when step.IsTampered => kind == EventKind.Reading ? Interference.Fake : Interference.Altered,
            _ => Interference.None,
        };
    }
}
