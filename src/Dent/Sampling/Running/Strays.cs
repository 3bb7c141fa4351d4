using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Compiling;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Syntax;

namespace Dent.Sampling.Running;

/// <summary>
/// Values outside their types, which no cell can hold. One is a fault unless it breaks an invariant, and either way the
/// run ends. So this is done once a run at most, by the interpreter.
/// </summary>
internal sealed class Strays(CompiledModel model, Machine machine) : IQuantities
{
    private readonly Dictionary<int, Rational> values = [];
    private readonly PortMap ports = model.Layout.Ports;
    private Func<EvaluationException>? firstFault;

    public bool Any => values.Count > 0;

    public void Add(int port, Rational value, Func<int, Rational, EvaluationException> fault)
    {
        values[port] = value;
        firstFault ??= () => fault(port, value);
    }

    public void Clear()
    {
        values.Clear();
        firstFault = null;
    }

    /// <summary>The position of the first invariant that is broken.</summary>
    /// <exception cref="EvaluationException">None is.</exception>
    public int Broken()
    {
        foreach (var (position, invariant) in model.Layout.Network.Tables.Model.Invariants.Index())
        {
            if (Evaluator.Evaluate(invariant, [], this).IsZero)
            {
                return position;
            }
        }

        throw firstFault!();
    }

    /// <summary>For a model that starts deadlocked, whose initial values need not be in their types.</summary>
    public int BrokenAtStart()
    {
        var quantities = model.Layout.Network.Tables.Model.Devices
            .Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator);
        foreach (var port in quantities.SelectMany(ports.AllOf))
        {
            values[port] = InitialValues.Of(ports[port]);
        }

        return Broken();
    }

    /// <summary>Does what <see cref="CompiledModel.Judge"/> does.</summary>
    public void Judge()
    {
        foreach (var (member, number) in model.Watches.InOrder)
        {
            var value = Evaluator.Evaluate(member.Watch.Value, member.Variables, this);
            if (member.Watch.Kind == WatchKind.Measure)
            {
                var real = value.ToDouble();
                if (!double.IsFinite(real))
                {
                    throw new EvaluationException(EvaluationErrors.NotFinite(member.Watch.Location));
                }

                machine.Record.NoteMeasure(number, real);
            }
            else if (!value.IsZero && member.Watch.Kind == WatchKind.Hazard)
            {
                machine.Record.NoteHazard(number, machine.Slot);
            }
            else if (!value.IsZero)
            {
                machine.Record.NoteDetector(number, machine.Slot);
            }
        }

        machine.Outputs.Clear();
    }

    /// <summary>The value of a quantity, whether or not it has strayed.</summary>
    public Rational ValueOf(int port) => values.TryGetValue(port, out var stray) ? stray : model.ValueOf(port, machine);

    public Rational ValueOf(DeviceReference device, Rational? index) => ValueOf(PortOf(device, index));

    public bool WasSent(DeviceReference channel, Rational? index, Rational? value)
    {
        var port = PortOf(channel, index);
        if (value is not { } sent)
        {
            return machine.Outputs.HasAny(port);
        }

        var key = channel.Device.Type is FiniteType grid ? grid.IndexOf(sent) : sent.ToDouble();
        return machine.Outputs.Has(port, key);
    }

    private int PortOf(DeviceReference reference, Rational? index)
    {
        var member = index is { } value ? ((FiniteType)reference.Device.Index!.Type).IndexOf(value) : 0;
        return member >= 0
            ? ports.FirstOf(reference.Device) + member
            : throw Faults.IndexOutOfRange(reference, index!.Value);
    }
}
