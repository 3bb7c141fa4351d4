using System.Linq.Expressions;
using Dent.Binding;
using Dent.Numerics;
using Dent.Text;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

// The operations of the language. Whatever is held as a Rational goes to Operations, as in the exact analyses.
internal sealed partial class Calculator
{
    private const int MostFactorsOfPower = 8;

    /// <summary>Any operation but <c>and</c> and <c>or</c>, which may leave operands out.</summary>
    public Code Apply(Operation op, Location at, params IReadOnlyList<Code> operands)
    {
        try
        {
            var result = operands.Count == 1
                ? Unary(op, operands[0], at)
                : operands.Skip(1).Aggregate(operands[0], (left, right) => Binary(op, left, right, at));

            // An infinity lasts to the end of a sum or a product, so one look there is enough.
            var mayOverflow = op is Operation.Add or Operation.Multiply or Operation.Divide or Operation.Exponential;
            return mayOverflow ? Finite(result, at) : result;
        }
        catch (EvaluationException inConstants)
        {
            // It is a fault only if a run gets here.
            return Failure(() => new EvaluationException(inConstants.Diagnostic));
        }
    }

    public Code Subtract(Code left, Code right, Location at) =>
        Apply(Operation.Add, at, left, Apply(Operation.Negate, at, right));

    public Expression Test(Code left, Operation comparison, Rational right) =>
        Holds(Binary(comparison, left, Constant(right), default));

    /// <summary>The value, which is a fault if it is an infinite real or not a number.</summary>
    public Code Finite(Code value, Location at)
    {
        if (value.Kind != Kind.Real)
        {
            return value;
        }

        if (value.Constant is { } known)
        {
            return double.IsFinite(known.ToDouble()) ? value : Failure(Fault);
        }

        var steps = new Steps();
        var kept = steps.Keep(value);
        steps.DoIf(Expression.Not(typeof(double).Call(nameof(double.IsFinite), kept.Body)), Fail(Fault));
        return steps.Yield(kept);

        Exception Fault() => new EvaluationException(EvaluationErrors.NotFinite(at));
    }

    /// <summary>
    /// One value for a step of 0, and another for a step above it. The step must be safe to use again.
    /// </summary>
    public Code ByStep(Code step, Location at, Func<Code> ifZero, Func<Code> ifPositive)
    {
        var steps = new Steps();
        steps.DoIf(
            Test(step, Operation.Less, 0),
            Fail(step, value => new(EvaluationErrors.Negative("step", value.ToLiteral(), at))));
        if (step.Constant is { } known)
        {
            return steps.Yield(known.IsZero ? ifZero() : ifPositive());
        }

        return steps.Yield(Select([(Test(step, Operation.Equal, 0), ifZero())], ifPositive()));
    }

    private static ExpressionType? ComparisonOf(Operation op) => op switch
    {
        Operation.Equal => ExpressionType.Equal,
        Operation.NotEqual => ExpressionType.NotEqual,
        Operation.Less => ExpressionType.LessThan,
        Operation.LessOrEqual => ExpressionType.LessThanOrEqual,
        Operation.Greater => ExpressionType.GreaterThan,
        Operation.GreaterOrEqual => ExpressionType.GreaterThanOrEqual,
        _ => null,
    };

    private static bool IsSmallPower(Rational exponent) =>
        exponent is { IsInteger: true, Sign: > 0 } && exponent <= MostFactorsOfPower;

    private Code Unary(Operation op, Code value, Location at)
    {
        if (value.Constant is { } known)
        {
            return Constant(Operations.Begin(op, known, at), at);
        }

        var kind = op is Operation.Negate or Operation.Abs ? value.Kind : Join(value.Kind, Fallback);
        return op switch
        {
            Operation.Not => Code.Condition(Expression.Not(Holds(value))),
            Operation.Floor => Floor(value),
            Operation.Ceiling => Unary(Operation.Negate, Floor(Unary(Operation.Negate, value, at)), at),
            _ when HolderOf(kind) == typeof(Rational) =>
                new(typeof(Operations).Call(nameof(Operations.Begin), Literal(op), As(value, kind), Literal(at)), kind),
            Operation.Negate => new(Expression.NegateChecked(value.Body), kind),
            Operation.Abs => new(typeof(Math).Call(nameof(Math.Abs), value.Body), kind),
            Operation.SquareRoot or Operation.Logarithm or Operation.Exponential
                or Operation.Sine or Operation.Cosine => RealFunction(op, ToReal(value), at),
            _ => value,
        };
    }

    private Code RealFunction(Operation op, Code value, Location at)
    {
        var steps = new Steps();
        var x = steps.Keep(value);
        if (op == Operation.SquareRoot)
        {
            var isNegative = Test(x, Operation.Less, 0);
            steps.DoIf(isNegative, Fail(x, bad => new(EvaluationErrors.NegativeRoot(bad.ToLiteral(), at))));
        }
        else if (op == Operation.Logarithm)
        {
            var isNotPositive = Test(x, Operation.LessOrEqual, 0);
            steps.DoIf(isNotPositive, Fail(x, bad => new(EvaluationErrors.BadLogarithm(bad.ToLiteral(), at))));
        }

        var method = op switch
        {
            Operation.SquareRoot => nameof(Math.Sqrt),
            Operation.Logarithm => nameof(Math.Log),
            Operation.Exponential => nameof(Math.Exp),
            Operation.Sine => nameof(Math.Sin),
            _ => nameof(Math.Cos),
        };
        return steps.Yield(new Code(typeof(Math).Call(method, x.Body), Kind.Real));
    }

