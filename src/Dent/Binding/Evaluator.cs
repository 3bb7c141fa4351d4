using System.Diagnostics;
using Dent.Control;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>The inputs, state variables and actuators of one state.</summary>
internal interface IQuantities
{
    /// <summary>The index is null unless the device is a family, and has not been checked against its type.</summary>
    Rational ValueOf(DeviceReference device, Rational? index);

    /// <summary>Whether this slot had an output on the channel, with this value if one is given.</summary>
    bool WasSent(DeviceReference channel, Rational? index, Rational? value);
}

/// <summary>An expression has no value.</summary>
internal sealed class EvaluationException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}

/// <summary>The meaning of deterministic expressions, for constants and for exploration alike.</summary>
internal static class Evaluator
{
    // One operation on numbers of thousands of digits takes milliseconds.
    private const int StepsOfLargeNumber = Deadline.StepsBetweenChecks / 16;

    /// <exception cref="EvaluationException">The expression has a fault, such as a division by zero.</exception>
    public static Rational Evaluate(
        BoundExpression e, ReadOnlySpan<Rational> variables, IQuantities? quantities) => e switch
        {
            BoundLiteral literal => literal.Value,
            BoundVariable variable => variables[variable.Variable.Position],
            BoundQuantity { Device.Index: null } quantity => quantities!.ValueOf(quantity.Device, null),
            _ when !StackGuard.HasRoom => EvaluateOnFreshStack(e, variables.ToArray(), quantities),
            BoundOperation operation => EvaluateOperation(operation, variables, quantities),
            BoundConditional conditional => Evaluate(Select(conditional, variables, quantities), variables, quantities),
            BoundLet let => Evaluate(
                let.Body, With(variables, let.Variable, Evaluate(let.Value, variables, quantities)), quantities),
            BoundApplication call => EvaluateCall(call, variables, quantities),
            BoundQuantity { Device.Index: { } index } member =>
                quantities!.ValueOf(member.Device, Evaluate(index, variables, quantities)),
            BoundSent sent => EvaluateSent(sent, variables, quantities!),
            _ => throw new UnreachableException("A random expression has a distribution, not a value."),
        };

    /// <summary>The variables with one more, or with one changed. Only those that are in use need have room.</summary>
    public static Rational[] With(ReadOnlySpan<Rational> variables, Variable variable, Rational value)
    {
        var extended = new Rational[Math.Max(variables.Length, variable.Position + 1)];
        variables.CopyTo(extended);
        extended[variable.Position] = value;
        return extended;
    }

    /// <exception cref="EvaluationException">The value is not of its parameter's type.</exception>
    public static Rational CheckedArgument(BoundApplication call, int position, Rational value)
    {
        var parameter = call.Function.Parameters[position];
        if (parameter.Type.Contains(value))
        {
            return value;
        }

        var what = $"the argument '{parameter.Name}' of {call.Function.Name}";
        var at = call.Arguments[position].Location;
        throw new EvaluationException(EvaluationErrors.OutOfType(what, value, parameter.Type, at));
    }

    private static BoundExpression Select(
        BoundConditional conditional, ReadOnlySpan<Rational> variables, IQuantities? quantities)
    {
        for (var i = 0; i < conditional.Cases.Count; i++)
        {
            if (!Evaluate(conditional.Cases[i].Condition, variables, quantities).IsZero)
            {
                return conditional.Cases[i].Value;
            }
        }

        return conditional.Else;
    }

    private static Rational EvaluateCall(
        BoundApplication call, ReadOnlySpan<Rational> variables, IQuantities? quantities)
    {
        Deadline.Poll();
        var arguments = new Rational[call.Arguments.Count];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = CheckedArgument(call, i, Evaluate(call.Arguments[i], variables, quantities));
        }

        if (call.Function.Calls <= RememberedCalls.FewestCalls)
        {
            return Evaluate(call.Function.Body, arguments, quantities);
        }

        var remembering = quantities as RememberedCalls ?? new RememberedCalls(quantities);
        var body = call.Function.Body;
        return remembering.Results.Get(body, arguments, call.Location, () => Evaluate(body, arguments, remembering));
    }

    private static Rational EvaluateOnFreshStack(BoundExpression e, Rational[] variables, IQuantities? quantities) =>
        StackGuard.Run(() => Evaluate(e, variables, quantities));

    private static Rational EvaluateSent(BoundSent sent, ReadOnlySpan<Rational> variables, IQuantities quantities)
    {
        Rational? index = sent.Channel.Index is null ? null : Evaluate(sent.Channel.Index, variables, quantities);
        Rational? value = sent.Value is null ? null : Evaluate(sent.Value, variables, quantities);
        return Operations.Truth(quantities.WasSent(sent.Channel, index, value));
    }

    private static Rational EvaluateOperation(
        BoundOperation operation, ReadOnlySpan<Rational> variables, IQuantities? quantities)
    {
        var (op, operands) = (operation.Operation, operation.Operands);
        var result = Operations.Begin(op, Evaluate(operands[0], variables, quantities), operation.Location);
        for (var i = 1; i < operands.Count && !(result.IsZero ? op == Operation.And : op == Operation.Or); i++)
        {
            result = Operations.Combine(op, result, Evaluate(operands[i], variables, quantities), operation.Location);
            Deadline.Poll(result.IsLarge ? StepsOfLargeNumber : 1);
        }

        return result;
    }
}
