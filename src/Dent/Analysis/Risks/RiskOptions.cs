using Dent.Numerics;
using Dent.Risk;

namespace Dent.Analysis.Risks;

/// <summary>What a question of risk asks besides its <see cref="AnalysisOptions"/>.</summary>
internal sealed record RiskOptions
{
    /// <summary>Whether each input is drawn evenly at each tick, and not left to the chooser.</summary>
    public bool DrawsInputs { get; init; }

    /// <summary>The arithmetic to start with, or null for what suits the size of the system.</summary>
    public Arithmetic? Arithmetic { get; init; }

    /// <summary>If set, the answer must show whether the risk is above this.</summary>
    public Rational? Threshold { get; init; }

    /// <summary>The hazards and measures to judge, by name or family. Empty for all. Detectors always count.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];
}

/// <summary>How much <see cref="RiskAnalysis"/> works out. Each includes those before it.</summary>
internal enum RiskDetail
{
    Numbers,

    /// <summary>The chances slot by slot, and the worst run.</summary>
    Story,

    /// <summary>The extremes of the measures slot by slot.</summary>
    Pictures,
}
