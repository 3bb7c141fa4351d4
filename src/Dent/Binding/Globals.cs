using Dent.Text;

namespace Dent.Binding;

/// <summary>
/// The names that a model declares, one table for each place in the grammar where a name can stand. Nothing changes
/// them once the model is bound, so flags can be bound against them from several threads.
/// </summary>
internal sealed class Globals(IReadOnlySet<string> skippedNames)
{
    /// <summary>Constants and the members of enums.</summary>
    public Dictionary<string, Constant> Values { get; } = [];

    /// <summary>The names that a sweep varies and the model does not declare.</summary>
    public Dictionary<string, Constant> FlagValues { get; } = [];

    public Dictionary<string, DataType> Types { get; } = [];

    public Dictionary<string, Device> Devices { get; } = [];

    public Dictionary<string, ProcessDefinition> Processes { get; } = [];

    /// <summary>A function is null until it is bound, which is all that one on a cycle sees of it.</summary>
    public Dictionary<string, Function?> Functions { get; } = [];

    /// <summary>Names that a declaration with a syntax error may have declared.</summary>
    public IReadOnlySet<string> SkippedNames { get; } = skippedNames;

    /// <summary>The value of each <c>let</c>, by the place of its name. Null unless an editor will ask.</summary>
    public Dictionary<Location, BoundExpression>? Lets { get; init; }

    /// <summary>Whether the name is that of a device which has a value for an expression to use.</summary>
    public bool HasQuantity(string name) =>
        Devices.GetValueOrDefault(name) is { Kind: not (DeviceKind.Sensor or DeviceKind.Channel) };

    /// <summary>What a name is, for a message about its use as something else.</summary>
    public string? Describe(string name) =>
        Devices.TryGetValue(name, out var device) ? BindingErrors.Describe(device.Kind)
        : Values.ContainsKey(name) ? "a value"
        : Functions.ContainsKey(name) ? "a function"
        : Types.ContainsKey(name) ? "a type"
        : Processes.ContainsKey(name) ? "a process"
        : null;
}
