using Dent.Analysis.Reasons;
using Dent.Control;

namespace Dent.Analysis.Sweeps;

/// <summary>Asks what <c>dent impact</c> does.</summary>
internal sealed record SweepByImpact : SweepQuestion
{
    public override bool NeedsAttack => true;

    public override void Probe(BoundPoint point, AnalysisOptions options, CancellationToken cancellation)
    {
        var run = new ModelRun(point.Model, options, null, cancellation);
        _ = ModelRun.Guard(() => run.SpaceOf(run.Sliced(run.NetworkOf(point.System, point.Attack))).Finish());
    }

    public override PointResult Answer(
        BoundPoint point,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var measurement = ImpactAnalysis.Run(point.Model, point.System, point.Attack!, options, progress, cancellation);
        var remarks = ReasonTally.RemarksOn(measurement);
        return new(point.Number, ImpactRow.From(point.Values, measurement), remarks, measurement.Stop)
        {
            Proven = measurement.Value,
        };
    }

    public override SweepRow Unanswered(IReadOnlyList<string> values, PointStatus status) =>
        new ImpactRow(values, status == PointStatus.Limit ? SweepVerdict.Limit : SweepVerdict.Error);
}
