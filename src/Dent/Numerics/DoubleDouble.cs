using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// The unevaluated sum of two doubles, which has about 32 digits (Dekker, 1971). A chain that takes a billion steps to
/// be left loses nine digits in each of two nested solvers, and a double has only sixteen. This takes a few times as
/// long as <see cref="Approximate"/>, and like it only ever proposes.
/// </summary>
internal readonly record struct DoubleDouble(double Head, double Tail = 0) : IScalar<DoubleDouble>
{
    private const int Bits = 110;
    private const double AccumulatedNoise = 1e-22;

    public static DoubleDouble One => new(1);

    public static bool IsExact => false;

    public static double Noise => 1e-27;

    public bool IsZero => Head == 0;

    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        var sum = left.Head + right.Head;
        var rightPart = sum - left.Head;
        var error = (left.Head - (sum - rightPart)) + (right.Head - rightPart);
        return Normalised(sum, error + (left.Tail + right.Tail));
    }

    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) =>
        left + new DoubleDouble(-right.Head, -right.Tail);

    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        var product = left.Head * right.Head;
        var error = Math.FusedMultiplyAdd(left.Head, right.Head, -product);
        return Normalised(product, error + ((left.Head * right.Tail) + (left.Tail * right.Head)));
    }

    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        var quotient = left.Head / right.Head;
        var remainder = left - (right * new DoubleDouble(quotient));
        return Normalised(quotient, remainder.Head / right.Head);
    }

    public static DoubleDouble From(Rational value)
    {
        var shift = Bits + (int)Math.Max(0, value.Denominator.GetBitLength() - value.Numerator.GetBitLength());
        var scaled = (value.Numerator << shift) / value.Denominator;
        var head = (double)scaled;
        var tail = (double)(scaled - new BigInteger(head));
        return Normalised(Math.ScaleB(head, -shift), Math.ScaleB(tail, -shift));
    }

    public static double Estimate(DoubleDouble value) => value.Head;

    public static Rational ToRational(DoubleDouble value) =>
        Rational.FromDouble(value.Head) + Rational.FromDouble(value.Tail);

    public static bool Below(DoubleDouble left, DoubleDouble right) =>
        (right.Head - left.Head) + (right.Tail - left.Tail) > Noise;

    public static bool IsSafePivot(DoubleDouble value) => value.Head > AccumulatedNoise;

    public static DoubleDouble Rescale(Span<DoubleDouble> values) => One;

    private static DoubleDouble Normalised(double large, double small)
    {
        var sum = large + small;
        return new(sum, small - (sum - large));
    }
}
