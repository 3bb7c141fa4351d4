using Dent.Binding;

namespace Dent.Semantics.Processes;

/// <summary>A set of hidden channels and families of them. Equal sets are the same object.</summary>
internal sealed class Restriction(int id, int[] members, Ports ports)
{
    private readonly HashSet<Device> families =
    [
        .. members.Select(port => ports[port])
            .Where(port => port.Member == Port.WholeFamily)
            .Select(port => port.Device),
    ];

    public int Id { get; } = id;

    /// <summary>Ports, in rising order.</summary>
    public int[] Members { get; } = members;

    public bool IsEmpty => Members.Length == 0;

    public bool Hides(int port) => families.Contains(ports[port].Device) || Array.BinarySearch(Members, port) >= 0;
}
