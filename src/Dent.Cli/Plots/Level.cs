using System.Numerics;
using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>A value from 0 to 1 as it is drawn. One double would not do: 1 − 1/100^200 rounds to 1.</summary>
/// <param name="Value">The nearest double.</param>
/// <param name="Nines">−log10(1 − value): 2 for 0.99, and infinite only for 1 itself.</param>
internal readonly record struct Level(double Value, double Nines)
{
    public static Level Of(Rational value)
    {
        var nines = value.IsOne
            ? double.PositiveInfinity
            : BigInteger.Log10(value.Denominator) - BigInteger.Log10(value.Denominator - value.Numerator);
        return new(value.ToDouble(), nines);
    }
}