    private Code Floor(Code value)
    {
        if (value.Kind == Kind.Whole)
        {
            return value;
        }

        if (value.Body.Type == typeof(long))
        {
            var denominator = Literal(value.Kind.Denominator);
            return new(typeof(Intrinsics).Call(nameof(Intrinsics.FloorDivide), value.Body, denominator), Kind.Whole);
        }

        if (value.Body.Type == typeof(Rational))
        {
            return new(As(new(value.Body.Call(nameof(Rational.Floor)), Kind.Fraction), Kind.Whole), Kind.Whole);
        }

        var floor = typeof(Math).Call(nameof(Math.Floor), value.Body);
        var whole = isWide
            ? typeof(Rational).Call(nameof(Rational.FromDouble), floor)
            : Expression.ConvertChecked(floor, typeof(long));
        return new(whole, Kind.Whole);
    }

    private Code Binary(Operation op, Code left, Code right, Location at)
    {
        if (left.Constant is { } first && right.Constant is { } second)
        {
            return Constant(Operations.Combine(op, first, second, at), at);
        }

        var kind = Join(left.Kind, right.Kind);
        if (ComparisonOf(op) is { } comparison)
        {
            return Code.Condition(Expression.MakeBinary(comparison, As(left, kind), As(right, kind)));
        }

        var areFixed = left.Kind.IsFixed && right.Kind.IsFixed;
        return op switch
        {
            Operation.Multiply when areFixed => FixedProduct(left, right, at),
            Operation.Divide when areFixed && right.Constant is { IsZero: false } divisor =>
                Binary(Operation.Multiply, left, Constant(1 / divisor), at),
            Operation.Power when right.Constant is { } exponent && IsSmallPower(exponent) =>
                RepeatedProduct(left, (int)exponent.Numerator, at),
            Operation.Divide or Operation.Power => InKind(Join(kind, Fallback), op, left, right, at),
            Operation.Round => Round(left, right, at),
            _ => InKind(kind, op, left, right, at),
        };
    }

    /// <summary>An operation whose operands and result are all held alike.</summary>
    private Code InKind(Kind kind, Operation op, Code left, Code right, Location at)
    {
        var (x, y, isReal) = (As(left, kind), As(right, kind), kind == Kind.Real);
        if (HolderOf(kind) == typeof(Rational))
        {
            return new(typeof(Operations).Call(nameof(Operations.Combine), Literal(op), x, y, Literal(at)), kind);
        }

        var steps = new Steps();
        if (op is Operation.Divide or Operation.Remainder && right.Constant is null or { IsZero: true })
        {
            (x, y) = (steps.Keep(x), steps.Keep(y));
            var isZero = Expression.Equal(y, Expression.Default(y.Type));
            steps.DoIf(isZero, Fail(() => new EvaluationException(EvaluationErrors.DivisionByZero(at))));
        }

        var result = op switch
        {
            Operation.Add => Expression.AddChecked(x, y),
            Operation.Multiply => Expression.Multiply(x, y),
            Operation.Divide => Expression.Divide(x, y),
            Operation.Remainder => typeof(Intrinsics).Call(nameof(Intrinsics.Remainder), x, y),
            Operation.Power => typeof(Intrinsics).Call(nameof(Intrinsics.Power), x, y, Literal(at)),
            Operation.Min => x.Type.Call(isReal ? nameof(double.MinNative) : nameof(long.Min), x, y),
            Operation.Max => x.Type.Call(isReal ? nameof(double.MaxNative) : nameof(long.Max), x, y),
            _ => throw BoundTree.Unknown(op),
        };
        return steps.Yield(new Code(result, kind));
    }

    private Code FixedProduct(Code left, Code right, Location at)
    {
        if (left.Constant is not null)
        {
            (left, right) = (right, left);
        }

        // A constant factor may cancel against the other's denominator.
        var unit = (right.Constant ?? new Rational(1, right.Kind.Denominator)) / left.Kind.Denominator;
        var kind = unit.Denominator == left.Kind.Denominator ? left.Kind : Over(unit.Denominator);
        if (HolderOf(kind) != typeof(long))
        {
            return InKind(kind, Operation.Multiply, left, right, at);
        }

        var numerator = As(left, left.Kind);
        var product = right.Constant is null
            ? Expression.MultiplyChecked(numerator, As(right, right.Kind))
            : Times(numerator, unit.Numerator);
        return new(product, kind);
    }

    private Code RepeatedProduct(Code value, int times, Location at)
    {
        var steps = new Steps();
        var factors = Enumerable.Repeat(steps.Keep(value), times);
        return steps.Yield(Apply(Operation.Multiply, at, [.. factors, Constant(1)]));
    }

    private Code Round(Code value, Code step, Location at)
    {
        var steps = new Steps();
        (value, step) = (steps.Keep(value), steps.Keep(step));
        return steps.Yield(ByStep(step, at, () => value, () =>
        {
            var inSteps = Apply(Operation.Divide, at, value, step);
            var halfAbove = Apply(Operation.Add, at, inSteps, Constant(new Rational(1, 2)));
            return Apply(Operation.Multiply, at, Apply(Operation.Floor, at, halfAbove), step);
        }));
    }
}
