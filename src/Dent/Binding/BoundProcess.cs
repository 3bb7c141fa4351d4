using Dent.Text;

namespace Dent.Binding;

/// <summary>A checked process. Nodes compare by reference, so that they can key tables.</summary>
internal abstract class BoundProcess(Location location)
{
    public Location Location { get; } = location;
}

internal sealed class BoundNil(Location location) : BoundProcess(location);

/// <summary><c>tick^Count . Next</c>.</summary>
internal sealed class BoundDelay(BoundExpression count, BoundProcess next, Location location) : BoundProcess(location)
{
    public BoundExpression Count { get; } = count;

    public BoundProcess Next { get; } = next;
}

/// <summary>
/// A send or a receive. <paramref name="Value"/> and <paramref name="Variable"/> are null where none is written.
/// </summary>
internal sealed record BoundAction(
    DeviceReference Device, bool IsSend, BoundExpression? Value, Variable? Variable, Location Location);

/// <summary><c>[ Action . Next ] Timeout</c>, or without a timeout <c>Action . Next</c>, which waits.</summary>
internal sealed class BoundPrefix(BoundAction action, BoundProcess next, BoundProcess? timeout, Location location)
    : BoundProcess(location)
{
    public BoundAction Action { get; } = action;

    public BoundProcess Next { get; } = next;

    public BoundProcess? Timeout { get; } = timeout;
}

/// <summary>
/// The heart of <c>AnyValue</c>, which the language cannot write: for the rest of this slot every use of the device may
/// also happen with any other value. After the tick it is <see cref="Next"/>.
/// </summary>
internal sealed class BoundTamper(DeviceReference device, BoundProcess next, Location location) : BoundProcess(location)
{
    public DeviceReference Device { get; } = device;

    /// <summary>For <c>Seize</c> on an actuator: commands may also vanish, and it may be set without one.</summary>
    public bool Seizes { get; init; }

    public BoundProcess Next { get; } = next;
}

internal sealed class BoundBranch(
    BoundExpression condition, BoundProcess then, BoundProcess otherwise, Location location)
    : BoundProcess(location)
{
    public BoundExpression Condition { get; } = condition;

    public BoundProcess Then { get; } = then;

    public BoundProcess Else { get; } = otherwise;
}

/// <summary><c>let Variable = Value in Next</c>.</summary>
internal sealed class BoundDefine(Variable variable, BoundExpression value, BoundProcess next, Location location)
    : BoundProcess(location)
{
    public Variable Variable { get; } = variable;

    public BoundExpression Value { get; } = value;

    public BoundProcess Next { get; } = next;
}

internal sealed class BoundParallel(IReadOnlyList<BoundProcess> parts, Location location) : BoundProcess(location)
{
    public IReadOnlyList<BoundProcess> Parts { get; } = parts;
}

/// <summary><c>par Index in Range { Body }</c>. An empty range gives <c>nil</c>.</summary>
internal sealed class BoundReplication(Variable index, BoundRange range, BoundProcess body, Location location)
    : BoundProcess(location)
{
    public Variable Index { get; } = index;

    public BoundRange Range { get; } = range;

    public BoundProcess Body { get; } = body;
}

internal sealed class BoundRestriction(BoundProcess body, IReadOnlyList<DeviceReference> channels, Location location)
    : BoundProcess(location)
{
    public BoundProcess Body { get; } = body;

    public IReadOnlyList<DeviceReference> Channels { get; } = channels;
}

internal sealed class BoundCall(
    ProcessDefinition definition, IReadOnlyList<BoundExpression> arguments, Location location)
    : BoundProcess(location)
{
    public ProcessDefinition Definition { get; } = definition;

    public IReadOnlyList<BoundExpression> Arguments { get; } = arguments;
}
