using Dent.Binding.Library;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Binding;

internal enum DeviceKind
{
    Input,
    State,
    Actuator,
    Sensor,
    Channel,

    /// <summary>A value that is drawn once at each tick, for every <c>next</c> that names it.</summary>
    Draw,
}

internal enum ProcessKind
{
    Process,
    System,
    Attack,
}

/// <summary>
/// A parameter, received value or index. No two variables of one declaration share a <paramref name="Position"/>.
/// </summary>
internal sealed record Variable(string Name, DataType Type, int Position)
{
    /// <summary>Its value, if that is constant. It is then replaced as a constant is, and has no position.</summary>
    public Rational? Known { get; init; }
}

internal sealed record Constant(string Name, DataType Type, Rational Value, Location Location);

internal sealed record Observation(string Name, BoundExpression Value, Location Location);

/// <summary>A declared input, state variable, actuator, sensor, channel or draw, or a whole family of them.</summary>
internal sealed class Device(string name, DeviceKind kind, Location location)
{
    public string Name { get; } = name;

    public DeviceKind Kind { get; } = kind;

    public Location Location { get; } = location;

    /// <summary>
    /// For a family, its index: variable 0 of the expressions below, and of a <see cref="FiniteType"/>.
    /// </summary>
    public Variable? Index { get; set; }

    /// <summary>Finite or real, but only a sort for a draw. Null for a channel that carries no value.</summary>
    public DataType? Type { get; set; }

    /// <summary>
    /// The initial value, which names no device, or a sensor's reading, or what a draw draws. Null for a channel.
    /// </summary>
    public BoundExpression? Value { get; set; }

    public BoundExpression? Next { get; set; }
}

/// <summary>A named process. An attack of the library has one of these for each call to it.</summary>
internal sealed class ProcessDefinition(string name, ProcessKind kind, Location location)
{
    public string Name { get; } = name;

    public ProcessKind Kind { get; } = kind;

    public Location Location { get; } = location;

    /// <summary>These take the first positions, in order.</summary>
    public IReadOnlyList<Variable> Parameters { get; set; } = [];

    public int VariableCount { get => Deferred?.Value.VariableCount ?? field; set; }

    public BoundProcess Body { get => Deferred?.Value.Body ?? field; set; } = new BoundNil(location);

    /// <summary>For the library's definitions, the user's call that they serve. Messages should point there.</summary>
    public LibraryUse? Use { get; init; }

    /// <summary>The same definition with its body, where that is bound only if it is wanted.</summary>
    public Lazy<ProcessDefinition>? Deferred { private get; init; }
}
