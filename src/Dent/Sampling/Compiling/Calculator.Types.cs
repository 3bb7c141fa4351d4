using System.Linq.Expressions;
using Dent.Binding;
using Dent.Binding.Library;
using Dent.Numerics;
using Dent.Text;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

// Whether a value belongs to a type, and where in it.
internal sealed partial class Calculator
{
    /// <summary>The value as a parameter of this type holds it.</summary>
    /// <param name="value">The value.</param>
    /// <param name="type">The type.</param>
    /// <param name="otherwise">
    /// Gives the statement for a value outside the type. If that returns, the result is meaningless.
    /// </param>
    public Code Narrow(Code value, DataType type, Func<Code, Expression> otherwise)
    {
        if (type is EnumType || type == NumberType.Number || (value.Constant is { } known && type.Contains(known)))
        {
            return type is RangeType ? Constant(value.Constant!.Value, KindOf(type)) : value;
        }

        var steps = new Steps();
        value = steps.Keep(value);
        var (fits, narrowed) = type switch
        {
            FiniteType grid => InGrid(value, grid, steps),
            RealType { Bounds: var (low, high) } => (IsBetween(value, low, high), value),
            RealType => (Literal(true), value),
            NumberType or PositiveType => AsWhole(value, mustBePositive: type is PositiveType),
            _ => throw BoundTree.Unknown(type),
        };
        var failed = Expression.Block(otherwise(value), Expression.Default(narrowed.Body.Type));
        var result = fits is ConstantExpression { Value: true }
            ? narrowed.Body
            : Expression.Condition(fits, narrowed.Body, failed);
        return steps.Yield(new Code(result, narrowed.Kind));
    }

    /// <summary>As <see cref="Narrow"/>, but in the one kind that a device of this type has.</summary>
    public Code ForDevice(Code value, DataType type, Location at, Func<Code, Expression> otherwise)
    {
        var (narrowed, kind) = (Narrow(value, type, otherwise), KindOf(type));
        return new(kind == Kind.Real ? ToFiniteReal(narrowed, at).Body : As(narrowed, kind), kind);
    }

    /// <summary>The position of a value in a type, or -1 if it has none.</summary>
    public Expression PositionIn(FiniteType type, Code value)
    {
        if (value.Constant is { } known)
        {
            return Literal(type.IndexOf(known));
        }

        var body = As(value, value.Kind);
        if (body.Type == typeof(Rational))
        {
            return Literal(type).Call(nameof(FiniteType.IndexOf), body);
        }

        if (body.Type == typeof(double))
        {
            var (first, step) = (Literal(type.First.ToDouble()), Literal(type.Step.ToDouble()));
            return typeof(Intrinsics).Call(nameof(Intrinsics.PositionInGrid), body, first, step, Literal(type.Count));
        }

        var steps = new Steps();
        var (fits, position) = Locate(steps.Keep(body), value.Kind.Denominator, type);
        return steps.Yield(Expression.Condition(fits, Expression.Convert(position, typeof(int)), Literal(-1)));
    }

    /// <summary>The value at a position of a type.</summary>
    public Code ValueAt(FiniteType type, Expression position)
    {
        var kind = KindOf(type);
        if (position is ConstantExpression { Value: int known })
        {
            return Constant(type.ValueAt(known), kind);
        }

        if (HolderOf(kind) == typeof(Rational))
        {
            return new(Literal(type).Call(nameof(FiniteType.ValueAt), position), kind);
        }

        var distance = Expression.Multiply(Expression.Convert(position, typeof(long)), Constant(type.Step, kind).Body);
        return new(Expression.Add(Constant(type.First, kind).Body, distance), kind);
    }

    /// <summary>Whether a numerator over the denominator is a value of the type, and if so its position.</summary>
    private static (Expression Fits, Expression Position) Locate(
        Expression numerator, long denominator, FiniteType type)
    {
        var least = (long)(type.First * denominator).Ceiling().Numerator;
        var most = (long)(type.ValueAt(type.Count - 1) * denominator).Floor().Numerator;
        var isInRange = Expression.AndAlso(
            Expression.GreaterThanOrEqual(numerator, Literal(least)),
            Expression.LessThanOrEqual(numerator, Literal(most)));

        // The position is numerator * slope - offset. Times their common denominator, all of that is whole.
        var (slope, offset) = (1 / (type.Step * denominator), type.First / type.Step);
        var common = (long)Rational.LeastCommonMultiple(slope.Denominator, offset.Denominator);
        var scaled = Expression.SubtractChecked(
            Times(numerator, (slope * common).Numerator), Literal(Intrinsics.Numerator(offset, common)));
        if (common == 1)
        {
            return (isInRange, scaled);
        }

        var isOnStep = Expression.Equal(Expression.Modulo(scaled, Literal(common)), Literal(0L));
        return (Expression.AndAlso(isInRange, isOnStep), Expression.Divide(scaled, Literal(common)));
    }

    private BinaryExpression IsBetween(Code value, Rational low, Rational high) =>
        Expression.AndAlso(Test(value, Operation.GreaterOrEqual, low), Test(value, Operation.LessOrEqual, high));

    private (Expression Fits, Code Narrowed) InGrid(Code value, FiniteType grid, Steps steps)
    {
        var kind = KindOf(grid);
        if (value.Constant is not null)
        {
            return (Literal(false), Constant(grid.First, kind));
        }

        if (value.Body.Type == typeof(long))
        {
            return (Locate(value.Body, value.Kind.Denominator, grid).Fits, new(As(value, kind), kind));
        }

        var position = steps.Keep(PositionIn(grid, value));
        return (Expression.GreaterThanOrEqual(position, Literal(0)), ValueAt(grid, position));
    }

    private (Expression Fits, Code Narrowed) AsWhole(Code value, bool mustBePositive)
    {
        var whole = Apply(Operation.Floor, default, value);
        var isWhole = value.Kind == Kind.Whole ? Literal(true) : Holds(Apply(Operation.Equal, default, whole, value));
        return (mustBePositive ? Expression.AndAlso(isWhole, Test(value, Operation.Greater, 0)) : isWhole, whole);
    }
}
