using Dent.Analysis;
using Dent.Analysis.Explaining;
using Dent.Binding;
using Dent.Cli.Plots;
using Dent.Cli.Views;
using Dent.Metric;
using Dent.Text;

namespace Dent.Cli.Reports;

/// <summary>The page of <c>impact</c> and <c>explain</c>.</summary>
internal static class ImpactReport
{
    public static void Write(ReportFiles files, Explanation explanation, Model model, ProcessExpression system, ProcessExpression attack, AnalysisOptions options, CancellationToken cancellation)
    {
        var wording = Wording.Impact(system.Text, attack.Text).Under(options.Delivery, attack);
        Figure? curve = null;
        files.Write(Curve, () => Of(explanation, wording, options, model, Curve()));
        Figure Curve() => curve ??= new CurveFigure(
            explanation.Impact, wording, options.Horizon, explanation.Activity ?? ActivityAnalysis.Run(model.Bound, system, attack, options, cancellation));
    }

    private static Report Of(Explanation explanation, Wording wording, AnalysisOptions options, Model model, Figure figure)
    {
        var (impact, horizon) = (explanation.Impact, options.Horizon);
        List<Block> blocks = [new Facts(MeasurementView.Facts(impact, wording, horizon)), new Paragraph(string.Join(' ', MeasurementView.Story(impact, wording, horizon)))];
        if (MeasurementView.Reason(impact) is { } reason)
        {
            blocks.Insert(0, new Paragraph(reason));
        }

        if (impact.StoppedBy is { } limit)
        {
            var stopped = $"Stopped early: {limit.TrimEnd('.')}. What this page shows is proven.";
            blocks.Add(new Caution(wording.OtherQuestions is { } advice ? $"{stopped} {advice}" : stopped));
        }

        blocks.AddRange(Caution.Of([.. model.Warnings, .. impact.Warnings]));
        blocks.AddRange(new Heading("Slot by slot"), new Picture(figure));
        if (impact.Curve.Count > 0 && impact.Verdict != Verdict.Tolerant)
        {
            var rows = CurveView.Rows(impact.Curve).Select(row => new[] { row.Slots, row.Value is { } value ? Numbers.Short(value) : "" });
            blocks.Add(new Table("The values of the curve", ["Slot", "Impact so far"], [.. rows]));
        }

        blocks.Add(new Heading(ExplanationWords.Title));
        blocks.AddRange(explanation.Run is { } run
            ? [new Facts([.. ExplanationWords.Findings(explanation, run)]), new RunTable([.. Rows(run, model.Source)])]
            : [new Paragraph(options.Precision is null || impact.Verdict == Verdict.Tolerant ? ExplanationWords.WhyNoRun(impact) : "A run needs exact values. To see one, leave out --precision.")]);
        return new(MeasurementView.Headline(impact.Verdict, wording, horizon), impact.Verdict, blocks, model.Source);
    }

    private static IEnumerable<RunRow> Rows(Witness run, SourceText model)
    {
        var previous = 0;
        foreach (var slot in ExplanationView.Shown(run))
        {
            if (slot.Slot > previous + 1)
            {
                yield return new($"Left out: {MeasurementView.Slots(previous + 1, slot.Slot - 1)}. dent explain --json has every slot.", [], []);
            }

            previous = slot.Slot;
            var isMismatch = slot.Slot == run.Mismatch.Slot;
            var (honest, attacked) = ExplanationWords.Sides(slot, model);
            yield return new($"Slot {slot.Slot}{(isMismatch ? ": the mismatch" : "")}", honest, attacked, isMismatch);
        }
    }
}
