using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk;

/// <summary>The most that a chooser can do towards a hazard.</summary>
/// <param name="Hazard">Its name.</param>
/// <param name="Risk">The most chance that it holds unwarned.</param>
/// <param name="Chance">The most chance that it holds at all.</param>
/// <param name="FirstSlot">The earliest slot in which it can, if there is one.</param>
internal sealed record WorstCase(string Hazard, Interval Risk, Interval Chance, int? FirstSlot)
{
    // Two intervals round one value have different ends, and must still tie.
    private const double StepsInPowerOfTwo = 1 << 24;

    /// <summary>Smaller for a worse case: by risk, then by chance, and then by how early.</summary>
    public (double Risk, double Chance, int Slot) Rank =>
        (-Coarsely(Risk), -Coarsely(Chance), FirstSlot ?? int.MaxValue);

    /// <summary>
    /// The worst of several, if there is any. Its risk is widened so that it encloses the largest of all.
    /// </summary>
    public static WorstCase? Among(IReadOnlyList<WorstCase> cases) => cases.MinBy(each => each.Rank) is { } worst
        ? worst with { Risk = new Interval(worst.Risk.Lower, cases.Max(each => each.Risk.Upper)) }
        : null;

    /// <summary>What this proves of a longer time.</summary>
    public WorstCase OverMoreSlots() => this with { Risk = Risk.AndAbove, Chance = Chance.AndAbove };

    /// <summary>The logarithm of what is proven, to about seven digits, with 1 above all else.</summary>
    private static double Coarsely(Interval value)
    {
        var (mantissa, exponent) = WideFloat.From(value.Lower);
        return value.Lower.IsOne ? 1 : Math.Round((Math.Log2(mantissa) + exponent) * StepsInPowerOfTwo);
    }
}
