using System.Diagnostics;
using System.Numerics;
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
    // 2^33219 < 10^10000, so most results are cleared by their length alone.
    private const int SafeBits = 33_219;

    private static readonly Lazy<BigInteger> FirstTooLong = new(() => BigInteger.Pow(10, Rational.MaxDigits));

    /// <exception cref="EvaluationException">A division by zero, or a number that is too long.</exception>
    public static Rational Evaluate(BoundExpression e, ReadOnlySpan<Rational> variables, IQuantities? quantities) => e switch
    {
        BoundLiteral literal => literal.Value,
        BoundVariable variable => variables[variable.Variable.Position],
        BoundQuantity { Device.Index: null } quantity => quantities!.ValueOf(quantity.Device, null),
        _ when !StackGuard.HasRoom => EvaluateOnFreshStack(e, variables.ToArray(), quantities),
        BoundOperation operation => EvaluateOperation(operation, variables, quantities),
        BoundConditional choice => Evaluate(Evaluate(choice.Condition, variables, quantities).IsZero ? choice.Else : choice.Then, variables, quantities),
        BoundQuantity { Device.Index: { } index } member => quantities!.ValueOf(member.Device, Evaluate(index, variables, quantities)),
        BoundSent sent => EvaluateSent(sent, variables, quantities!),
        _ => throw new UnreachableException("A random expression has a distribution, not a value."),
    };

    /// <exception cref="EvaluationException">A division by zero, or a number that is too long.</exception>
    public static Rational Apply(Operation op, ReadOnlySpan<Rational> operands, Location at)
    {
        var result = Begin(op, operands[0]);
        foreach (var operand in operands[1..])
        {
            result = Combine(op, result, operand, at);
        }

        return result;
    }

    private static Rational EvaluateOnFreshStack(BoundExpression e, Rational[] variables, IQuantities? quantities) =>
        StackGuard.Run(() => Evaluate(e, variables, quantities));

    private static Rational EvaluateSent(BoundSent sent, ReadOnlySpan<Rational> variables, IQuantities quantities)
    {
        Rational? index = sent.Channel.Index is null ? null : Evaluate(sent.Channel.Index, variables, quantities);
        Rational? value = sent.Value is null ? null : Evaluate(sent.Value, variables, quantities);
        return Truth(quantities.WasSent(sent.Channel, index, value));
    }

    private static Rational EvaluateOperation(BoundOperation operation, ReadOnlySpan<Rational> variables, IQuantities? quantities)
    {
        var (op, operands) = (operation.Operation, operation.Operands);
        var result = Begin(op, Evaluate(operands[0], variables, quantities));
        for (var i = 1; i < operands.Count && !(result.IsZero ? op == Operation.And : op == Operation.Or); i++)
        {
            result = Combine(op, result, Evaluate(operands[i], variables, quantities), operation.Location);
        }

        return result;
    }

    private static Rational Begin(Operation op, Rational first) => op switch
    {
        Operation.Not => Truth(first.IsZero),
        Operation.Negate => -first,
        Operation.Abs => first.Abs(),
        Operation.Floor => first.Floor(),
        Operation.Ceiling => first.Ceiling(),
        _ => first,
    };

    private static Rational Combine(Operation op, Rational left, Rational right, Location at) => op switch
    {
        Operation.Or => left.IsZero ? right : left,
        Operation.And => left.IsZero ? left : right,
        Operation.Equal => Truth(left == right),
        Operation.NotEqual => Truth(left != right),
        Operation.Less => Truth(left < right),
        Operation.LessOrEqual => Truth(left <= right),
        Operation.Greater => Truth(left > right),
        Operation.GreaterOrEqual => Truth(left >= right),
        Operation.Min => Rational.Min(left, right),
        Operation.Max => Rational.Max(left, right),
        Operation.Add => Limited(left + right, at),
        Operation.Multiply => Limited(left * right, at),
        Operation.Divide or Operation.Remainder when right.IsZero => throw new EvaluationException(EvaluationErrors.DivisionByZero(at)),
        Operation.Divide => Limited(left / right, at),
        Operation.Remainder => Limited(left - (right * (left / right).Floor()), at),
        _ => throw new UnreachableException($"{op} takes one operand."),
    };

    private static Rational Truth(bool holds) => holds ? Rational.One : Rational.Zero;

    private static Rational Limited(Rational value, Location at) =>
        value.TryGetInt64(out _) || (Fits(value.Numerator) && Fits(value.Denominator)) ? value : throw new EvaluationException(EvaluationErrors.ResultTooLong(at));

    private static bool Fits(BigInteger whole) => whole.GetBitLength() <= SafeBits || BigInteger.Abs(whole) < FirstTooLong.Value;
}
