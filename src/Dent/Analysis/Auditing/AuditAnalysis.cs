using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Auditing;

/// <summary>
/// Measures <c>AnyValue</c> on each device of a system. The options' limits hold for each attack by itself.
/// </summary>
internal static class AuditAnalysis
{
    public const string AttackName = "AnyValue";

    /// <summary>The most devices that one attack may have.</summary>
    public const int LargestSize = 2;

    /// <summary>
    /// A limit or a fault under one attack does not throw, and its row says so. <paramref name="progress"/> is told, on
    /// any thread, how many attacks are done and how many there are.
    /// </summary>
    /// <exception cref="InvalidInputException">The model has a fault before its first step.</exception>
    public static Audit Run(
        Model model,
        ProcessExpression system,
        AuditPlan plan,
        AnalysisOptions options,
        Action<int, int>? progress,
        CancellationToken cancellation)
    {
        var survey = new ModelRun(model.Bound, options, null, cancellation);
        using var enforced = survey.Budget.Deadline.Enforce();
        var (devices, skipped) = ModelRun.Guard(() => DeviceSurvey.Of(survey.NetworkOf(system, null), plan.Channels));
        var sets = new DeviceSets(devices, plan.Size, survey.Budget);
        var rows = sets.MeasureAll(options, Measure, progress);
        Interval ImpactOf(int set) => rows[set].Impact.Value;
        var ranked = rows.Select((row, set) => row with { ExceedsMembers = sets.ExceedsParts(set, ImpactOf) })
            .OrderByDescending(row => row.Impact.Value.Lower)
            .ThenBy(row => row.Impact.Window?.From ?? int.MaxValue)
            .ThenByDescending(row => row.Impact.Value.Upper);
        return new Audit(system.Text, plan, [.. ranked], skipped);

        AuditRow Measure(AuditedDevice[] attacked, AnalysisOptions each, IProgress<AnalysisProgress>? heartbeat)
        {
            var attack = plan.AttackOn(attacked, AttackName);
            try
            {
                var attacker = model.ChooseAttack(attack);
                var impact = ImpactAnalysis.Run(model.Bound, system, attacker, each, heartbeat, cancellation);
                return new(attacked, attack, impact, []);
            }
            catch (InvalidInputException fault)
            {
                return new(attacked, attack, Measurement.Nothing, fault.Diagnostics);
            }
        }
    }
}
