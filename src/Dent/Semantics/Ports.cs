using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics.Processes;
using Dent.Systems;

namespace Dent.Semantics;

/// <summary>
/// One concrete device: a single one, or the member of a family at position <paramref name="Member"/>.
/// </summary>
internal sealed record Port(Device Device, int Member)
{
    /// <summary>In a restriction, stands for all members.</summary>
    public const int WholeFamily = -1;

    public DeviceKind Kind => Device.Kind;

    /// <summary>An untyped channel counts as having one value.</summary>
    public int ValueCount => Values?.Count ?? 1;

    /// <summary>The type of a device in a model that is not continuous. Null for an untyped channel.</summary>
    public FiniteType? Values => (FiniteType?)Device.Type;

    public string Name => Family is null || Member == WholeFamily
        ? Device.Name
        : $"{Device.Name}[{Family.Format(Family.ValueAt(Member))}]";

    /// <summary>The variables of the device's own expressions.</summary>
    public Rational[] Variables => Family is null ? [] : [Family.ValueAt(Member)];

    private FiniteType? Family => Device.Index?.Type as FiniteType;

    /// <summary>Whether this is reading a sensor or writing an actuator, which need no partner.</summary>
    public bool IsAccess(Direction direction) =>
        (Kind, direction) is (DeviceKind.Sensor, Direction.Receive) or (DeviceKind.Actuator, Direction.Send);

    public Rational ValueAt(int index) => Values?.ValueAt(index) ?? 0;

    public string Format(int index) => Device.Type?.Format(ValueAt(index)) ?? "";
}

/// <summary>Numbers ports as they are met, so that members of a family that nothing uses cost nothing.</summary>
internal sealed class Ports
{
    private readonly Interner<Port> ports = new();

    public Port this[int port] => ports[port];

    public int WholeFamily(Device device) => ports.Intern(new(device, Port.WholeFamily));

    public IEnumerable<int> Members(Device device)
    {
        var count = (device.Index?.Type as FiniteType)?.Count ?? 1;
        return Enumerable.Range(0, count).Select(member => ports.Intern(new(device, member)));
    }

    /// <summary>The port at an index, if the family has it.</summary>
    public int? Find(Device device, Rational? index)
    {
        var member = index is { } value && device.Index?.Type is FiniteType family ? family.IndexOf(value) : 0;
        return member >= 0 ? ports.Intern(new(device, member)) : null;
    }

    /// <exception cref="EvaluationException">The index is outside the family.</exception>
    public int Resolve(DeviceReference reference, Rational? index) =>
        Find(reference.Device, index) ?? throw Faults.IndexOutOfRange(reference, index.GetValueOrDefault());
}
