using System.Numerics;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>
/// Which way values may err. The metric is monotone, so rounding all of them one way gives a proven bound.
/// </summary>
internal enum Rounding
{
    None,
    Down,
    Up,
}

internal static class Grid
{
    // Fine enough for doubles to matter, and coarse enough that most sums and products stay within a long.
    private const int Bits = 48;

    /// <summary>The value itself if it is short, and else the next point of a binary grid.</summary>
    public static Rational Apply(this Rounding rounding, Rational value)
    {
        if (rounding == Rounding.None || value.Denominator <= 1L << Bits)
        {
            return value;
        }

        var steps = BigInteger.DivRem(value.Numerator << Bits, value.Denominator, out var remainder);
        return new Rational(rounding == Rounding.Up && !remainder.IsZero ? steps + 1 : steps, 1L << Bits);
    }

    /// <summary>Whether a value from 0 to 1 is a point of the grid, and so exactly a double.</summary>
    public static bool Holds(Rational value) => value.Denominator.IsPowerOfTwo && value.Denominator <= 1L << Bits;

    /// <summary>The point of the grid from 0 to 1 at or below a value.</summary>
    public static Rational Below(double value) => Point(Math.Floor(Math.ScaleB(value, Bits)));

    /// <summary>The point of the grid from 0 to 1 at or above a value.</summary>
    public static Rational Above(double value) => Point(Math.Ceiling(Math.ScaleB(value, Bits)));

    private static Rational Point(double steps)
    {
        var withinGrid = steps > 0 ? (long)Math.Min(steps, 1L << Bits) : 0;
        return (Rational)withinGrid / (1L << Bits);
    }
}
