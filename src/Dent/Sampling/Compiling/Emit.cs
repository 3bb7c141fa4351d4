using System.Diagnostics;
using System.Linq.Expressions;
using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Running;

namespace Dent.Sampling.Compiling;

/// <summary>What all compiled code is made of.</summary>
internal static class Emit
{
    /// <summary>The first parameter of every compiled method.</summary>
    public static ParameterExpression Machine { get; } = Expression.Parameter(typeof(Machine), "machine");

    public static Expression Random { get; } = Machine.Field(nameof(Running.Machine.Random));

    public static MemberExpression Field(this Expression owner, string name) => Expression.Field(owner, name);

    public static Expression Call(this Expression owner, string method, params Expression[] arguments) =>
        Expression.Call(owner, method, null, arguments);

    public static Expression Call(this Type owner, string method, params Expression[] arguments) =>
        Expression.Call(owner, method, null, arguments);

    public static Expression Literal<T>(T value) => Expression.Constant(value, typeof(T));

    /// <summary>A cell of some <see cref="Cells"/>, in the array for one type of holder.</summary>
    public static Expression Cell(Expression cells, Type holder, Expression position) =>
        Expression.ArrayAccess(ArrayOf(cells, holder), position);

    public static Expression ArrayOf(Expression cells, Type holder) => cells.Field(
        holder == typeof(long) ? nameof(Cells.Wholes)
        : holder == typeof(double) ? nameof(Cells.Reals)
        : nameof(Cells.Fractions));

    /// <summary>The sum of two positions.</summary>
    public static Expression Offset(Expression position, int by) =>
        position is ConstantExpression { Value: int known }
            ? Literal(known + by)
            : Expression.Add(position, Literal(by));

    /// <summary>A statement that ends the run with a fault.</summary>
    public static Expression Fail(Func<Exception> fault) => Expression.Throw(Expression.Invoke(Literal(fault)));

    /// <summary>The same, for a fault that tells of a value.</summary>
    public static Expression Fail(Code value, Func<Rational, EvaluationException> fault) =>
        Fail(Literal(0), value, (_, known) => fault(known));

    /// <summary>The same, for a fault that tells of a port and a value.</summary>
    public static Expression Fail(Expression port, Code value, Func<int, Rational, EvaluationException> fault) =>
        Expression.Block(
            Hand(port, value, (_, at, known) => throw fault(at, known)),

            // This tells the just-in-time compiler that the branch is rare, and does not come back.
            Expression.Throw(Expression.New(typeof(UnreachableException))));

    /// <summary>A statement that hands a port and a value to ordinary code.</summary>
    public static Expression Hand(Expression port, Code value, Action<Machine, int, Rational> receive)
    {
        if (value.Constant is { } known)
        {
            Action<Machine, int> receiveKnown = (machine, at) => receive(machine, at, known);
            return Expression.Invoke(Literal(receiveKnown), Machine, port);
        }

        var receiver = new Receiver(value.Kind.Denominator, receive);
        return Literal(receiver).Call(nameof(Receiver.Take), Machine, port, value.Body);
    }

    /// <summary>
    /// Makes the fraction outside the compiled method. Inside, it would need room on the stack, which is cleared at
    /// every call.
    /// </summary>
    private sealed class Receiver(long denominator, Action<Machine, int, Rational> receive)
    {
        public void Take(Machine machine, int port, bool value) => receive(machine, port, Operations.Truth(value));

        public void Take(Machine machine, int port, long value) =>
            receive(machine, port, (Rational)value / denominator);

        public void Take(Machine machine, int port, double value) => receive(machine, port, Intrinsics.Shortest(value));

        public void Take(Machine machine, int port, Rational value) => receive(machine, port, value);
    }
}
