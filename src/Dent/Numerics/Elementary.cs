using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// Roots, exponentials and the like, rounded to 12 significant digits with halves away from 0. What is rounded is
/// the true value to 36 digits, so the result is the same on every platform.
/// </summary>
/// <remarks>
/// Doubles give it at once, unless their error could reach a point where the rounding changes. That happens about once
/// in a hundred times, and then the <see cref="FixedPoint"/> series decide.
/// </remarks>
internal static class Elementary
{
    public const int Digits = 12;

    // A series is rounded to this many digits first, so that a value which is exactly halfway is seen to be.
    private const int SureDigits = 36;
    private const int SpareBits = 200;

    // Allows each step of a double's calculation an error of a few units in its last place.
    private const double ErrorOfStep = 1e-15;

    // Beyond this, the powers of ten that doubles are scaled by are no longer exact.
    private const int LargestScale = 22;

    /// <summary>The square root of a number that is not negative.</summary>
    public static Rational SquareRoot(Rational x, bool mayUseDoubles = true)
    {
        if (mayUseDoubles && TryRound(Math.Sqrt(x.Estimate()), sensitivity: 1) is { } rounded)
        {
            return rounded;
        }

        return Power(x, new Rational(1, 2), mayUseDoubles: false);
    }

    /// <summary>The caller sees to it that the result has a bearable number of digits.</summary>
    public static Rational Exp(Rational x, bool mayUseDoubles = true)
    {
        if (mayUseDoubles && TryRound(Math.Exp(x.Estimate()), Math.Abs(x.Estimate())) is { } rounded)
        {
            return rounded;
        }

        return Round(new FixedPoint(SpareBits).Exp(x));
    }

    /// <summary>The natural logarithm of a number above 0.</summary>
    public static Rational Log(Rational x, bool mayUseDoubles = true)
    {
        // A double below the normal range has too few digits.
        var near = Math.Log(x.Estimate());
        if (mayUseDoubles && double.IsNormal(x.Estimate()) && TryRound(near, 1 / Math.Abs(near)) is { } rounded)
        {
            return rounded;
        }

        // Near 1 the result is as small as the gap, and must keep its digits.
        var gap = x - 1;
        var leadingZeros = Math.Max(0, BitsOf(gap.Denominator) - BitsOf(gap.Numerator));
        return Round(new FixedPoint(SpareBits + leadingZeros).Log(x));
    }

    public static Rational Wave(Rational x, bool isCosine, bool mayUseDoubles = true)
    {
        var angle = x.Estimate();
        var near = isCosine ? Math.Cos(angle) : Math.Sin(angle);
        if (mayUseDoubles && TryRound(near, Math.Abs(angle / near)) is { } rounded)
        {
            return rounded;
        }

        // The longer a fraction is, the nearer it can lie to a multiple of pi, and the more bits cancel.
        var (quarters, rest) = new FixedPoint(SpareBits + (2 * BitsOf(x.Numerator))).Reduce(x);
        var quadrant = (int)((quarters + (isCosine ? 1 : 0)) & 3);
        var series = new FixedPoint(SpareBits);
        var value = quadrant % 2 == 0 ? series.Sine(rest) : series.Cosine(rest);
        return Round(quadrant < 2 ? value : -value);
    }

    /// <summary>
    /// The base must not be negative, and if it is 0 the exponent must be above 0. The caller sees to it that the
    /// result has a bearable number of digits.
    /// </summary>
    public static Rational Power(Rational x, Rational exponent, bool mayUseDoubles = true)
    {
        if (x.IsZero)
        {
            return x;
        }

        var (near, power) = (x.Estimate(), exponent.Estimate());
        if (mayUseDoubles && double.IsNormal(near))
        {
            var sensitivity = Math.Abs(power) * (1 + Math.Abs(Math.Log(near)));
            if (TryRound(Math.Pow(near, power), sensitivity) is { } rounded)
            {
                return rounded;
            }
        }

        var logarithm = new FixedPoint(SpareBits + BitsOf(exponent.Ceiling().Numerator)).Log(x);
        return Exp(logarithm * exponent, mayUseDoubles: false);
    }

    private static int BitsOf(BigInteger whole) => (int)BigInteger.Abs(whole).GetBitLength();

    /// <param name="near">The result in doubles.</param>
    /// <param name="sensitivity">By how much a relative error of the arguments grows in the result.</param>
    private static Rational? TryRound(double near, double sensitivity)
    {
        var scale = double.IsNormal(near) ? Digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(near))) : int.MaxValue;
        if (scale is < 0 or > LargestScale)
        {
            return null;
        }

        var scaled = Math.Abs(near) * Math.Pow(10, scale);
        var error = scaled * ErrorOfStep * (2 + sensitivity);
        var hasAllDigits = scaled - error > 1e11 && scaled + error < 1e12;
        var isClear = Math.Abs(scaled - Math.Floor(scaled) - 0.5) > error;
        var whole = Math.Sign(near) * (long)Math.Round(scaled);
        if (!hasAllDigits || !isClear)
        {
            return null;
        }

        var powerFitsLong = scale <= 18;
        return powerFitsLong ? (Rational)whole / (long)Math.Pow(10, scale) : whole * ((Rational)10).Pow(-scale);
    }

    private static Rational Round(Rational value) => Round(Round(value, SureDigits), Digits);

    private static Rational Round(Rational value, int digits)
    {
        if (value.IsZero)
        {
            return value;
        }

        var size = value.Abs();
        var unit = ((Rational)10).Pow(size.DecimalExponent() + 1 - digits);
        return value.Sign * ((size / unit) + new Rational(1, 2)).Floor() * unit;
    }
}
