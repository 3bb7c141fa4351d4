using System.Globalization;
using Dent.Syntax;
using static Dent.Binding.Library.LibraryCopier;
using static Dent.Syntax.SyntaxErrors;

namespace Dent.Binding.Library;

/// <summary>
/// Checks calls to the library, and passes a family's index and an attack's length in place of the device.
/// </summary>
internal sealed class LibraryBinder
{
    private readonly Dictionary<(string Attack, Device Device), List<Variable>> signatures = [];

    /// <summary>The call, or null after an error.</summary>
    public BoundCall? BindCall(ProcessDeclaration declaration, CallSyntax call, ProcessBinder caller)
    {
        if (BindTarget(declaration, call, caller) is not { } target)
        {
            return null;
        }

        var definition = caller.Scope.Target?.Copier.Copy(declaration)
            ?? Defer(declaration, new(declaration.Name.Text, target.Device, call.Location));
        List<BoundExpression> arguments = target.Index is null ? [] : [target.Index];
        var written = new Queue<ExpressionSyntax>(call.Arguments.Skip(1));
        foreach (var parameter in declaration.Parameters.Skip(1))
        {
            if (IsLeftOut(parameter, target.Device, caller))
            {
                arguments.Add(new BoundLiteral(0, EnumType.Bool, call.Location));
            }
            else if (TypeOf(parameter) == "Last")
            {
                arguments.AddRange(BindEnd(written.Dequeue(), arguments[^1], caller));
            }
            else
            {
                arguments.Add(caller.Values.Bind(written.Dequeue(), definition.Parameters[arguments.Count].Type));
            }
        }

        CheckConstants(definition, arguments, target, caller);
        return new BoundCall(definition, arguments, call.Location);
    }

    private static bool IsLeftOut(VariableSyntax parameter, Device? device, ProcessBinder caller) =>
        device is { Type: null } && caller.Scope.Target is null && TypeOf(parameter) == "Value";

    /// <summary>
    /// The device of a call whose device and number of arguments are right, and else null after an error.
    /// </summary>
    private static DeviceReference? BindTarget(ProcessDeclaration declaration, CallSyntax call, ProcessBinder caller)
    {
        var diagnostics = caller.Scope.Diagnostics;
        var target = call.Arguments.Count == 0 ? null : BindDevice(call, TypeOf(declaration.Parameters[0]), caller);
        var isFaulty = target is null
            || target.Device.Type is ErrorType
            || (target.Device.Index is null) != (target.Index is null);
        if (call.Arguments.Count > 0 && isFaulty)
        {
            return null;
        }

        var parameters = declaration.Parameters.Where(each => !IsLeftOut(each, target?.Device, caller)).ToList();
        var count = parameters.Count.ToString(CultureInfo.InvariantCulture);
        if (call.Arguments.Count == parameters.Count)
        {
            return target;
        }

        var usage = AttackLibrary.Signature(call.Name, parameters);
        diagnostics.Add(call.Arguments.Count == declaration.Parameters.Count
            ? BindingErrors.CarriesNoValue(call.Arguments[1].Location, target!.Device, $"Leave the value out: {usage}.")
            : BindingErrors.ArgumentCount(call.Name, count, call.Arguments, usage));
        return null;
    }

