using System.Globalization;
using Dent.Numerics;

namespace Dent.Tests.Reference;

/// <summary>
/// Rounding, powers and noise as the manual words them. It trusts doubles for 12 digits, which holds for the few
/// arguments that the random models have.
/// </summary>
internal static class ReferenceArithmetic
{
    private const long Unit = 1_000_000_000_000;

    public static Rational Round(Rational x, Rational step)
    {
        if (step == 0)
        {
            return x;
        }

        var (below, above) = ((x / step).Floor() * step, (x / step).Ceiling() * step);
        return x - below < above - x ? below : above;
    }

    public static Rational Power(Rational x, Rational exponent)
    {
        if (!exponent.IsInteger)
        {
            return Rounded(near => Math.Pow(near, exponent.ToDouble()), x);
        }

        var product = Enumerable.Repeat(x, (int)exponent.Abs().Numerator).Aggregate(Rational.One, (a, b) => a * b);
        return exponent < 0 ? 1 / product : product;
    }

    public static Rational Rounded(Func<double, double> function, Rational x) =>
        Rational.Parse(function(x.ToDouble()).ToString("e11", CultureInfo.InvariantCulture));

    public static IEnumerable<(Rational Value, Rational Chance)> Dither(Rational x, Rational step)
    {
        if (step == 0)
        {
            return [(x, 1)];
        }

        var below = (x / step).Floor() * step;
        return [(below, (below + step - x) / step), (below + step, (x - below) / step)];
    }

    public static IEnumerable<(Rational Value, Rational Chance)> Normal(Rational mean, Rational sd, Rational step)
    {
        var likeliest = Round(mean, step);
        if (sd == 0)
        {
            return [(likeliest, 1)];
        }

        // No value lies beyond six deviations, which leaves the tails to the last cells within them.
        double Below(Rational edge) => ((edge - mean) / sd).ToDouble() switch
        {
            <= -6 => 0,
            >= 6 => 1,
            var point => StandardBelow(point),
        };

        Rational Weight(Rational cell) =>
            new((long)Math.Round((Below(cell + (step / 2)) - Below(cell - (step / 2))) * Unit), Unit);

        var reach = (int)(6 * sd / step).Ceiling().Numerator + 1;
        var others = Enumerable.Range(-reach, (2 * reach) + 1).Where(offset => offset != 0)
            .Select(offset => likeliest + (offset * step)).Select(cell => (cell, Chance: Weight(cell))).ToList();
        return [.. others, (likeliest, others.Aggregate(Rational.One, (left, other) => left - other.Chance))];
    }

    // The density times z + z³/3 + z⁵/15 + ..., from one half.
    private static double StandardBelow(double z)
    {
        var (sum, term) = (z, z);
        for (var odd = 3; odd < 400; odd += 2)
        {
            term *= z * z / odd;
            sum += term;
        }

        return 0.5 + (sum * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI));
    }
}
