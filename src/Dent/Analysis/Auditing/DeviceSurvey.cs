using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Processes;

namespace Dent.Analysis.Auditing;

/// <summary>Sorts the devices of a system into those that an audit attacks and those that it skips.</summary>
internal static class DeviceSurvey
{
    /// <param name="network">The honest system.</param>
    /// <param name="channels">Whether private channels count as devices.</param>
    /// <param name="idleActuators">Whether the attack can set an actuator that the system never writes.</param>
    public static (List<AuditedDevice> Devices, List<SkippedDevice> Skipped) Of(
        Network network, bool channels, bool idleActuators = false)
    {
        var (hidden, components) = network.Compositions[0];
        var ports = network.Tables.Ports;
        HashSet<(int Port, Direction Direction)> uses = [.. components.SelectMany(component => component.Uses)];
        List<AuditedDevice> devices = [];
        List<SkippedDevice> skipped = [];
        foreach (var device in network.Tables.Model.Devices.Where(device => IsAudited(device.Kind)))
        {
            var members = ports.Members(device)
                .Select(port => (Device: new AuditedDevice(ports[port].Name, device.Kind), Reason: WhyNot(port)))
                .ToList();
            if (members is [{ Reason: { } shared }, ..] && members.TrueForAll(member => member.Reason == shared))
            {
                skipped.Add(new(new(device.Name, device.Kind), shared));
                continue;
            }

            foreach (var (member, reason) in members)
            {
                if (reason is null)
                {
                    devices.Add(member);
                }
                else
                {
                    skipped.Add(new(member, reason.Value));
                }
            }
        }

        return (devices, skipped);

        bool IsAudited(DeviceKind kind) =>
            kind is DeviceKind.Sensor or DeviceKind.Actuator || (channels && kind == DeviceKind.Channel);

        bool Sends(int port) => uses.Contains((port, Direction.Send));

        bool Receives(int port) => uses.Contains((port, Direction.Receive));

        SkipReason? WhyNot(int port) => (ports[port].Kind, Sends(port), Receives(port)) switch
        {
            (DeviceKind.Sensor, _, true) or (DeviceKind.Actuator, true, _) => null,
            (DeviceKind.Actuator, _, _) when idleActuators => null,
            (DeviceKind.Channel, _, _) when !hidden.Hides(port) => SkipReason.NotPrivate,
            (DeviceKind.Channel, true, true) => ports[port].Device.Type is null ? SkipReason.Untyped : null,
            _ => SkipReason.Unused,
        };
    }
}
