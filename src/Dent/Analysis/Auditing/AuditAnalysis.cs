using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Auditing;

/// <summary>Measures <c>AnyValue</c> on each device of a system. The options' limits hold for each attack by itself.</summary>
internal static class AuditAnalysis
{
    private const string AttackName = "AnyValue";

    /// <summary>A name in the plan's attacks to which the model gives a meaning of its own. With one, the audit must not be run.</summary>
    public static string? HiddenName(BoundModel model, AuditPlan plan) =>
        model.Processes.Any(process => process.Name == AttackName) ? AttackName
        : model.Constants.FirstOrDefault(constant => constant.Name == plan.Last && constant.Type is not EnumType)?.Name;

    /// <summary>
    /// A limit or a fault under one attack does not throw, and its row says so. <paramref name="progress"/> is told, on any
    /// thread, how many attacks are done and how many there are.
    /// </summary>
    /// <exception cref="InvalidInputException">The model has a fault before its first step.</exception>
    public static Audit Run(Model model, ProcessExpression system, AuditPlan plan, AnalysisOptions options, Action<int, int>? progress, CancellationToken cancellation)
    {
        var survey = new ModelRun(model.Bound, options, null, cancellation);
        var (devices, skipped) = ModelRun.Guard(() => DeviceSurvey.Of(survey.Attacked(system, null), plan.Channels));
        List<int[]> targets = [.. devices.Select((_, i) => new[] { i })];
        for (var first = 0; plan.Pairs && first < devices.Count; first++)
        {
            survey.Budget.Check();
            targets.AddRange(Enumerable.Range(first + 1, devices.Count - first - 1).Select(second => new[] { first, second }));
        }

        var each = options with { Threads = Math.Max(1, survey.Budget.Workers.Count / Math.Max(1, targets.Count)) };
        var rows = new AuditRow[targets.Count];
        var done = 0;
        var heartbeat = progress is null ? null : new Heartbeat(() => progress(done, rows.Length));
        survey.Budget.Workers.ForEach(rows.Length, 1, (_, i) =>
        {
            rows[i] = Measure([.. targets[i].Select(device => devices[device])]);
            Interlocked.Increment(ref done);
            progress?.Invoke(done, rows.Length);
        });

        var ranked = rows.Select((row, i) => targets[i] is [var first, var second] ? row with { ExceedsMembers = Exceeds(row.Impact.Value, rows[first].Impact.Value, rows[second].Impact.Value) } : row)
            .OrderByDescending(row => row.Impact.Value.Lower).ThenBy(row => row.Impact.Window?.From ?? int.MaxValue).ThenByDescending(row => row.Impact.Value.Upper);
        return new Audit(system.Text, plan, [.. ranked], skipped);

        AuditRow Measure(AuditedDevice[] attacked)
        {
            var attack = string.Join(" || ", attacked.Select(device => $"{AttackName}({device.Name}, {plan.From}, {plan.Last})"));
            try
            {
                return new(attacked, attack, ImpactAnalysis.Run(model.Bound, system, model.ChooseAttack(attack), each, heartbeat, cancellation), []);
            }
            catch (InvalidInputException fault)
            {
                return new(attacked, attack, Measurement.Nothing, fault.Diagnostics);
            }
        }
    }

    private static bool? Exceeds(Interval pair, Interval first, Interval second) =>
        pair.Lower > first.Upper && pair.Lower > second.Upper ? true : pair.Upper <= first.Lower || pair.Upper <= second.Lower ? false : null;

    /// <summary>Keeps the progress alive while one long attack is measured.</summary>
    private sealed class Heartbeat(Action beat) : IProgress<AnalysisProgress>
    {
        public void Report(AnalysisProgress value) => beat();
    }
}
