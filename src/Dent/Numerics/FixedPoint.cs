using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// Elementary functions by their series, on whole numbers that stand for multiples of 2^-<paramref name="bits"/>. Whole
/// numbers make the results the same on every platform. Each loses a few of its last bits.
/// </summary>
internal sealed class FixedPoint(int bits)
{
    private BigInteger? logOfTwo;

    private BigInteger One { get; } = BigInteger.One << bits;

    private BigInteger LogOfTwo => logOfTwo ??= 2 * OddPowers(One / 3, power => power / 9);

    // Machin's formula. It only divides by small numbers, so it is quick even for the longest angles.
    private BigInteger Pi =>
        (16 * OddPowers(One / 5, power => power / -25)) - (4 * OddPowers(One / 239, power => power / -(239 * 239)));

    /// <summary>The natural logarithm of a number above 0.</summary>
    public Rational Log(Rational value)
    {
        var twos = (int)Math.Round(BigInteger.Log(value.Numerator, 2) - BigInteger.Log(value.Denominator, 2));
        var mantissa = From(value * ((Rational)2).Pow(-twos));
        var ratio = ((mantissa - One) << bits) / (mantissa + One);
        var square = Times(ratio, ratio);
        return ToRational((twos * LogOfTwo) + (2 * OddPowers(ratio, power => Times(power, square))));
    }

    public Rational Exp(Rational exponent)
    {
        var twos = BigInteger.DivRem(From(exponent), LogOfTwo, out var rest);
        var (sum, term) = (One, One);
        for (var n = 1; !term.IsZero; n++)
        {
            term = Times(term, rest) / n;
            sum += term;
        }

        return ToRational(sum) * ((Rational)2).Pow((int)twos);
    }

    /// <summary>An angle as whole quarter turns and a rest, which is at most an eighth of a turn either way.</summary>
    public (BigInteger Quarters, Rational Remainder) Reduce(Rational angle)
    {
        var quarter = ToRational(Pi / 2);
        var quarters = ((angle / quarter) + new Rational(1, 2)).Floor();
        return (quarters.Numerator, angle - (quarters * quarter));
    }

    /// <summary>
    /// The angle must be reduced. The series is that of sin x / x, so that a tiny angle keeps its digits.
    /// </summary>
    public Rational Sine(Rational angle) => angle * EvenPowers(From(angle), firstFactor: 2);

    /// <summary>The angle must be reduced.</summary>
    public Rational Cosine(Rational angle) => EvenPowers(From(angle), firstFactor: 1);

    /// <summary>x + x³/3 + x⁵/5 + ..., which is artanh, or with alternating signs arctan.</summary>
    private static BigInteger OddPowers(BigInteger x, Func<BigInteger, BigInteger> nextPower)
    {
        var sum = BigInteger.Zero;
        for (var (power, n) = (x, 1); !power.IsZero; (power, n) = (nextPower(power), n + 2))
        {
            sum += power / n;
        }

        return sum;
    }

    /// <summary>1 - x²/(n (n + 1)) + ..., where n is the first factor.</summary>
    private Rational EvenPowers(BigInteger x, int firstFactor)
    {
        var (square, sum, term) = (Times(x, x), One, One);
        for (var n = firstFactor; !term.IsZero; n += 2)
        {
            term = -Times(term, square) / (n * (n + 1));
            sum += term;
        }

        return ToRational(sum);
    }

    private BigInteger From(Rational value) => (value.Numerator << bits) / value.Denominator;

    private Rational ToRational(BigInteger value) => new(value, One);

    // A shift would round a negative product down, and so never reach 0.
    private BigInteger Times(BigInteger left, BigInteger right) => left * right / One;
}
