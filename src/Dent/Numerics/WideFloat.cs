using System.Diagnostics;
using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// <c>Mantissa × 2^Exponent</c>, where the mantissa is 0 or has its top bit set. It has ten bits more than a double
/// and never underflows, which a chance of 1e-400 or a million slots need. It takes about ten times as long.
/// </summary>
internal readonly record struct WideFloat(ulong Mantissa, long Exponent) : IAmount<WideFloat>
{
    private const int Bits = 64;
    private const ulong TopBit = 1UL << (Bits - 1);

    // An operation drops less than two units of the last place.
    public static Rational Shortfall { get; } = new(1, 1L << (Bits - 2));

    public static WideFloat operator +(WideFloat left, WideFloat right)
    {
        var (large, small) = left.CompareTo(right) >= 0 ? (left, right) : (right, left);
        var gap = large.Exponent - small.Exponent;
        if (small.Mantissa == 0 || gap >= Bits)
        {
            return large;
        }

        var sum = unchecked(large.Mantissa + (small.Mantissa >> (int)gap));
        var hasCarry = sum < large.Mantissa;
        return hasCarry ? new(TopBit | (sum >> 1), large.Exponent + 1) : new(sum, large.Exponent);
    }

    public static WideFloat operator *(WideFloat left, WideFloat right)
    {
        var high = Math.BigMul(left.Mantissa, right.Mantissa, out var low);
        var exponent = left.Exponent + right.Exponent + Bits;
        if (high == 0)
        {
            return default;
        }

        return high >= TopBit ? new(high, exponent) : new((high << 1) | (low >> (Bits - 1)), exponent - 1);
    }

    public static WideFloat From(Rational value)
    {
        Debug.Assert(value.Sign >= 0, "An amount is not negative.");
        if (value.IsZero)
        {
            return default;
        }

        // The quotient then has as many bits as the mantissa, or one more.
        var shift = Bits + (int)(value.Denominator.GetBitLength() - value.Numerator.GetBitLength());
        var quotient = (value.Numerator << Math.Max(0, shift)) / (value.Denominator << Math.Max(0, -shift));
        var surplus = (int)quotient.GetBitLength() - Bits;
        return new((ulong)(quotient >> surplus), surplus - shift);
    }

    public static Rational ToRational(WideFloat value)
    {
        if (value.Mantissa == 0)
        {
            return Rational.Zero;
        }

        var twos = BitOperations.TrailingZeroCount(value.Mantissa);
        var (odd, exponent) = (new BigInteger(value.Mantissa >> twos), checked((int)(value.Exponent + twos)));
        return Rational.FromLowestTerms(odd << Math.Max(0, exponent), BigInteger.One << Math.Max(0, -exponent));
    }

    public int CompareTo(WideFloat other) => Mantissa == 0 || other.Mantissa == 0 || Exponent == other.Exponent
        ? Mantissa.CompareTo(other.Mantissa)
        : Exponent.CompareTo(other.Exponent);
}
