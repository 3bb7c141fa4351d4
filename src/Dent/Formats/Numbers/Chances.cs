using Dent.Numerics;

namespace Dent.Formats.Numbers;

/// <summary>Judges a number by how it is spelt: as exact, as a printed double, or as perhaps rounded.</summary>
internal static class Chances
{
    // What C and C++ print unless they are told otherwise.
    private const int UsualDigits = 6;
    private const double UsualHalfUnit = 5e-7;

    // A fraction that is less likely than this to be there by accident, as 1/3 is at 0.33, is worth a doubt.
    private const double StrikingCoincidence = 0.15;

    // Above this, a printed double that was recognised may yet have been another number.
    private const double SafeCoincidence = 1e-5;

    /// <summary>For a text that is known to spell this value, which is not negative.</summary>
    public static Chance Of(ReadOnlySpan<char> text, Rational value)
    {
        if (text.Contains('/') || value.IsZero || value > 2)
        {
            return new(value);
        }

        var numeral = Numeral.Of(text, value);
        if (ExactDecimals.FractionOf(numeral) is { } fraction)
        {
            return new(fraction);
        }

        var leeway = numeral.Places >= UsualDigits
            ? numeral.HalfUnit
            : UsualHalfUnit * Math.Min(1, 10 * value.Estimate());
        if (PrintedDoubles.CanBe(numeral))
        {
            var (meant, coincidence) = PrintedDoubles.Simplest(numeral);
            var isSafe = coincidence <= SafeCoincidence;
            var doubt = isSafe ? 0 : Math.Max(PrintedDoubles.Error, numeral.HalfUnit);
            return new(value) { Meant = meant, Coincidence = coincidence, Leeway = leeway, Doubt = doubt };
        }

        return new(value)
        {
            Coincidence = Math.Pow(10, numeral.Digits) * PrintedDoubles.Spacing,
            Leeway = leeway,
            Doubt = LooksRounded(numeral) ? numeral.HalfUnit : 0,
        };
    }

    private static bool LooksRounded(Numeral numeral)
    {
        if (numeral.Digits is < 2 or > PrintedDoubles.MostDigits || numeral.HalfUnit == 0)
        {
            return false;
        }

        var simplest = numeral.Convergents.First(step => step.RoundsToNumber);
        var coincidence = Math.Pow((double)simplest.Bottom, 2) * 2 * numeral.HalfUnit;

        // 0.984375 is long, but it is just 63/64.
        return coincidence <= StrikingCoincidence ? !simplest.Miss.IsZero : numeral.Digits >= UsualDigits;
    }
}
