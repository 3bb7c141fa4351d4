using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Analysis.Bounding;

/// <summary>Checks that forced delivery lets an attack's part be judged without the rest of the system.</summary>
/// <remarks>
/// The ranks of steps hold across the whole system, and a part alone cannot show that. An urgent step holds back the
/// rest, so whatever it decides is decided before the rest moves, where the honest system may decide it after. A
/// command of the attack waits for the rest, which has the opposite effect. Either can be seen, though the part's own
/// impact is 0. If the attack writes no actuator, and its urgent steps have one outcome and never compete, then those
/// steps are inert. The whole then behaves as its parts side by side, with no ranks between them, and the usual bound
/// applies.
/// </remarks>
internal sealed class ForcedConditions(Network network, ILookup<(int Port, Direction Direction), int> users)
{
    private readonly IReadOnlyList<Component> components = network.Compositions[0].Components;
    private readonly Ports ports = network.Tables.Ports;

    /// <summary>The first condition that does not hold, or null.</summary>
    public Tie? FirstBroken()
    {
        foreach (var (index, attack) in components.Index().Where(entry => entry.Item.IsAttack))
        {
            foreach (var (port, direction) in attack.Uses.OrderBy(use => (ports[use.Port].Kind, use)))
            {
                if (Trouble(index, port, direction) is { } trouble)
                {
                    return Whole(ports[port].Name, trouble);
                }
            }

            if (MightFork(index))
            {
                return Whole(null, $"{attack.Name} may run as several processes, whose races hold back all others");
            }
        }

        return null;
    }

    private static Tie Whole(string? device, string trouble) =>
        new(device, $"The whole system is one part, because under forced delivery {trouble}.");

    private string? Trouble(int attack, int port, Direction direction)
    {
        var (who, name) = (components[attack].Name, ports[port].Name);
        return (ports[port].Kind, direction) switch
        {
            (_, Direction.Tamper) => null,
            (DeviceKind.Actuator, Direction.Send) => $"{who} writes {name} only after all other components have moved",
            (DeviceKind.Sensor, Direction.Receive) when ports[port].Device.Value!.HasChance() =>
                $"{who} takes a random reading of {name} before any other component moves",
            _ when IsContested(port, direction) =>
                $"{who} may be in a race for {name}, which holds back all other components",
            _ => null,
        };
    }

    /// <summary>
    /// Whether the attack's action on the port might have more than one way to happen, or more than one result.
    /// </summary>
    private bool IsContested(int port, Direction direction)
    {
        var isReading = ports[port].Kind == DeviceKind.Sensor && direction == Direction.Receive;
        int[] tamperable = isReading ? [port, .. ports.Sources(port)] : [port];
        if (tamperable.Any(device => users.Contains((device, Direction.Tamper))))
        {
            return true;
        }

        var meetings = users[(port, Direction.Send)]
            .SelectMany(_ => users[(port, Direction.Receive)], (sender, receiver) => (sender, receiver))
            .Where(meeting => IsUrgent(meeting.sender, meeting.receiver, port))
            .Take(2).ToList();
        if (meetings is not [var (onlySender, onlyReceiver)])
        {
            return meetings.Count > 1;
        }

        // An attack that is offered a fake by another may take the true reading instead.
        return (isReading && components[onlyReceiver].IsAttack) || MightFork(onlySender) || MightFork(onlyReceiver);
    }

    private bool IsUrgent(int sender, int receiver, int port) =>
        (components[sender].IsAttack, components[receiver].IsAttack) switch
        {
            (true, true) => sender != receiver && !network.SystemUses(port),
            var (one, other) => one || other,
        };

    private bool MightFork(int component) => Footprint.MightFork(components[component].Term, network.Tables);
}
