using Dent.Binding;
using Dent.Control;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>
/// The chance of each hazard and detector, and the reach of each measure, for the honest and the attacked system.
/// </summary>
internal static class RiskAnalysis
{
    /// <summary>Running out of budget does not throw: the result then holds the slots that are proven.</summary>
    /// <exception cref="InvalidInputException">The model has a fault, or nothing to judge.</exception>
    public static RiskResult Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression? attack,
        AnalysisOptions options,
        RiskOptions risk,
        RiskDetail detail,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var budget = options.NewBudget(progress, cancellation);
        var subject = new RiskSubject(model, system, attack, Watchlist.Of(model, risk.Only));

        // The threshold judges the attacked system if there is one.
        var honestRisk = attack is null ? risk : risk with { Threshold = null };
        using var honest = new RiskStudy(subject with { Attack = null }, options, honestRisk, detail, budget);
        using var attacked = attack is null ? null : new RiskStudy(subject, options, risk, detail, budget);
        List<RiskStudy> studies = attacked is null ? [honest] : [honest, attacked];
        IReadOnlyList<Diagnostic>? breach = null;
        while (studies.FindAll(study => !study.IsOver) is { Count: > 0 } open)
        {
            open.ForEach(study => study.Advance());

            // At once, since the attacked system may use up the time.
            breach ??= honest.IsOver ? honest.FindHonestBreach() : null;
        }

        if (detail >= RiskDetail.Story && studies.Max(study => study.ReadableSlots) is { } slots)
        {
            studies.ForEach(study => study.AddCurves(slots));
        }

        var run = detail >= RiskDetail.Story ? studies[^1].FindWorstRun(honest.Finding.Proven) : null;
        return new RiskResult(honest.Finding, attacked?.Finding)
        {
            Run = run,
            Stop = attacked?.Stop ?? honest.Stop,
            Warnings = [.. studies[^1].Warnings, .. breach ?? []],
            Statistics = budget.Journal.Statistics,
        };
    }
}
