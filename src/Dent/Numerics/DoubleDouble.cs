using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// The unevaluated sum of two doubles, which has about 32 digits (Dekker, 1971). A chain that takes a billion steps to
/// be left loses nine digits in each of two nested solvers, and a double has only sixteen. This takes a few times as
/// long as <see cref="Approximate"/>, and like it only ever proposes.
/// </summary>
internal readonly record struct DoubleDouble(double High, double Low = 0) : IScalar<DoubleDouble>
{
    private const int Bits = 110;
    private const double AccumulatedNoise = 1e-22;

    public static DoubleDouble One => new(1);

    public static bool IsExact => false;

    public static double Noise => 1e-27;

    public bool IsZero => High == 0;

    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        var sum = left.High + right.High;
        var rightPart = sum - left.High;
        var error = (left.High - (sum - rightPart)) + (right.High - rightPart);
        return Normalised(sum, error + (left.Low + right.Low));
    }

    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) =>
        left + new DoubleDouble(-right.High, -right.Low);

    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        var product = left.High * right.High;
        var error = Math.FusedMultiplyAdd(left.High, right.High, -product);
        return Normalised(product, error + ((left.High * right.Low) + (left.Low * right.High)));
    }

    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        var quotient = left.High / right.High;
        var remainder = left - (right * new DoubleDouble(quotient));
        return Normalised(quotient, remainder.High / right.High);
    }

    public static DoubleDouble From(Rational value)
    {
        var shift = Bits + (int)Math.Max(0, value.Denominator.GetBitLength() - value.Numerator.GetBitLength());
        var scaled = (value.Numerator << shift) / value.Denominator;
        var high = (double)scaled;
        var low = (double)(scaled - new BigInteger(high));
        return Normalised(Math.ScaleB(high, -shift), Math.ScaleB(low, -shift));
    }

    public static double Estimate(DoubleDouble value) => value.High;

    public static Rational ToRational(DoubleDouble value) =>
        Rational.FromDouble(value.High) + Rational.FromDouble(value.Low);

    public static bool Below(DoubleDouble left, DoubleDouble right) =>
        (right.High - left.High) + (right.Low - left.Low) > Noise;

    public static bool IsSafePivot(DoubleDouble value) => value.High > AccumulatedNoise;

    public static DoubleDouble Rescale(Span<DoubleDouble> values) => One;

    private static DoubleDouble Normalised(double large, double small)
    {
        var sum = large + small;
        return new(sum, small - (sum - large));
    }
}
