using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics.Physical;

/// <summary>The world in slot 1.</summary>
internal static class InitialValues
{
    public static Rational Of(Port port) => Evaluator.Evaluate(port.Device.Value!, port.Variables, null);

    /// <summary>
    /// Whether all the invariants hold when the quantities have these values, which need not be in their types.
    /// </summary>
    public static bool Hold(this IEnumerable<BoundExpression> invariants, Ports ports, Func<int, Rational> valueOf) =>
        invariants.All(invariant => !Evaluator.Evaluate(invariant, [], new Quantities(ports, valueOf)).IsZero);

    /// <summary>
    /// Checks every declared quantity, whether or not an analysis follows it. Returns false if the model starts
    /// deadlocked.
    /// </summary>
    /// <exception cref="EvaluationException">A value is outside its type.</exception>
    public static bool Check(ModelTables tables)
    {
        if (!tables.Model.Invariants.Hold(tables.Ports, port => Of(tables.Ports[port])))
        {
            return false;
        }

        var stored = tables.Model.Devices
            .Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator);
        foreach (var device in stored)
        {
            // Members that ignore their index all start alike.
            var members = device.Value!.FreeVariables().Any() ? ((FiniteType)device.Index!.Type).Count : 1;
            for (var member = 0; member < members; member++)
            {
                tables.Budget.Check();
                var port = new Port(device, member);
                var value = Of(port);
                if (!device.Type!.Contains(value))
                {
                    var what = $"the initial value of {port.Name}";
                    throw Faults.OutOfType(what, value, device.Type, device.Value!.Location);
                }
            }
        }

        return true;
    }
}
