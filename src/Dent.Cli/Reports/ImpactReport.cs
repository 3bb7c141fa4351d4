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
    public static void Write(
        ReportFiles files,
        Explanation explanation,
        Model model,
        ProcessExpression system,
        ProcessExpression attack,
        AnalysisOptions options,
        CancellationToken cancellation)
    {
        var wording = Wording.Impact(system.Text, attack.Text).Under(options.Delivery, attack);
        Figure? curve = null;
        files.Write(Curve, () => Of(explanation, wording, options, model, Curve()));

        // The page and the plot share one figure, which is made only if one of them is asked for.
        Figure Curve() => curve ??= new CurveFigure(
            explanation.Impact,
            wording,
            options.Horizon,
            explanation.Activity ?? ActivityAnalysis.Run(model.Bound, system, attack, options, cancellation));
    }

    private static Report Of(
        Explanation explanation, Wording wording, AnalysisOptions options, Model model, Figure figure)
    {
        var (impact, horizon) = (explanation.Impact, options.Horizon);
        List<Block> blocks =
        [
            new Facts(MeasurementView.Facts(impact, wording, horizon)),
            new Paragraph(string.Join(' ', MeasurementView.Story(impact, wording, horizon))),
        ];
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
            var rows = CurveView.Rows(impact.Curve)
                .Select(row => new[] { row.Slots, row.Value is { } value ? Numbers.Short(value) : "" });
            blocks.Add(new Table("The values of the curve", ["Slot", "Impact so far"], [.. rows]));
        }

        var needsExact = options.Precision is not null && impact.Verdict != Verdict.Tolerant;
        var whyNoRun = needsExact
            ? "A run needs exact values. To see one, leave out --precision."
            : ExplanationWords.WhyNoRun(impact);
        blocks.AddRange(explanation.Run is { } run
            ? Explained(explanation, run, model.Source)
            : [new Heading(ExplanationWords.Title(null)), new Paragraph(whyNoRun)]);
        return new(MeasurementView.Headline(impact.Verdict, wording, horizon), impact.Verdict, blocks, model.Source);
    }

    private static List<Block> Explained(Explanation explanation, Witness run, SourceText model)
    {
        const string Caption = "The kinds of mismatch, when both players do their best";
        List<Block> blocks = [new Heading(ShareWords.Title)];
        blocks.Add(new Table(Caption, ShareWords.Header, [.. ShareWords.Rows(run.Shares)]));
        if (ShareWords.OnEarlyLosses(explanation.Impact, run) is { } remark)
        {
            blocks.Add(new Paragraph(remark));
        }

        blocks.Add(new Heading(ExplanationWords.Title(run)));
        blocks.Add(new Facts([.. ExplanationWords.Findings(explanation, run)]));
        if (RunCharts.Of(run) is { } figure)
        {
            blocks.Add(new Picture(figure));
        }

        var passages = RunOutline.Of(run, ExplanationView.SlotsAtEachEnd);
        blocks.Add(new RunTable([.. passages.Select(passage => RowOf(passage, run, model))]));
        return blocks;
    }

    private static RunRow RowOf(Passage passage, Witness run, SourceText model)
    {
        if (passage.Shown is not { } slot)
        {
            var slots = MeasurementView.Slots(passage.First, passage.Last);
            var title = passage.IsSame
                ? $"The same in both systems: {slots}."
                : $"Left out: {slots}. dent explain --all has every slot.";
            return new(title, [], []);
        }

        var isMismatch = slot.Slot == run.Mismatch.Slot;
        var (honest, attacked) = ExplanationWords.Sides(slot, model, showsAll: false);
        return new($"Slot {slot.Slot}{(isMismatch ? ": the mismatch" : "")}", honest, attacked, isMismatch);
    }
}
