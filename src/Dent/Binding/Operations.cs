using System.Diagnostics;
using System.Numerics;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Binding;

/// <summary>What each operation does to exact numbers. Both the exact analyses and the sampler use it.</summary>
internal static class Operations
{
    // 2^33219 < 10^10000, so most results are cleared by their length alone.
    private const int SafeBits = 33_219;

    private static readonly Lazy<BigInteger> FirstTooLong = new(() => BigInteger.Pow(10, Rational.MaxDigits));
    private static readonly Rational Half = new(1, 2);

    /// <summary>The result for one operand. An operation that takes more leaves the first as it is.</summary>
    /// <exception cref="EvaluationException">There is no such number, or it is too long.</exception>
    public static Rational Begin(Operation op, Rational first, Location at) => op switch
    {
        Operation.Not => Truth(first.IsZero),
        Operation.Negate => -first,
        Operation.Abs => first.Abs(),
        Operation.Floor => first.Floor(),
        Operation.Ceiling => first.Ceiling(),
        Operation.SquareRoot when first.Sign < 0 =>
            throw new EvaluationException(EvaluationErrors.NegativeRoot(first.ToLiteral(), at)),
        Operation.SquareRoot => Elementary.SquareRoot(first),
        Operation.Logarithm when first.Sign <= 0 =>
            throw new EvaluationException(EvaluationErrors.BadLogarithm(first.ToLiteral(), at)),
        Operation.Logarithm => Limited(Elementary.Log(first), at),
        Operation.Exponential when Math.Abs(first.Estimate()) / Math.Log(2) > SafeBits => throw TooLarge(at),
        Operation.Exponential => LimitedPower(Elementary.Exp(first), at),
        Operation.Sine or Operation.Cosine => Limited(Elementary.Wave(first, isCosine: op == Operation.Cosine), at),
        _ => first,
    };

    /// <summary>The result so far with one more operand.</summary>
    /// <exception cref="EvaluationException">There is no such number, or it is too long.</exception>
    public static Rational Combine(Operation op, Rational left, Rational right, Location at) => op switch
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
        Operation.Divide or Operation.Remainder when right.IsZero =>
            throw new EvaluationException(EvaluationErrors.DivisionByZero(at)),
        Operation.Divide => Limited(left / right, at),
        Operation.Remainder => Limited(left - (right * (left / right).Floor()), at),
        Operation.Round => CheckedStep(right, at).IsZero ? left : Limited(NearestStep(left, right) * right, at),
        Operation.Power => LimitedPower(Power(left, right, at), at),
        _ => throw new UnreachableException($"{op} takes one operand."),
    };

    public static Rational Truth(bool holds) => holds ? Rational.One : Rational.Zero;

    /// <summary>How many steps from 0 the nearest multiple is. Halfway goes up.</summary>
    public static Rational NearestStep(Rational value, Rational step) => ((value / step) + Half).Floor();

    /// <exception cref="EvaluationException">The step is negative.</exception>
    public static Rational CheckedStep(Rational step, Location at) =>
        step.Sign >= 0 ? step : throw new EvaluationException(EvaluationErrors.Negative("step", step.ToLiteral(), at));

    private static Rational Power(Rational x, Rational exponent, Location at)
    {
        if (x.IsZero && exponent.Sign < 0)
        {
            throw new EvaluationException(EvaluationErrors.DivisionByZero(at));
        }

        if (!exponent.IsInteger)
        {
            if (x.Sign < 0)
            {
                throw new EvaluationException(EvaluationErrors.NegativeBase(x.ToLiteral(), exponent.ToLiteral(), at));
            }

            var isTooLarge = !x.IsZero && BitsOfPower(x, exponent) > SafeBits;
            return isTooLarge ? throw TooLarge(at) : Elementary.Power(x, exponent);
        }

        // The size is judged first, since working out a huge power would never end.
        if (x.IsZero || x.Abs().IsOne)
        {
            return x.Pow(exponent.IsZero ? 0 : exponent.Numerator.IsEven ? 2 : 1);
        }

        var bitsOfBase = BigInteger.Log(BigInteger.Max(BigInteger.Abs(x.Numerator), x.Denominator), 2);
        var bits = Math.Abs(exponent.Estimate()) * bitsOfBase;
        return bits > SafeBits + 2 ? throw TooLarge(at) : x.Pow((int)exponent.Numerator);
    }

    /// <summary>
    /// About how far from 1 a power of a positive number is, in bits. Near 1 the logarithm is the gap itself.
    /// </summary>
    private static double BitsOfPower(Rational x, Rational exponent) => (x - 1).Abs() < Half
        ? Math.Abs(((x - 1) * exponent).Estimate())
        : Math.Abs((BigInteger.Log(x.Numerator, 2) - BigInteger.Log(x.Denominator, 2)) * exponent.Estimate());

    private static EvaluationException TooLarge(Location at) => new(EvaluationErrors.PowerTooLarge(at));

    private static Rational Limited(Rational value, Location at) =>
        Fits(value) ? value : throw new EvaluationException(EvaluationErrors.ResultTooLong(at));

    private static Rational LimitedPower(Rational value, Location at) => Fits(value) ? value : throw TooLarge(at);

    private static bool Fits(Rational value) =>
        value.TryGetInt64(out _) || (Fits(value.Numerator) && Fits(value.Denominator));

    private static bool Fits(BigInteger whole) =>
        whole.GetBitLength() <= SafeBits || BigInteger.Abs(whole) < FirstTooLong.Value;
}
