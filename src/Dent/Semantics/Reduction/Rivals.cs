using Dent.Binding;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;
using Dent.Semantics.Rules;

namespace Dent.Semantics.Reduction;

/// <summary>
/// Which components of a composition could ever get in the way of a step. It may list too many, never too few.
/// </summary>
internal sealed class Rivals
{
    private readonly Ports ports;
    private readonly CacheGate gate;
    private readonly ILookup<(int Port, Direction Direction), int> users;
    private readonly Dictionary<int, int[]> ofHandshake = [];
    private readonly Dictionary<int, int[]> ofAccess = [];
    private readonly int[][] meddlers;
    private ILookup<int, int>? sensorsByQuantity;

    public Rivals(Composition composition, ModelTables tables, Precedence precedence)
    {
        (ports, gate, users) = (tables.Ports, tables.Gate, composition.Users());

        // An attack that only tampers is never urgent, so forced delivery holds no step of the system back for it.
        var forced = composition.Components.Where((_, i) => precedence.IsForced(i));
        var hasRanks = forced.Any(attack => attack.MightHaveRank);
        var forcedUsers = users
            .SelectMany(group => group, (group, user) => (group.Key, user))
            .Where(entry => hasRanks && precedence.IsForced(entry.user))
            .ToLookup(entry => entry.Key, entry => entry.user);
        meddlers = [.. composition.Components.Select(component => Meddlers(component, forcedUsers))];
    }

    /// <summary>All who use the port, which includes the two who meet on it.</summary>
    public int[] OfHandshake(int port)
    {
        if (!ofHandshake.TryGetValue(port, out var rivals))
        {
            gate.BeforeWrite();
            ofHandshake[port] = rivals = [.. UsersOf(port).Distinct()];
        }

        return rivals;
    }

    /// <summary>Those who matter to a reading of a sensor, or to a command to an actuator.</summary>
    public int[] OfAccess(int port)
    {
        if (!ofAccess.TryGetValue(port, out var rivals))
        {
            gate.BeforeWrite();
            var found = ports[port].Kind == DeviceKind.Sensor ? OfReading(port) : OfCommand(port);
            ofAccess[port] = rivals = [.. found.Distinct()];
        }

        return rivals;
    }

    /// <summary>Under forced delivery, the attack's components that could meet this one or change its values.</summary>
    public int[] MeddlersWith(int component) => meddlers[component];

    private static int[] Meddlers(Component component, ILookup<(int Port, Direction Direction), int> forcedUsers)
    {
        HashSet<int> found = [];
        foreach (var (port, direction) in forcedUsers.Count == 0 ? [] : component.Uses)
        {
            found.UnionWith(forcedUsers[(port, direction == Direction.Send ? Direction.Receive : Direction.Send)]);
            found.UnionWith(forcedUsers[(port, Direction.Tamper)]);
        }

        return [.. found];
    }

    private IEnumerable<int> OfReading(int sensor)
    {
        var fakers = users[(sensor, Direction.Send)].Concat(users[(sensor, Direction.Tamper)]);
        var writersOfSources = ports.Sources(sensor)
            .SelectMany(source => users[(source, Direction.Send)].Concat(users[(source, Direction.Seize)]));
        return fakers.Concat(writersOfSources);
    }

    private IEnumerable<int> OfCommand(int actuator)
    {
        sensorsByQuantity ??= ports.SensorsRead(users.Select(group => group.Key))
            .SelectMany(sensor => ports.Sources(sensor), (sensor, source) => (sensor, source))
            .ToLookup(entry => entry.source, entry => entry.sensor);
        var readers = sensorsByQuantity[actuator].SelectMany(sensor => users[(sensor, Direction.Receive)]);
        return UsersOf(actuator).Concat(readers);
    }

    private IEnumerable<int> UsersOf(int port) =>
        Enum.GetValues<Direction>().SelectMany(direction => users[(port, direction)]);
}
