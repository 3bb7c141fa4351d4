using System.Globalization;
using System.Numerics;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Cli.Views;

/// <summary>
/// Numbers from 0 to 1 for people. All rounding is done in exact arithmetic, and never reaches 0 or 1.
/// </summary>
internal static class Numbers
{
    private const int Digits = 6;

    // A mantissa stands beside an exponent that says most of what matters.
    private const int MantissaDigits = 3;
    private const int MostDigits = 30;
    private const int MostWholeDigits = 7;

    // Below these, a fraction fits on the line, or on two.
    private static readonly BigInteger ShortDenominator = BigInteger.Pow(10, 20);
    private static readonly BigInteger LongDenominator = BigInteger.Pow(10, 65);
    private static readonly Rational Tiny = new(1, 10_000);

    private enum Rounding
    {
        Down = -1,
        Nearest,
        Up,
    }

    /// <summary>
    /// <c>0.99</c> or <c>1 − 1.0e-18</c> when that is the value, and <c>≈ 0.333333</c> when it is rounded.
    /// </summary>
    public static string Short(Rational value)
    {
        var (text, isExact) = Format(value, Rounding.Nearest);
        return isExact ? text : $"≈ {text}";
    }

    /// <summary>An exact value as above, or its bounds rounded outwards.</summary>
    public static string Short(Interval value) => value.Exact is { } exact ? Short(exact) : Bounds(value, places: 0);

    /// <summary>
    /// A result in full: with its fraction, or the way to get a long one,
    /// or with bounds about as tight as those proven.
    /// </summary>
    public static string Full(Interval value)
    {
        if (value.Exact is not { } exact)
        {
            return Bounds(value, places: 1 - (value.Upper - value.Lower).DecimalExponent());
        }

        var (text, isExact) = Format(exact, Rounding.Nearest);
        if (exact.IsInteger)
        {
            return text;
        }

        if (exact.Denominator < ShortDenominator)
        {
            return $"{Short(exact)} (exactly {exact})";
        }

        if (isExact)
        {
            return $"{text} (exactly)";
        }

        return exact.Denominator < LongDenominator
            ? $"≈ {text} (exactly {exact.ToString().Replace("/", " / ")})"
            : $"≈ {text} (--json prints the exact fraction)";
    }

    /// <summary>
    /// As short as the label in a figure has to be: <c>≈0.941</c>,
    /// <c>1−2.0e-7</c>, or for an interval its lower bound.
    /// </summary>
    public static string Brief(Interval value) =>
        value.Exact is { } exact ? Brief(exact) : $"≥{Brief(value.Lower, Rounding.Down).Text}";

    public static string Brief(Rational value)
    {
        var (text, isExact) = Brief(value, Rounding.Nearest);
        return isExact ? text : $"≈{text}";
    }

    public static string RoundedUp(Rational value) => Format(value, Rounding.Up).Text;

    public static string RoundedDown(Rational value) => Format(value, Rounding.Down).Text;

    /// <summary>Any number, to this many digits. Those before the point are all kept, up to seven.</summary>
    public static (string Text, bool IsExact) Significant(Rational value, int digits)
    {
        if (value.Sign <= 0)
        {
            var (text, isExact) = value.IsZero ? ("0", true) : Significant(-value, digits);
            return (value.IsZero ? text : $"-{text}", isExact);
        }

        var exponent = value.DecimalExponent();
        var isHuge = exponent >= Math.Max(digits, MostWholeDigits);
        var unit = PowerOfTen(exponent);
        var rounded = Round(value / unit, isHuge ? digits : Math.Max(digits, exponent + 1), Rounding.Nearest) * unit;
        return (isHuge || rounded * 1000 < 1 ? Scientific(rounded) : rounded.ToLiteral(), rounded == value);
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    private static (string Text, bool IsExact) Brief(Rational value, Rounding rounding)
    {
        if (value.IsInteger)
        {
            return (value.ToString(), true);
        }

        var isNearOne = (1 - value) * 1000 < 1;
        var shown = isNearOne ? 1 - value : value;
        var isSmall = shown * 1000 < 1;
        var rounded = Round(shown, isSmall ? 2 : 3, isNearOne ? Opposite(rounding) : rounding);
        var text = isSmall ? Scientific(rounded) : rounded.ToLiteral();
        return (isNearOne ? $"1−{text}" : text, rounded == shown);
    }

    /// <summary>To round a value down, its gap to 1 must be rounded up, and the other way round.</summary>
    private static Rounding Opposite(Rounding rounding) => (Rounding)(-(int)rounding);

    private static string Bounds(Interval value, int places)
    {
        var lower = Format(value.Lower, Rounding.Down, places).Text;
        return value.Upper.IsOne && !value.Lower.IsZero
            ? $"at least {lower}"
            : $"between {lower} and {Format(value.Upper, Rounding.Up, places).Text}";
    }

    /// <summary>
    /// Rounds to the usual digits, or to more if those do not reach <paramref name="places"/> behind the point.
    /// </summary>
    private static (string Text, bool IsExact) Format(Rational value, Rounding rounding, int places = 0)
    {
        if (value.IsInteger)
        {
            return (value.ToString(), true);
        }

        var digits = DigitsFor(value, Digits);
        var plain = Round(value, digits, rounding);
        var gap = 1 - value;
        if (gap < Tiny && plain != value)
        {
            var roundedGap = Round(gap, DigitsFor(gap, MantissaDigits), Opposite(rounding));
            return ($"1 − {Scientific(roundedGap)}", roundedGap == gap);
        }

        // A rounded decimal keeps its trailing zeros, which show how many digits are known.
        var length = plain == value ? 0 : "0.".Length - plain.DecimalExponent() - 1 + digits;
        return (plain < Tiny ? Scientific(plain) : plain.ToLiteral().PadRight(length, '0'), plain == value);

        int DigitsFor(Rational shown, int usual) => Math.Clamp(places + shown.DecimalExponent() + 1, usual, MostDigits);
    }

    private static Rational Round(Rational value, int digits, Rounding rounding)
    {
        var scale = PowerOfTen(digits - 1 - value.DecimalExponent());

        // Multiplying as fractions would cancel common factors, which is slow on huge values and of no use here.
        var whole = BigInteger.DivRem(value.Numerator * scale.Numerator, value.Denominator, out var rest);
        var up = rounding == Rounding.Nearest ? rest * 2 >= value.Denominator : rounding == Rounding.Up && !rest.IsZero;
        return new Rational(up ? whole + 1 : whole, scale.Numerator);
    }

    private static string Scientific(Rational value)
    {
        var exponent = value.DecimalExponent();
        var mantissa = value * PowerOfTen(-exponent);
        var point = mantissa.IsInteger ? ".0" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{mantissa.ToLiteral()}{point}e{exponent}");
    }

    private static Rational PowerOfTen(int exponent) => ((Rational)10).Pow(exponent);
}
