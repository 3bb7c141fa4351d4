using Dent.Analysis.Risks;
using Dent.Control;
using Dent.Metric;
using Dent.Risk;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>Asks what <c>dent risk</c> does, without its curves and its worst run.</summary>
internal record SweepByRisk(RiskOptions Risk) : SweepQuestion
{
    private const string PrivateChannel = "D704";

    /// <summary>The numbers that some point of the grid has. <see cref="FittedTo"/> finds them.</summary>
    public IReadOnlyList<RiskColumn> Columns { get; private init; } = [];

    public bool WritesFractions => Risk.Arithmetic == Arithmetic.Exact;

    public override bool NeedsAttack => false;

    public override SweepQuestion FittedTo(SweepPlan plan, CancellationToken cancellation)
    {
        var watches = GridWatches.Of(plan, Risk, cancellation);
        return this with { Columns = [.. ColumnsFor(watches, hasAttack: plan.Attack is not null)] };
    }

    public override bool IsFoundAtOnce(Diagnostic fault) => fault.Code == PrivateChannel || base.IsFoundAtOnce(fault);

    public override void Probe(BoundPoint point, AnalysisOptions options, CancellationToken cancellation)
    {
        var subject = new RiskSubject(point.Model, point.System, point.Attack, Watchlist.Of(point.Model, Risk.Only));
        RiskSubject[] subjects = point.Attack is null ? [subject] : [subject with { Attack = null }, subject];
        foreach (var each in subjects)
        {
            ModelRun.Guard(() =>
            {
                var space = new RiskSpace(each, options, Risk, options.NewBudget(null, cancellation));
                if (space.Exploration.UpTo(long.MaxValue) is { Stop: null or { Cause: StopCause.States } } known)
                {
                    _ = space.Label(known.System);
                }
            });
        }
    }

    public override PointResult Answer(
        BoundPoint point,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        // A threshold can make the solver work to more digits, and a stored row must not depend on it.
        var risk = Risk with { Threshold = null };
        var result = RiskAnalysis.Run(
            point.Model, point.System, point.Attack, options, risk, RiskDetail.Numbers, progress, cancellation);
        var row = result.Stop is null
            ? RiskRow.From(point.Values, RiskLeaves.Of(result.Honest.Answer, result.Attacked?.Answer, WritesFractions))
            : Unanswered(point.Values, PointStatus.Limit);
        return new(point.Number, row, result.Warnings, result.Stop)
        {
            Proven = result.Subject.Answer.Worst?.Risk ?? Interval.Anything,
        };
    }

    public override SweepRow Unanswered(IReadOnlyList<string> values, PointStatus status) =>
        new RiskRow(values, status, new Dictionary<RiskColumn, RiskCell>());

    protected virtual IEnumerable<RiskColumn> ColumnsFor(Watchlist watches, bool hasAttack)
    {
        var blank = watches.Unjudged;
        return RiskLeaves.Of(blank, hasAttack ? blank : null, WritesFractions).Select(leaf => leaf.Column);
    }
}
