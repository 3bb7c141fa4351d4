using System.Runtime.CompilerServices;
using Dent.Binding;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Sampling.Compiling;

/// <summary>The arithmetic that compiled code calls, where no single instruction does it.</summary>
internal static class Intrinsics
{
    // A real counts as a value of a grid within this share of a step, so that 0.1 + 0.2 may be sent as 0.3.
    private const double GridTolerance = 1e-9;

    /// <summary>The quotient rounded down, for a divisor above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long FloorDivide(long value, long divisor)
    {
        var (quotient, remainder) = Math.DivRem(value, divisor);
        return remainder < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The remainder with the sign of the divisor, as the language has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Remainder(long value, long divisor)
    {
        var remainder = value % divisor;
        return remainder != 0 && (remainder ^ divisor) < 0 ? remainder + divisor : remainder;
    }

    /// <inheritdoc cref="Remainder(long, long)"/>
    public static double Remainder(double value, double divisor)
    {
        var remainder = value % divisor;
        return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
    }

    public static Rational Fraction(long numerator, long denominator) => (Rational)numerator / denominator;

    /// <exception cref="OverflowException">The numerator does not fit.</exception>
    public static long Numerator(Rational value, long denominator) => (long)(value * denominator).Numerator;

    /// <summary>The fraction that a double is printed as.</summary>
    public static Rational Shortest(double value) =>
        Rational.ShortestFor(Math.Clamp(value, double.MinValue, double.MaxValue));

    /// <summary>The position of a real in a grid, or -1 if it is none of its values.</summary>
    public static int PositionInGrid(double value, double first, double step, int count)
    {
        var steps = (value - first) / step;
        var nearest = Math.Round(steps);
        return nearest >= 0 && nearest < count && Math.Abs(steps - nearest) <= GridTolerance ? (int)nearest : -1;
    }

    /// <exception cref="EvaluationException">There is no such number, or it is too large.</exception>
    public static double Power(double value, double exponent, Location at)
    {
        var power = Math.Pow(value, exponent);
        return double.IsFinite(power) ? power : throw new EvaluationException(WhyNoPower(value, exponent, power, at));
    }

    private static Diagnostic WhyNoPower(double value, double exponent, double power, Location at)
    {
        if (value == 0)
        {
            return EvaluationErrors.DivisionByZero(at);
        }

        return double.IsNaN(power)
            ? EvaluationErrors.NegativeBase(Shortest(value).ToLiteral(), Shortest(exponent).ToLiteral(), at)
            : EvaluationErrors.NotFinite(at);
    }
}
