using System.Globalization;
using Dent.Numerics;

namespace Dent.Formats.Numbers;

/// <summary>
/// Spells probabilities so that Dent reads back the very same. PRISM takes fractions only in its exact mode, so one
/// becomes a decimal that is long enough to tell which fraction it was.
/// </summary>
internal static class ExactDecimals
{
    private const int FewestPlaces = 19;

    /// <summary>A decimal where one is exact and short enough for Dent to read, and else a fraction.</summary>
    public static string OrFraction(Rational probability)
    {
        var text = probability.ToLiteral();

        // Zeros at the end tell an exact decimal from one that only looks like it.
        while (Chances.Of(text, probability).Meant != probability)
        {
            text += '0';
        }

        // The decimal of a power of 1/2 has over three times the digits of its denominator.
        var digits = text.Length - ".".Length;
        return text.Contains('.') && digits > Rational.MaxDigits ? probability.ToString() : text;
    }

    /// <summary>A decimal, unless it would have more digits than Dent reads.</summary>
    public static string Always(Rational probability)
    {
        var text = OrFraction(probability);
        if (!text.Contains('/') || PlacesFor(probability) >= Rational.MaxDigits)
        {
            return text;
        }

        var places = PlacesFor(probability);
        return Numeral.Round(probability, places).ToLiteral().PadRight("0.".Length + places, '0');
    }

    /// <summary>The fraction that <see cref="Always"/> spells so, if there is one.</summary>
    public static Rational? FractionOf(Numeral numeral)
    {
        if (numeral.Digits <= PrintedDoubles.MostDigits || numeral.Places < FewestPlaces)
        {
            return null;
        }

        var fraction = numeral.Convergents.First(step => step.RoundsToNumber).Value;
        var places = PlacesFor(fraction);
        return numeral.Places <= places && Numeral.Round(fraction, places) == numeral.Value ? fraction : null;
    }

    // Twice the denominator's digits leave no simpler fraction that rounds to the same decimal.
    private static int PlacesFor(Rational fraction) =>
        FewestPlaces + (2 * fraction.Denominator.ToString(CultureInfo.InvariantCulture).Length);
}
