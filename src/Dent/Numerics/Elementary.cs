using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// Roots, exponentials and the like, rounded to 12 significant digits with halves away from 0. The result is that of the
/// true value, so it is the same on every platform.
/// </summary>
/// <remarks>
/// Doubles give it at once, unless their error could reach a point where the rounding changes. That happens about once in
/// a hundred times, and then the <see cref="FixedPoint"/> series decide.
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

    /// <summary>Of a number from 0 up.</summary>
    public static Rational SquareRoot(Rational x, bool mayUseDoubles = true) =>
        (mayUseDoubles ? TryRound(Math.Sqrt(x.Estimate()), sensitivity: 1) : null) ?? Power(x, new Rational(1, 2), mayUseDoubles: false);

    /// <summary>The caller sees to it that the result has a bearable number of digits.</summary>
    public static Rational Exp(Rational x, bool mayUseDoubles = true)
    {
        var series = new FixedPoint(SpareBits);
        return (mayUseDoubles ? TryRound(Math.Exp(x.Estimate()), Math.Abs(x.Estimate())) : null) ?? Round(series.Exp(series.From(x)));
    }

    /// <summary>Of a number above 0.</summary>
    public static Rational Log(Rational x, bool mayUseDoubles = true)
    {
        var near = Math.Log(x.Estimate());
        if (mayUseDoubles && TryRound(near, 1 / Math.Abs(near)) is { } rounded)
        {
            return rounded;
        }

        var series = SeriesFor(x);
        return Round(series.ToRational(series.Log(x)));
    }

    public static Rational Wave(Rational x, bool isCosine, bool mayUseDoubles = true)
    {
        var angle = x.Estimate();
        var near = isCosine ? Math.Cos(angle) : Math.Sin(angle);
        if (mayUseDoubles && TryRound(near, Math.Abs(angle / near)) is { } rounded)
        {
            return rounded;
        }

        var series = SeriesFor(x);
        return Round(series.ToRational(series.Wave(series.From(x), isCosine)));
    }

    /// <summary>Of a base from 0 up, with an exponent above 0 if the base is 0. The caller sees to the result's size.</summary>
    public static Rational Power(Rational x, Rational exponent, bool mayUseDoubles = true)
    {
        if (x.IsZero)
        {
            return x;
        }

        var (near, power) = (x.Estimate(), exponent.Estimate());
        if (mayUseDoubles && double.IsNormal(near) && TryRound(Math.Pow(near, power), Math.Abs(power) * (1 + Math.Abs(Math.Log(near)))) is { } rounded)
        {
            return rounded;
        }

        var series = new FixedPoint(SpareBits + (int)BigInteger.Abs(exponent.Ceiling().Numerator).GetBitLength());
        return Round(series.Exp(series.Log(x) * exponent.Numerator / exponent.Denominator));
    }

    /// <summary>A result can be about as small as one over the argument's length allows, and must keep its digits then.</summary>
    private static FixedPoint SeriesFor(Rational x) =>
        new(SpareBits + (2 * (int)(BigInteger.Abs(x.Numerator).GetBitLength() + x.Denominator.GetBitLength())));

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
        return hasAllDigits && isClear ? (scale <= 18 ? (Rational)whole / (long)Math.Pow(10, scale) : whole * ((Rational)10).Pow(-scale)) : null;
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
