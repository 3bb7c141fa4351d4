using System.Globalization;
using System.Numerics;

namespace Dent.Numerics;

internal enum NumberSyntax
{
    Valid,
    Malformed,
    TooLong,
}

public readonly partial struct Rational
{
    /// <summary>The most digits that a number may have when written out without an exponent.</summary>
    internal const int MaxDigits = 10_000;

    private const int DoubleBits = 53;
    private const int LargestEstimatedBits = 1000;
    private const int SmallestDoubleExponent = -1074;

    /// <summary>
    /// Reads a decimal such as <c>0.01</c> or <c>1e-6</c>, or a fraction such as <c>1/3</c>, exactly.
    /// </summary>
    /// <exception cref="FormatException">The text is not such a number, or has more than 10,000 digits.</exception>
    public static Rational Parse(string text) => Read(text, out var value) switch
    {
        NumberSyntax.Valid => value,
        NumberSyntax.TooLong => throw new FormatException($"A number may have at most {MaxDigits} digits."),
        _ => throw new FormatException($"'{text}' is not a decimal or a fraction."),
    };

    /// <summary>The nearest <see cref="double"/>.</summary>
    public double ToDouble()
    {
        if (large is null && Math.Abs(numerator) < 1L << DoubleBits && SmallDenominator < 1L << DoubleBits)
        {
            return (double)numerator / SmallDenominator;
        }

        // Scale to a whole number of exactly as many bits as the double has room for, then round it once.
        var top = BigInteger.Abs(Numerator);
        var magnitude = (int)(top.GetBitLength() - Denominator.GetBitLength());
        var reachesMagnitude = magnitude >= 0 ? top >= Denominator << magnitude : top << -magnitude >= Denominator;
        var exponent = Math.Max(magnitude + (reachesMagnitude ? 1 : 0) - DoubleBits, SmallestDoubleExponent);
        var bottom = exponent > 0 ? Denominator << exponent : Denominator;
        var mantissa = (long)BigInteger.DivRem(exponent < 0 ? top << -exponent : top, bottom, out var remainder);
        var half = (remainder << 1).CompareTo(bottom);
        if (half > 0 || (half == 0 && long.IsOddInteger(mantissa)))
        {
            mantissa++;
        }

        return Sign * Math.ScaleB(mantissa, exponent);
    }

    /// <summary>A double within a few roundings of the value. Unlike the nearest, it needs no long division.</summary>
    internal double Estimate()
    {
        if (large is null)
        {
            return (double)numerator / SmallDenominator;
        }

        var (top, topShift) = Leading(large.Numerator);
        var (bottom, bottomShift) = Leading(large.Denominator);
        return Math.ScaleB(top / bottom, topShift - bottomShift);

        static (double Digits, int Shift) Leading(BigInteger value)
        {
            var shift = (int)value.GetBitLength() - LargestEstimatedBits;
            return shift > 0 ? ((double)(value >> shift), shift) : ((double)value, 0);
        }
    }

    /// <summary>For a value above 0, the power of ten of its first digit.</summary>
    internal int DecimalExponent()
    {
        var nearest = (int)Math.Round(BigInteger.Log10(Numerator) - BigInteger.Log10(Denominator));
        return this < ((Rational)10).Pow(nearest) ? nearest - 1 : nearest;
    }

    /// <summary>
    /// The shortest decimal that a finite double is the nearest to, which is 1/10 for the double 0.1.
    /// </summary>
    internal static Rational ShortestFor(double value) => Parse(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>The exact value of a finite double.</summary>
    internal static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "Only a finite double has an exact value.");
        }

        if (value == 0)
        {
            return Zero;
        }

        var exponent = Math.ILogB(value) - (DoubleBits - 1);
        var mantissa = (long)Math.ScaleB(value, -exponent);
        var twos = BitOperations.TrailingZeroCount(mantissa);
        (mantissa, exponent) = (mantissa >> twos, exponent + twos);
        return exponent >= 0
            ? FromLowestTerms((BigInteger)mantissa << exponent, 1)
            : FromLowestTerms(mantissa, BigInteger.One << -exponent);
    }

    /// <summary>As <see cref="Parse"/>. Refuses an overlong number before doing any work on it.</summary>
    internal static NumberSyntax Read(ReadOnlySpan<char> text, out Rational value)
    {
        var slash = text.IndexOf('/');
        if (slash < 0)
        {
            return ReadDecimal(text.Trim(), out value);
        }

        value = default;
        var topSyntax = ReadDecimal(text[..slash].Trim(), out var top);
        var bottomSyntax = ReadDecimal(text[(slash + 1)..].Trim(), out var bottom);
        if (topSyntax != NumberSyntax.Valid || bottomSyntax != NumberSyntax.Valid)
        {
            return topSyntax != NumberSyntax.Valid ? topSyntax : bottomSyntax;
        }

        if (bottom.IsZero)
        {
            return NumberSyntax.Malformed;
        }

        value = top / bottom;
        return NumberSyntax.Valid;
    }

    /// <summary>
    /// The value as a decimal where one is exact, as users write it in a model, and else as a fraction.
    /// </summary>
    internal string ToLiteral()
    {
        var twos = (int)BigInteger.TrailingZeroCount(Denominator);
        var rest = Denominator >> twos;
        var fives = (int)Math.Round(BigInteger.Log(rest, 5));
        if (IsInteger || BigInteger.Pow(5, fives) != rest)
        {
            return ToString();
        }

        var places = Math.Max(twos, fives);
        var units = BigInteger.Abs(Numerator) * BigInteger.Pow(10, places) / Denominator;
        var digits = units.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return $"{(Sign < 0 ? "-" : "")}{digits[..^places]}.{digits[^places..]}";
    }

    private static NumberSyntax ReadDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        var negative = TakeSign(ref text);
        var exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and var marker)
        {
            var power = text[(marker + 1)..];
            var negativePower = TakeSign(ref power);
            if (power.IsEmpty || !AllDigits(power))
            {
                return NumberSyntax.Malformed;
            }

            var fitsInt = int.TryParse(power, NumberStyles.None, CultureInfo.InvariantCulture, out var size);
            exponent = fitsInt ? size : int.MaxValue;
            exponent = negativePower ? -exponent : exponent;
            text = text[..marker];
        }

        var point = text.IndexOf('.');
        var whole = point < 0 ? text : text[..point];
        var fraction = point < 0 ? [] : text[(point + 1)..];
        var digitCount = whole.Length + fraction.Length;
        if (digitCount == 0 || !AllDigits(whole) || !AllDigits(fraction))
        {
            return NumberSyntax.Malformed;
        }

        if (digitCount + Math.Abs((long)exponent) > MaxDigits)
        {
            return NumberSyntax.TooLong;
        }

        var withoutPoint = point < 0 ? whole : string.Concat(whole, fraction);
        var digits = BigInteger.Parse(withoutPoint, NumberStyles.None, CultureInfo.InvariantCulture);
        value = FromLowestTerms(negative ? -digits : digits, 1) * ((Rational)10).Pow(exponent - fraction.Length);
        return NumberSyntax.Valid;
    }

    private static bool AllDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        var negative = text.StartsWith('-');
        if (negative || text.StartsWith('+'))
        {
            text = text[1..];
        }

        return negative;
    }
}
