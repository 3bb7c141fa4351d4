using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Physical;

/// <summary>The part of the physical world that an analysis follows. It holds everything that its own expressions name.</summary>
/// <param name="Quantities">The ports of inputs, state variables and actuators.</param>
/// <param name="Invariants">The conditions that a state must meet not to be deadlocked.</param>
/// <param name="Observations">What a tick's label shows.</param>
internal sealed record Slice(IReadOnlyCollection<int> Quantities, IReadOnlyList<BoundExpression> Invariants, IReadOnlyList<Observation> Observations)
{
    /// <summary>The model's whole world.</summary>
    public static Slice Whole(ModelTables tables) => new(
        [.. tables.Model.Devices.Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator).SelectMany(tables.Ports.Members)],
        tables.Model.Invariants,
        tables.Model.Observations);
}

/// <summary>Which quantities the physical expressions of a model name.</summary>
internal static class Dependencies
{
    /// <summary>What a sensor's reading or a state variable's next value names. Other devices depend on nothing.</summary>
    public static int[] Sources(this Ports ports, int port) =>
        ports.Sources(ports[port].Kind == DeviceKind.Sensor ? ports[port].Device.Value : ports[port].Device.Next, ports[port].Variables);

    public static int[] Sources(this Ports ports, BoundExpression? expression, Rational[]? variables = null)
    {
        var known = Array.ConvertAll(variables ?? [], value => (Rational?)value);
        return [.. expression.Parts().OfType<BoundQuantity>().SelectMany(quantity => ports.Candidates(quantity.Device, known)).Distinct()];
    }

    /// <summary>What the invariants and observations name.</summary>
    public static IEnumerable<int> Watched(this Ports ports, IEnumerable<BoundExpression> invariants, IEnumerable<Observation> observations) =>
        invariants.Concat(observations.Select(observation => observation.Value)).SelectMany(expression => ports.Sources(expression));

    public static IEnumerable<int> SensorsRead(this Ports ports, IEnumerable<(int Port, Direction Direction)> uses) =>
        uses.Where(use => use.Direction == Direction.Receive && ports[use.Port].Kind == DeviceKind.Sensor).Select(use => use.Port);

    /// <summary>The quantities among the ports, and all that any of them depends on through any number of ticks.</summary>
    public static HashSet<int> Cone(this Ports ports, IEnumerable<int> roots)
    {
        HashSet<int> seen = [.. roots];
        Stack<int> pending = new(seen);
        while (pending.TryPop(out var port))
        {
            foreach (var source in ports.Sources(port).Where(seen.Add))
            {
                pending.Push(source);
            }
        }

        seen.RemoveWhere(port => ports[port].Kind is DeviceKind.Sensor or DeviceKind.Channel);
        return seen;
    }
}
