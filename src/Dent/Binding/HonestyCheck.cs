using Dent.Syntax;

namespace Dent.Binding;

/// <summary>
/// A system writes no sensor and reads no actuator, nor does anything that it calls. One check visits each definition
/// once, however many systems share it, so an offence is laid to the first system that reaches it.
/// </summary>
internal sealed class HonestyCheck(DiagnosticBag diagnostics)
{
    private readonly HashSet<ProcessDefinition> visited = [];
    private readonly HashSet<(string Attack, DeviceKind Kind)> visitedAttacks = [];
    private readonly Stack<Visit> pending = [];

    public void Check(ProcessDefinition system)
    {
        if (visited.Add(system))
        {
            pending.Push(new Visit(system.Body, system));
        }

        while (pending.TryPop(out var visit))
        {
            if (DeedOf(visit.Process) is { } deed)
            {
                var at = visit.Owner.Use?.Location ?? visit.Process.Location;
                var through = visit.Owner.Name == system.Name ? null : visit.Owner.Name;
                diagnostics.Add(BindingErrors.Dishonest(at, system.Name, deed, through));
            }

            if (visit.Process is BoundCall call && IsNew(call.Definition, visit.Owner))
            {
                pending.Push(new Visit(call.Definition.Body, call.Definition));
            }

            foreach (var child in visit.Process.Children())
            {
                pending.Push(visit with { Process = child });
            }
        }
    }

    private static string? DeedOf(BoundProcess process) => process switch
    {
        BoundPrefix { Action: { IsSend: true, Device.Device: { Kind: DeviceKind.Sensor } sensor } } =>
            $"writes the sensor {SyntaxErrors.Quoted(sensor.Name)}",
        BoundPrefix { Action: { IsSend: false, Device.Device: { Kind: DeviceKind.Actuator } actuator } } =>
            $"reads the actuator {SyntaxErrors.Quoted(actuator.Name)}",
        BoundTamper tamper => $"tampers with {SyntaxErrors.Quoted(tamper.Device.Device.Name)}",
        _ => null,
    };

    // What a library attack does depends only on the kind of its device, so one copy speaks for all.
    private bool IsNew(ProcessDefinition called, ProcessDefinition caller) =>
        caller.Use is null && called.Use is { } use
            ? visitedAttacks.Add((use.Attack, use.Device.Kind))
            : visited.Add(called);

    private sealed record Visit(BoundProcess Process, ProcessDefinition Owner);
}
