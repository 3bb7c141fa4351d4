using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// A number of a risk as a sweep stores it. It never passes through a double, which would make 0 of a tiny chance.
/// A rounded decimal keeps all its <see cref="Digits"/>, so a shorter one is known to be exact. None of
/// that holds for a number from random runs, which is a double to start with: see <see cref="OfSampled"/>.
/// </summary>
internal sealed partial record RiskCell
{
    // A narrow interval's middle is off by at most 5e-10 of the value, and these digits add at most 1e-11 to that.
    private const int Digits = 12;
    private const int LeastPlainExponent = -5;

    private static readonly Rational RelativeError = new(1, 1_000_000_000);

    private RiskCell(string text) => Text = text;

    public static RiskCell Infinite { get; } = new("inf");

    public string Text { get; }

    public bool IsInfinite => this == Infinite;

    /// <summary>The number as it is written, which must be finite.</summary>
    public Rational Value
    {
        get
        {
            if (Text.Trim('(', ')').Split('/') is [var top, var bottom])
            {
                return new Rational(Whole(top), Whole(bottom));
            }

            var parts = Text.Split('e');
            var places = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
            var exponent = parts is [_, var written] ? (int)Whole(written) : 0;
            return new Rational(Whole(parts[0].Replace(".", "")), 1) * PowerOfTen(exponent - places);
        }
    }

    /// <summary>Whether the text shows that nothing was rounded.</summary>
    public bool IsExact => IsFraction || Text.Split('e')[0].TrimStart('-', '0', '.').Count(char.IsAsciiDigit) < Digits;

    private bool IsFraction => Text.Contains('/');

    /// <param name="value">A value that is exact or narrow.</param>
    /// <param name="asFraction">Whether an exact one is written as its fraction.</param>
    public static RiskCell Of(Interval value, bool asFraction)
    {
        if (value.Exact is { } exact && (asFraction || exact.IsZero))
        {
            // Spreadsheets would run -1/3 as a formula.
            return new(exact.Sign < 0 && !exact.IsInteger ? $"({exact})" : exact.ToString());
        }

        return Query.IsNarrow(value)
            ? new(Decimal((value.Lower + value.Upper) / 2, isExact: value.Exact is not null))
            : throw new InvalidOperationException($"A cell cannot stand for the wide interval {value}.");
    }

    /// <summary>The shortest decimal that gives this double back, or null if the JSON has null for it.</summary>
    public static RiskCell? OfSampled(double? number)
    {
        if (number is not { } value || !double.IsFinite(value))
        {
            return null;
        }

        // Adding 0 turns -0 into 0.
        var text = (value + 0.0).ToString("R", CultureInfo.InvariantCulture);
        return new(text.Split('E') is [var mantissa, var exponent]
            ? string.Create(CultureInfo.InvariantCulture, $"{mantissa}e{Whole(exponent)}")
            : text);
    }

    /// <summary>The cell with this text, or null if no sweep writes one like it.</summary>
    public static RiskCell? Parse(string text) => Form().IsMatch(text) ? new(text) : null;

    /// <summary>What the cell proves of a finite value.</summary>
    /// <param name="isUntouched">
    /// Whether the text is known to be as it was written. If not, a short decimal may have lost its trailing zeros.
    /// </param>
    public Interval Bounds(bool isUntouched)
    {
        var value = Value;
        var isCertain = IsExact && (isUntouched || IsFraction);
        var margin = isCertain ? 0 : value.Abs() * RelativeError;
        return new Interval(value - margin, value + margin);
    }

    private static string Decimal(Rational value, bool isExact)
    {
        var size = value.Abs();
        var (digits, exponent) = Round(size);
        var rounded = new Rational(digits, 1) * PowerOfTen(exponent + 1 - Digits);
        var isTheValue = isExact && rounded == size;
        if (rounded.IsOne && !isTheValue)
        {
            (digits, exponent) = size < 1 ? ((digits * 10) - 1, -1) : (digits + 1, 0);
        }

        var text = digits.ToString(CultureInfo.InvariantCulture);
        return (value.Sign < 0 ? "-" : "") + WithPoint(isTheValue ? text.TrimEnd('0') : text, exponent);
    }

    /// <summary>The leading digits of a positive number, and the power of ten of the first.</summary>
    private static (long Digits, int Exponent) Round(Rational size)
    {
        var exponent = size.DecimalExponent();

        // Multiplying as fractions would cancel common factors, which is slow on huge values and of no use here.
        var scale = PowerOfTen(Digits - 1 - exponent);
        var (top, bottom) = (size.Numerator * scale.Numerator, size.Denominator * scale.Denominator);
        var digits = (long)(((2 * top) + bottom) / (2 * bottom));
        return digits == PowerOfTen(Digits) ? (digits / 10, exponent + 1) : (digits, exponent);
    }

    private static string WithPoint(string digits, int exponent) => exponent switch
    {
        < LeastPlainExponent or >= Digits =>
            string.Create(CultureInfo.InvariantCulture, $"{WithPoint(digits, 0)}e{exponent}"),
        < 0 => $"0.{new string('0', -exponent - 1)}{digits}",
        _ => digits.Length > exponent + 1 ? digits.Insert(exponent + 1, ".") : digits.PadRight(exponent + 1, '0'),
    };

    private static BigInteger Whole(string text) => BigInteger.Parse(text, CultureInfo.InvariantCulture);

    private static Rational PowerOfTen(int exponent) =>
        exponent < 0 ? new(1, BigInteger.Pow(10, -exponent)) : new(BigInteger.Pow(10, exponent), 1);

    [GeneratedRegex("""
        ^( inf
         | -? (0|[1-9][0-9]*) (\.[0-9]+)?
         | -? [1-9] (\.[0-9]+)? e -? [1-9][0-9]{0,7}
         | [1-9][0-9]* / [1-9][0-9]*
         | \( - [1-9][0-9]* / [1-9][0-9]* \)
         )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Form();
}
