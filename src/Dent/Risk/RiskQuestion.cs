using Dent.Numerics;

namespace Dent.Risk;

/// <summary>What the solver is asked.</summary>
/// <param name="Slots">How many slots count, or null for all time.</param>
internal sealed record RiskQuestion(int? Slots)
{
    /// <summary>The arithmetic to start with, or null for what suits the size of the system.</summary>
    public Arithmetic? Arithmetic { get; init; }

    /// <summary>If set, the most of each hazard's unwarned chance must show whether it is above this.</summary>
    public Rational? Threshold { get; init; }

    /// <summary>Whether the chances are wanted slot by slot too.</summary>
    public bool WantsCurves { get; init; }

    /// <summary>Whether the extremes of the measures are, for the same slots.</summary>
    public bool WantsBands { get; init; }
}
