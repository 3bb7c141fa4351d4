using Dent.Analysis.Risks;
using Dent.Control;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Auditing;

/// <summary>Seizes each set of devices in turn. The options' limits hold for each set by itself.</summary>
internal static class RiskAuditAnalysis
{
    /// <summary>
    /// A limit or a fault under one attack does not throw, and its row says so. <paramref name="progress"/> is told, on
    /// any thread, how many attacks are done and how many there are.
    /// </summary>
    /// <exception cref="InvalidInputException">The honest system has a fault.</exception>
    public static RiskAudit Run(
        Model model,
        RiskSubject honest,
        AuditPlan plan,
        AnalysisOptions options,
        RiskOptions risk,
        Action<int, int>? progress,
        CancellationToken cancellation)
    {
        var survey = new ModelRun(model.Bound, options, null, cancellation);
        using var enforced = survey.Budget.Deadline.Enforce();
        var seizer = new Seizer(model, honest, plan, risk, survey);
        var sets = new DeviceSets(seizer.Devices, plan.Size, survey.Budget);
        var unattacked = Find([], options, null);
        var rows = sets.MeasureAll(options with { Started = null }, Measure, progress);
        Interval RiskOf(int set) => rows[set].Finding.Worst.Risk;
        var ranked = rows.Select((row, set) => row with { ExceedsMembers = sets.ExceedsParts(set, RiskOf) })
            .OrderBy(row => row.Finding.Worst.Rank);
        return new RiskAudit(honest.System.Text, plan, unattacked, [.. ranked], seizer.Skipped);

        // No later slot can add to a risk of 1.
        WorstFinding Find(AuditedDevice[] seized, AnalysisOptions each, IProgress<AnalysisProgress>? heartbeat)
        {
            var budget = each.NewBudget(heartbeat, cancellation);
            return seizer.Measure(seized, each, isEnough: proven => proven.Lower.IsOne, budget);
        }

        RiskAuditRow Measure(AuditedDevice[] seized, AnalysisOptions each, IProgress<AnalysisProgress>? heartbeat)
        {
            try
            {
                return new(seized, seizer.AttackOn(seized), Find(seized, each, heartbeat), []);
            }
            catch (InvalidInputException fault)
            {
                var nothing = new WorstFinding(honest.Watches.Unjudged.Worst!.OverMoreSlots(), Stop.AtFault, []);
                return new(seized, seizer.AttackOn(seized), nothing, fault.Diagnostics);
            }
        }
    }
}
