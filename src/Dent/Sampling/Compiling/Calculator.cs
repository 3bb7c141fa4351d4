using System.Linq.Expressions;
using System.Numerics;
using Dent.Binding;
using Dent.Numerics;
using Dent.Text;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

/// <summary>
/// Chooses how each number is held, and converts between the ways. Values on a grid stay exact at the speed of
/// integers: 0.1 + 0.2 is compiled as 1 + 2 over the denominator 10.
/// </summary>
/// <remarks>
/// Integer arithmetic is checked. After an <see cref="OverflowException"/>, while compiling or running, the model is
/// compiled again as wide. That makes the same choices, but holds every exact value as a <see cref="Rational"/>.
/// </remarks>
internal sealed partial class Calculator(bool isContinuous, bool isWide)
{
    // These limits leave room in 63 bits for the numerators that plants have. A continuous model has a lower limit on
    // denominators, since it can turn to doubles.
    private const long LargestConstant = 1_000_000_000_000;
    private readonly long finestDenominator = isContinuous ? 1_000_000 : 1_000_000_000_000;

    public bool IsContinuous => isContinuous;

    /// <summary>For a number that has no small denominator.</summary>
    public Kind Fallback => isContinuous ? Kind.Real : Kind.Fraction;

    /// <summary>The kind that holds every value of a device's type.</summary>
    public static Kind KindOf(DataType? type)
    {
        if (type is not FiniteType grid)
        {
            return type is RealType ? Kind.Real : Kind.Whole;
        }

        var denominator = Rational.LeastCommonMultiple(grid.First.Denominator, grid.Step.Denominator);
        var largest = Rational.Max(grid.First.Abs(), grid.ValueAt(grid.Count - 1).Abs()) * new Rational(denominator, 1);
        var fitsInLong = denominator <= LargestConstant && largest <= LargestConstant;
        return fitsInLong ? new(Form.Fixed, (long)denominator) : Kind.Fraction;
    }

    public static Expression Holds(Code condition) =>
        condition.Constant is { } known ? Literal(!known.IsZero)
        : condition.Body.Type == typeof(bool) ? condition.Body
        : Expression.NotEqual(condition.Body, Expression.Default(condition.Body.Type));

    public Type HolderOf(Kind kind) => kind.Form switch
    {
        Form.Real => typeof(double),
        Form.Fixed when !isWide => typeof(long),
        _ => typeof(Rational),
    };

    /// <summary>A kind that holds the values of both.</summary>
    public Kind Join(Kind left, Kind right)
    {
        if (!left.IsFixed || !right.IsFixed)
        {
            return left.Form > right.Form ? left : right;
        }

        var common = Rational.LeastCommonMultiple(left.Denominator, right.Denominator);
        return common == left.Denominator ? left : common == right.Denominator ? right : Over(common);
    }

    public Code Constant(Rational value)
    {
        var isShort = BigInteger.Abs(value.Numerator) <= LargestConstant;
        return Constant(value, isShort ? Over(value.Denominator) : Fallback);
    }

    /// <summary>A constant of the model, which may be too large for a continuous one.</summary>
    public Code Constant(Rational value, Location at) =>
        isContinuous && !double.IsFinite(value.ToDouble())
            ? Failure(() => new EvaluationException(EvaluationErrors.NotFinite(at)))
            : Constant(value);

    /// <summary>Stands for a value, but ends the run with a fault.</summary>
    public Code Failure(Func<Exception> fault) => new(Expression.Block(Fail(fault), Constant(0).Body), Kind.Whole);

    /// <summary>
    /// The value as another kind, which must be able to hold it. A real becomes the fraction that it is printed as.
    /// </summary>
    public Expression As(Code value, Kind kind)
    {
        var (body, holder) = (value.Body, HolderOf(kind));
        if (value.Constant is { } known)
        {
            return Constant(known, kind).Body;
        }

        if (body.Type == typeof(bool))
        {
            return Expression.Condition(body, Constant(1, kind).Body, Constant(0, kind).Body);
        }

        if (body.Type == typeof(long))
        {
            return FromNumerator(body, value.Kind.Denominator, kind);
        }

        if (body.Type == holder)
        {
            return body;
        }

        if (body.Type == typeof(double))
        {
            return typeof(Intrinsics).Call(nameof(Intrinsics.Shortest), body);
        }

        // Only a fraction is left.
        return holder == typeof(double)
            ? body.Call(nameof(Rational.ToDouble))
            : typeof(Intrinsics).Call(nameof(Intrinsics.Numerator), body, Literal(kind.Denominator));
    }

    public Code ToReal(Code value) => new(As(value, Kind.Real), Kind.Real, value.Constant);

    /// <summary>The same for a value that is to be kept. Only a fraction can be too large for a real.</summary>
    public Code ToFiniteReal(Code value, Location at) =>
        value.Body.Type == typeof(Rational) ? Finite(ToReal(value), at) : ToReal(value);

    /// <summary>The value of the first case whose condition holds, and else the last.</summary>
    public Code Select(IReadOnlyList<(Expression Condition, Code Value)> cases, Code otherwise)
    {
        if (cases.Count == 0)
        {
            return otherwise;
        }

        // A flat list of jumps, since a table may have thousands of cases.
        var kind = cases.Aggregate(otherwise.Kind, (joined, each) => Join(joined, each.Value.Kind));
        var (result, end) = (Expression.Variable(HolderOf(kind)), Expression.Label());
        Expression Finish(Code value) =>
            Expression.Block(Expression.Assign(result, As(value, kind)), Expression.Goto(end));
        var tests = cases.Select(each => Expression.IfThen(each.Condition, Finish(each.Value)));
        return new(Expression.Block([result], [.. tests, Finish(otherwise), Expression.Label(end), result]), kind);
    }

    private static Expression Times(Expression numerator, BigInteger factor) =>
        factor.IsOne ? numerator : Expression.MultiplyChecked(numerator, Literal((long)factor));

    private Kind Over(BigInteger denominator) =>
        denominator <= finestDenominator ? new(Form.Fixed, (long)denominator) : Fallback;

    private Code Constant(Rational value, Kind kind)
    {
        var holder = HolderOf(kind);
        var body = holder == typeof(long) ? Literal(Intrinsics.Numerator(value, kind.Denominator))
            : holder == typeof(double) ? Literal(value.ToDouble())
            : Literal(value);
        return new(body, kind, value);
    }

    private Expression FromNumerator(Expression numerator, long denominator, Kind kind)
    {
        var holder = HolderOf(kind);
        if (holder == typeof(Rational))
        {
            return typeof(Intrinsics).Call(nameof(Intrinsics.Fraction), numerator, Literal(denominator));
        }

        if (holder == typeof(double))
        {
            var real = Expression.Convert(numerator, typeof(double));
            return denominator == 1 ? real : Expression.Divide(real, Literal((double)denominator));
        }

        var scale = new Rational(kind.Denominator, denominator);
        var scaled = Times(numerator, scale.Numerator);
        return scale.IsInteger ? scaled : Expression.Divide(scaled, Literal((long)scale.Denominator));
    }
}
