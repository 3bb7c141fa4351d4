using System.Globalization;
using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Compiling;
using Dent.Sampling.Running;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Estimating;

/// <summary>Puts the state and the steps of a compiled run into the model's own words.</summary>
/// <param name="model">The model.</param>
/// <param name="machine">The run.</param>
/// <param name="isBrief">Whether a real gets six digits, and not all that it needs to be read back.</param>
internal sealed class RunWords(CompiledModel model, Machine machine, bool isBrief)
{
    private readonly ModelTables tables = model.Layout.Network.Tables;

    public static StepKind KindOf(Deed deed) => deed.Partner is not null ? StepKind.Handshake : deed.Role switch
    {
        Role.Reading => StepKind.Read,
        Role.Writing => StepKind.Write,
        Role.Sending => StepKind.Send,
        _ => StepKind.Receive,
    };

    /// <summary>The inputs, and then the state variables and actuators.</summary>
    public IEnumerable<(Port Port, string Value)> World() => tables.Model.Devices
        .Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator)
        .OrderBy(device => device.Kind != DeviceKind.Input)
        .SelectMany(model.Layout.Ports.AllOf)
        .Select(port => (model.Layout.Ports[port], ValueAt(port)));

    /// <summary>Empty on an untyped channel.</summary>
    public string ValueIn(Deed deed) =>
        deed.Port.Device.Type is { } type ? Format(deed.Value, type, type is RealType) : "";

    public string Format(Rational value, DataType type, bool isReal) => isReal
        ? value.ToDouble().ToString(isBrief ? "G6" : "R", CultureInfo.InvariantCulture).Replace('E', 'e')
        : type.Format(value);

    /// <summary>Says which invariant a deadlocked run has broken, and with what values.</summary>
    public string Breach()
    {
        var invariant = tables.Model.Invariants[machine.Broken];
        var sources = tables.Ports.Sources(invariant).Select(model.Layout.NumberOf);
        var named = sources.Order().Take(Formula.MostNamedInMessage);
        var values = named.Select(port => (model.Layout.Ports[port].Name, ValueAt(port)));
        return Semantics.Physical.World.Breach(invariant, values);
    }

    private string ValueAt(int port)
    {
        var type = model.Layout.Ports[port].Device.Type!;
        return Format(machine.Strays.ValueOf(port), type, type is RealType);
    }
}
