using Dent.Numerics;

namespace Dent.Formats.Numbers;

/// <summary>One probability of a file, with what its digits tell of how it was rounded.</summary>
/// <param name="Written">Its value, if every digit counts.</param>
internal sealed record Chance(Rational Written)
{
    /// <summary>
    /// What it stands for, if its row bears that out. Only a printed double stands for another value.
    /// </summary>
    public Rational Meant { get; init; } = Written;

    /// <summary>
    /// How likely any number is to lie so near one as simple as <see cref="Meant"/>. 0 for a fraction.
    /// </summary>
    public double Coincidence { get; init; }

    /// <summary>How much it can add to the miss of its row, if a tool rounded it to six digits or more.</summary>
    public double Leeway { get; init; }

    /// <summary>How far off it may be, if it looks rounded, and else 0.</summary>
    public double Doubt { get; init; }
}
