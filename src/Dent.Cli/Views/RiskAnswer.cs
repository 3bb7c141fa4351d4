using Dent.Analysis;
using Dent.Analysis.Risks;

namespace Dent.Cli.Views;

/// <summary>A result of <c>dent risk</c> with its question, which is all that any view of it needs.</summary>
internal sealed record RiskAnswer(
    string System, string? Attack, AnalysisOptions Options, RiskOptions Risk, RiskResult Result)
{
    /// <summary>The honest system, and then the attacked one if there is any.</summary>
    public IReadOnlyList<(string Title, Finding Finding)> Findings =>
        Result.Attacked is { } attacked
            ? [("Honest", Result.Honest), ("Attacked", attacked)]
            : [("Honest", Result.Honest)];

    /// <summary>What to say of random runs after a limit, if they could answer this question.</summary>
    public string? SamplingAdvice { get; init; }

    public bool HasDetectors => Result.Honest.Proven.Detectors.Count > 0;

    /// <summary>The slots that a finding's proven answers cover, or null for all time.</summary>
    public int? SlotsOf(Finding finding) => finding.CutAfter ?? Options.Horizon;
}