    private static DeviceReference? BindDevice(CallSyntax call, string sort, ProcessBinder caller)
    {
        var diagnostics = caller.Scope.Diagnostics;
        (string Wanted, DeviceKind[] Kinds) fitting = sort switch
        {
            "Sensor" or "NumericSensor" => ("sensor", [DeviceKind.Sensor]),
            "Link" => ("channel or actuator", [DeviceKind.Channel, DeviceKind.Actuator]),
            "Instrument" => ("sensor or actuator", [DeviceKind.Sensor, DeviceKind.Actuator]),
            _ => ("channel, sensor or actuator", [DeviceKind.Channel, DeviceKind.Sensor, DeviceKind.Actuator]),
        };
        var wanted = fitting.Wanted;
        if (call.Arguments[0] is not ReferenceSyntax syntax)
        {
            var at = call.Arguments[0].Location;
            var written = new Name(at.Text.ToString(), at);
            var help = $"The first argument of {call.Name.Text} names the device to attack.";
            diagnostics.Add(BindingErrors.WrongKind(written, "an expression", $"a {wanted}", help));
            return null;
        }

        var target = caller.BindDevice(syntax, wanted, fitting.Kinds.Contains);
        switch (sort, target?.Device)
        {
            case ("NumericSensor", { Type: EnumType type }):
                diagnostics.Add(BindingErrors.WrongKind(
                    syntax.Name,
                    $"a sensor of {Quoted(type.Name)}",
                    "a sensor of numbers",
                    $"{call.Name.Text} adds to a reading. Spoof, Freeze and Replay work on any sensor."));
                return null;
            case ("Carrier", { Type: null } channel):
                var advice = $"{call.Name.Text} has nothing to change on it. Try Drop or Forge.";
                diagnostics.Add(BindingErrors.CarriesNoValue(syntax.Location, channel, advice));
                return null;
            default:
                return target;
        }
    }

    /// <summary>The last slot and the length.</summary>
    private static BoundExpression[] BindEnd(ExpressionSyntax syntax, BoundExpression first, ProcessBinder caller)
    {
        var (scope, values, at) = (caller.Scope, caller.Values, syntax.Location);
        if (syntax is ReferenceSyntax { Name.Text: AttackLibrary.Forever and var name, Index: null }
            && (scope.FindVariable(name)?.Type ?? scope.FindValue(name)?.Type) is null or EnumType
            && scope.Globals.Functions.GetValueOrDefault(name) is not { Parameters.Count: 0 })
        {
            return [Expressions.Number(LibraryTarget.Forever, at), Expressions.Number(1, at)];
        }

        var last = values.Bind(syntax, NumberType.Number);
        var minusFirst = values.Operate(Operation.Negate, at, first);
        var length = values.Operate(
            Operation.Add, first.Location.Through(at), last, minusFirst, Expressions.Number(1, at));
        return [last, length];
    }

    // Exploration checks every argument against its parameter. This says it sooner and better where it is certain. A
    // file may hold attacks on members that --set has taken away, so only in a flag is an index or value held against
    // it.
    private static void CheckConstants(
        ProcessDefinition definition, List<BoundExpression> arguments, DeviceReference target, ProcessBinder caller)
    {
        for (var i = 0; i < arguments.Count && !caller.IsGuarded; i++)
        {
            var (name, type, _) = definition.Parameters[i];
            var isChecked = type is not ErrorType && (caller.Scope.IsFlag || type is not (FiniteType or RealType));
            if (!isChecked || arguments[i] is not BoundLiteral { Type: not ErrorType } given
                || type.Contains(given.Value))
            {
                continue;
            }

            var (value, device) = (given.Value.ToLiteral(), Quoted(target.Device.Name));
            var (message, help) = type switch
            {
                FiniteType when ReferenceEquals(given, target.Index) =>
                    ($"the family {device} has no member {value}", $"Its indices are {type.Name}."),
                FiniteType or RealType => ($"{value} is not a value of {device}", $"Its type is {type.Name}."),
                _ when name == Length => (
                    $"{definition.Name} would end before it starts",
                    "Its last slot, n, must not be below its first, m. For an attack without end, write inf."),
                _ => (
                    $"the {name} of {definition.Name} must be a whole number from 1, but is {value}",
                    name is "m" or "n" ? "Slots count from 1." : "It is a number of slots."),
            };
            caller.Scope.Diagnostics.Add(BindingErrors.BadAttackArgument(given, message, help));
            return;
        }
    }

    // A file may hold any number of attacks and a run uses few, so a body is copied only when it is wanted.
    private ProcessDefinition Defer(ProcessDeclaration attack, LibraryUse use)
    {
        if (!signatures.TryGetValue((use.Attack, use.Device), out var parameters))
        {
            signatures[(use.Attack, use.Device)] = parameters = new LibraryCopier(use).ParametersOf(attack);
        }

        return new(use.Attack, ProcessKind.Attack, attack.Name.Location)
        {
            Parameters = parameters,
            Use = use,
            Deferred = new(() => new LibraryCopier(use).Copy(attack)),
        };
    }
}
