using Dent.Analysis.Estimating;
using Dent.Analysis.Risks;
using Dent.Control;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// Asks what <c>dent risk --runs</c> does. All points take the same seed, so a row does not depend on which shard or
/// thread makes it, and neighbouring points do not differ by luck alone.
/// </summary>
internal sealed record SweepByEstimate(RiskOptions Risk, SamplingOptions Sampling) : SweepByRisk(Risk)
{
    private const string CannotBeSampled = "D710";
    private const int MostProbedSlots = 2000;

    public override bool IsFoundAtOnce(Diagnostic fault) => fault.Code == CannotBeSampled || base.IsFoundAtOnce(fault);

    /// <summary>Makes the start of the first run.</summary>
    public override void Probe(BoundPoint point, AnalysisOptions options, CancellationToken cancellation)
    {
        var brief = options with { Horizon = Math.Min(options.Horizon!.Value, MostProbedSlots), MaxStates = null };
        _ = Estimate(point, brief, Sampling with { Runs = 1 }, null, cancellation);
    }

    public override PointResult Answer(
        BoundPoint point,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        try
        {
            var result = Estimate(point, options, Sampling, progress, cancellation);
            if (result.Stop is { } stop)
            {
                return Stopped(point, stop, result.Runs, result.Warnings);
            }

            var row = RiskRow.From(point.Values, EstimateLeaves.Of(result.Honest, result.Attacked));
            return new(point.Number, row, result.Warnings);
        }
        catch (OutOfBudgetException exhausted)
        {
            return Stopped(point, exhausted.Stop, made: 0, warnings: []);
        }
    }

    protected override IEnumerable<RiskColumn> ColumnsFor(Watchlist watches, bool hasAttack) =>
        EstimateLeaves.Columns(watches, hasAttack);

    private EstimateResult Estimate(
        BoundPoint point,
        AnalysisOptions options,
        SamplingOptions sampling,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation) =>
        EstimateAnalysis.Run(point.Model, point.System, point.Attack, options, Risk, sampling, progress, cancellation);

    /// <summary>Fewer runs than the record says would make a row that no rerun could give again.</summary>
    private PointResult Stopped(BoundPoint point, Stop stop, int made, IReadOnlyList<Diagnostic> warnings)
    {
        var reason = FormattableString.Invariant($"{stop.Reason}, after {made:N0} of {Sampling.Runs:N0} runs");
        return new(point.Number, Unanswered(point.Values, PointStatus.Limit), warnings, stop with { Reason = reason });
    }
}
