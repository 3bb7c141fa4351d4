using System.Numerics;
using Dent.Numerics;

namespace Dent.Formats.Numbers;

/// <summary>
/// Finds what a printed double stands for, such as 1/10 for the 0.09999999999999998 that 1 - 0.9 comes to. Round a
/// cycle, the smallest difference between two probabilities can grow to a distance of 1.
/// </summary>
/// <remarks>
/// Every number has some fraction nearby, so one counts only if it is too simple to be that near by coincidence.
/// </remarks>
internal static class PrintedDoubles
{
    /// <summary>What a few operations on numbers up to 1, and printing 15 digits, can be off by.</summary>
    public const double Error = 6.7e-16;

    /// <summary>With a larger coincidence, a number is not recognised.</summary>
    public const double MostCoincidence = 0.05;

    /// <summary>No double needs more digits.</summary>
    public const int MostDigits = 17;

    /// <summary>The relative spacing of doubles, roughly.</summary>
    public const double Spacing = 1e-16;

    // Tools print 15 digits or more, but drop zeros at the end.
    private const int FewestDigits = 13;

    // 1 - 0.999999 keeps the absolute error of its terms, but a small number is not just any other small number.
    private const double RelativeError = 1e-9;

    // Beyond this the scale is no double itself.
    private const int MostPlaces = 300;

    public static bool CanBe(Numeral numeral) =>
        numeral is { Digits: >= FewestDigits, Places: <= MostPlaces }
        && (numeral.Digits <= MostDigits || IsLongPrint(numeral));

    /// <summary>The simplest fraction or decimal that can have been meant. It may be the numeral's own value.</summary>
    public static (Rational Value, double Coincidence) Simplest(Numeral numeral)
    {
        var (units, scale) = (numeral.Units, numeral.Scale);
        var leastMiss = (double)units * Spacing;
        var mostMiss = Math.Min(Error * (double)scale, RelativeError * (double)units);
        var best = (numeral.Value, Coincidence: leastMiss);
        for (BigInteger step = 10; step <= 10 * units; step *= 10)
        {
            var shorter = (units + (step / 2)) / step * step;
            Consider(shorter, scale, (double)BigInteger.Abs(units - shorter), density: 1 / (double)step);
        }

        foreach (var (top, bottom, miss) in Convergent.Towards(units, scale))
        {
            var density = (double)bottom / (double)scale * (double)bottom;
            Consider(top, bottom, (double)miss / (double)bottom, density);
        }

        return best;

        // Both the miss and the density of numbers as simple as this one are in units of the last place.
        void Consider(BigInteger top, BigInteger bottom, double miss, double density)
        {
            var coincidence = Math.Max(miss, leastMiss) * density;
            if (miss <= mostMiss && coincidence < Math.Min(best.Coincidence, MostCoincidence))
            {
                best = (new Rational(top, bottom), coincidence);
            }
        }
    }

    /// <summary>Whether the digits beyond the 17th are those of a double, as in 0.10000000000000000555.</summary>
    private static bool IsLongPrint(Numeral numeral)
    {
        var nearest = Rational.FromDouble(numeral.Value.ToDouble());
        return nearest != numeral.Value && Numeral.Round(nearest, numeral.Places) == numeral.Value;
    }
}
