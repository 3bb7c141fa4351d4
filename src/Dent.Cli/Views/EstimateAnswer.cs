using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Sampling;

namespace Dent.Cli.Views;

/// <summary>A result of <c>dent risk --runs</c> with its question, which is all that any view of it needs.</summary>
internal sealed record EstimateAnswer(
    string System, string? Attack, AnalysisOptions Options, SamplingOptions Sampling, EstimateResult Result)
{
    /// <summary>The honest system, and then the attacked one if there is any.</summary>
    public IReadOnlyList<(string Title, SystemEstimate Estimate)> Systems => Result.Attacked is { } attacked
        ? [("Honest", Result.Honest), ("Attacked", attacked)]
        : [("Honest", Result.Honest)];

    public bool HasDetectors => Result.Honest.Detectors.Count > 0;

    public int Horizon => Result.Timeline.Horizon;
}
