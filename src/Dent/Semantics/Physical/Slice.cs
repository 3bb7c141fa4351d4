using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics.Processes;
using Dent.Syntax;

namespace Dent.Semantics.Physical;

/// <summary>
/// The part of the physical world that an analysis follows. It holds everything that its own expressions name.
/// </summary>
/// <param name="Quantities">
/// The ports of inputs, state variables and actuators, and of the draws that those name.
/// </param>
/// <param name="Invariants">The conditions that a state must meet not to be deadlocked.</param>
/// <param name="Observations">What a tick's label shows.</param>
internal sealed record Slice(
    IReadOnlyCollection<int> Quantities,
    IReadOnlyList<BoundExpression> Invariants,
    IReadOnlyList<Observation> Observations)
{
    /// <summary>The model's whole world.</summary>
    public static Slice Whole(ModelTables tables)
    {
        var (model, ports) = (tables.Model, tables.Ports);
        var stored = model.Devices
            .Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator)
            .SelectMany(ports.Members)
            .ToList();
        var hasDraws = model.Devices.Any(device => device.Kind == DeviceKind.Draw);
        return new Slice(hasDraws ? ports.Cone(stored) : stored, model.Invariants, model.Observations);
    }
}

/// <summary>Which quantities the physical expressions of a model name.</summary>
internal static class Dependencies
{
    /// <summary>
    /// What a sensor's reading, a draw or a state variable's next value names. Other devices depend on nothing.
    /// </summary>
    public static int[] Sources(this Ports ports, int port)
    {
        var device = ports[port].Device;
        var expression = device.Kind is DeviceKind.Sensor or DeviceKind.Draw ? device.Value : device.Next;
        return ports.Sources(expression, ports[port].Variables);
    }

    public static int[] Sources(this Ports ports, BoundExpression? expression, Rational[]? variables = null)
    {
        var uses = References.In<BoundQuantity>(expression, variables ?? []);
        return [.. uses.SelectMany(use => ports.Candidates(use.Part.Device, use.Variables)).Distinct()];
    }

    /// <summary>The draws among the ports, each after those that it names.</summary>
    public static int[] DrawsInOrder(this Ports ports, IEnumerable<int> among)
    {
        // A draw never names its own family, so one order of the families serves all their members.
        Dictionary<Device, int> depths = [];
        int Depth(Device draw)
        {
            if (!depths.TryGetValue(draw, out var depth))
            {
                depth = StackGuard.Run(
                    () => DrawsNamedBy(draw).Select(named => 1 + Depth(named)).DefaultIfEmpty().Max());
                depths[draw] = depth;
            }

            return depth;
        }

        var draws = among.Where(port => ports[port].Kind == DeviceKind.Draw).ToList();
        if (draws.Count == 0)
        {
            return [];
        }

        var ordered = draws.OrderBy(
            port => (Depth(ports[port].Device), ports[port].Device.Location.Start, ports[port].Member));
        return [.. ordered];
    }

    /// <summary>What the invariants and observations name.</summary>
    public static IEnumerable<int> Watched(
        this Ports ports, IEnumerable<BoundExpression> invariants, IEnumerable<Observation> observations)
    {
        var expressions = invariants.Concat(observations.Select(observation => observation.Value));
        return expressions.SelectMany(expression => ports.Sources(expression));
    }

    public static IEnumerable<int> SensorsRead(this Ports ports, IEnumerable<(int Port, Direction Direction)> uses) =>
        uses.Where(use => use.Direction == Direction.Receive && ports[use.Port].Kind == DeviceKind.Sensor)
            .Select(use => use.Port);

    /// <summary>
    /// The quantities among the ports, and all that any of them depends on through any number of ticks.
    /// </summary>
    public static HashSet<int> Cone(this Ports ports, IEnumerable<int> roots)
    {
        HashSet<int> seen = [.. roots];
        Stack<int> pending = new(seen);
        while (pending.TryPop(out var port))
        {
            foreach (var source in ports.Sources(port))
            {
                if (seen.Add(source))
                {
                    pending.Push(source);
                }
            }
        }

        seen.RemoveWhere(port => ports[port].Kind is DeviceKind.Sensor or DeviceKind.Channel);
        return seen;
    }

    private static IEnumerable<Device> DrawsNamedBy(Device draw) =>
        References.In<BoundQuantity>(draw.Value, draw.Index is null ? [] : [0])
            .Select(use => use.Part.Device.Device)
            .Where(named => named.Kind == DeviceKind.Draw);
}
