using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// Elementary functions by their series, on whole numbers that stand for multiples of 2^-<paramref name="bits"/>. Whole
/// numbers make the results the same on every platform. Each loses a few of its last bits.
/// </summary>
internal sealed class FixedPoint(int bits)
{
    private BigInteger One { get; } = BigInteger.One << bits;

    private BigInteger LogOfTwo => field.IsZero ? field = 2 * OddPowers(One / 3, alternating: false) : field;

    // Machin's formula.
    private BigInteger Pi => (16 * OddPowers(One / 5, alternating: true)) - (4 * OddPowers(One / 239, alternating: true));

    public BigInteger From(Rational value) => (value.Numerator << bits) / value.Denominator;

    public Rational ToRational(BigInteger value) => new(value, One);

    /// <summary>The natural logarithm of a number above 0.</summary>
    public BigInteger Log(Rational value)
    {
        var twos = (int)(value.Numerator.GetBitLength() - value.Denominator.GetBitLength());
        var mantissa = From(value * ((Rational)2).Pow(-twos));
        return (twos * LogOfTwo) + (2 * OddPowers(((mantissa - One) << bits) / (mantissa + One), alternating: false));
    }

    public Rational Exp(BigInteger exponent)
    {
        var twos = BigInteger.DivRem(exponent, LogOfTwo, out var rest);
        var (sum, term) = (One, One);
        for (var n = 1; !term.IsZero; n++)
        {
            sum += term = Times(term, rest) / n;
        }

        return ToRational(sum) * ((Rational)2).Pow((int)twos);
    }

    /// <summary>The sine, or with <paramref name="isCosine"/> the cosine.</summary>
    public BigInteger Wave(BigInteger angle, bool isCosine)
    {
        var reduced = angle % (2 * Pi);
        var (square, term) = (Times(reduced, reduced), isCosine ? One : reduced);
        var sum = term;
        for (var n = isCosine ? 1 : 2; !term.IsZero; n += 2)
        {
            sum += term = -Times(term, square) / (n * (n + 1));
        }

        return sum;
    }

    // A shift would round a negative product down, and so never reach 0.
    private BigInteger Times(BigInteger left, BigInteger right) => left * right / One;

    /// <summary>x + x³/3 + x⁵/5 + ..., which is artanh, or with alternating signs arctan.</summary>
    private BigInteger OddPowers(BigInteger x, bool alternating)
    {
        var (sum, square) = (BigInteger.Zero, alternating ? -Times(x, x) : Times(x, x));
        for (var (power, n) = (x, 1); !power.IsZero; (power, n) = (Times(power, square), n + 2))
        {
            sum += power / n;
        }

        return sum;
    }
}
