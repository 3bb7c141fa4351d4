using Dent.Control;
using Dent.Numerics;
using Dent.Sampling;
using Dent.Text;

namespace Dent.Analysis.Estimating;

/// <summary>How to sample.</summary>
/// <param name="Runs">How many runs to make of each system.</param>
/// <param name="Seed">The same seed gives the same runs.</param>
internal sealed record SamplingOptions(int Runs, ulong Seed)
{
    public const int MostRuns = 1_000_000_000;

    // The intervals are worked out in doubles, which cannot tell much more than this from 1.
    public const string MostConfidence = "0.999999999";

    public static Rational UsualConfidence { get; } = new(95, 100);

    /// <summary>How often an interval is to hold the true value. It lies strictly between 0 and 1.</summary>
    public Rational Confidence { get; init; } = UsualConfidence;

    /// <summary>Whether to keep each measure's band over time.</summary>
    public bool WantsBands { get; init; }

    public static bool IsConfidence(Rational value) => value.Sign > 0 && value <= Rational.Parse(MostConfidence);
}

/// <summary>The estimated risk of a system, honest and perhaps under attack.</summary>
/// <param name="Runs">
/// How many runs were made of each. It is at least 1, and fewer than were asked for only after a limit.
/// </param>
/// <param name="Timeline">The slots of the curves and the bands.</param>
/// <param name="Honest">The system alone.</param>
/// <param name="Attacked">The system under attack, if there is one.</param>
internal sealed record EstimateResult(int Runs, Timeline Timeline, SystemEstimate Honest, SystemEstimate? Attacked)
{
    /// <summary>The system that the question is about: the attacked one if there is an attack.</summary>
    public SystemEstimate Subject => Attacked ?? Honest;

    /// <summary>The stretches of slots in which the attack acted in some run, in order.</summary>
    public IReadOnlyList<(int First, int Last)> AttackSlots { get; init; } = [];

    public Stop? Stop { get; init; }

    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    public IReadOnlyList<StageStatistics> Statistics { get; init; } = [];
}
