using Dent.Binding;
using Dent.Semantics;

namespace Dent.Sampling;

/// <summary>
/// Numbers every port of a model, with the members of a family next to each other. So compiled code finds a member by
/// an addition, and a port has the same number, and so the same random stream, with any attack.
/// </summary>
internal sealed class PortMap
{
    private readonly IReadOnlyList<Device> devices;
    private readonly Dictionary<Device, int> firstPorts = [];
    private readonly int[] starts;

    public PortMap(BoundModel model)
    {
        devices = model.Devices;
        foreach (var device in devices)
        {
            firstPorts[device] = Count;
            Count += SizeOf(device);
        }

        starts = [.. devices.Select(FirstOf)];
    }

    public int Count { get; }

    public Port this[int port]
    {
        get
        {
            var found = Array.BinarySearch(starts, port);
            var device = found >= 0 ? found : ~found - 1;
            return new Port(devices[device], port - starts[device]);
        }
    }

    public static int SizeOf(Device device) => (device.Index?.Type as FiniteType)?.Count ?? 1;

    public int FirstOf(Device device) => firstPorts[device];

    public int NumberOf(Port port) => FirstOf(port.Device) + port.Member;

    public int[] AllOf(Device device) => [.. Enumerable.Range(FirstOf(device), SizeOf(device))];

    /// <summary>The ports that one entry of a restriction hides.</summary>
    public (int First, int Count) RangeOf(Port hidden) =>
        hidden.Member == Port.WholeFamily ? (FirstOf(hidden.Device), SizeOf(hidden.Device)) : (NumberOf(hidden), 1);
}
