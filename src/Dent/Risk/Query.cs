using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk;

/// <summary>Which way the chooser pulls.</summary>
internal enum Aim
{
    Least,
    Most,
}

/// <summary>
/// The kinds of arithmetic, from the cheapest. A solver goes on to the next until an answer is narrow enough.
/// </summary>
internal enum Arithmetic
{
    /// <summary>
    /// Doubles over a horizon. For all time, bounds with the slack that suits a system that mixes quickly.
    /// </summary>
    Coarse,

    /// <summary>More digits and, over a horizon, no underflow.</summary>
    Fine,

    Exact,
}

/// <summary>One number that is wanted.</summary>
internal sealed record Query(Objective Objective, Aim Aim)
{
    private static readonly Rational RelativeWidth = new(1, 1_000_000_000);

    /// <summary>Over a horizon, whether the value of each shorter one is wanted too.</summary>
    public bool WantsCurve { get; init; }

    /// <summary>If set, the answer must show whether the value is above this.</summary>
    public Rational? Threshold { get; init; }

    public static bool IsNarrow(Interval value) =>
        value.Upper - value.Lower <= RelativeWidth * Rational.Min(value.Lower.Abs(), value.Upper.Abs());

    /// <param name="value">What is proven.</param>
    /// <param name="fractionsAreAffordable">
    /// Whether to look closer at a mean that might be exactly 1. A chance never leaves that open.
    /// </param>
    public bool Accepts(Interval value, bool fractionsAreAffordable = false)
    {
        var holdsThreshold = Threshold is { } most && value.Lower <= most && most < value.Upper;
        var mayBeOne = !Objective.IsChance && value.Exact is null && value.Lower <= 1 && value.Upper >= 1;
        return IsNarrow(value) && !holdsThreshold && !(mayBeOne && fractionsAreAffordable);
    }
}
