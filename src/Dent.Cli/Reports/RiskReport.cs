using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Cli.Plots;
using Dent.Cli.Views;

namespace Dent.Cli.Reports;

/// <summary>The page and the figure of <c>risk</c>.</summary>
internal static class RiskReport
{
    // Of a longer run, only this many last slots are shown unfolded.
    private const int MostOpenSlots = 30;
    private const int LastSlots = 15;

    private const string NoCurves = "A limit stopped the analysis before it had any curve to draw.";

    public static void Write(ReportFiles files, RiskAnswer answer, Model model) =>
        files.Write(() => Figure(answer), () => Of(answer, model));

    /// <summary>All charts of the page, as one figure.</summary>
    public static Figure Figure(RiskAnswer answer)
    {
        var charts = new RiskCharts(answer);
        List<Chart> curves = [.. charts.Hazards(), .. charts.Detectors(), .. charts.Measures()];
        var run = answer.Result.Run is { } worst ? new WorstRunCharts(worst, answer.HasDetectors).All() : [];
        var remark = answer.Result.Stop is null ? "" : curves.Count == 0 ? NoCurves : "A limit stopped the analysis.";
        return new StackFigure(RiskWords.Headline(answer), [.. curves, .. run], remark);
    }

    private static Report Of(RiskAnswer answer, Model model)
    {
        List<Block> blocks = [new Facts(RiskWords.Facts(answer))];
        if (answer.Result.Stop is { } stop)
        {
            blocks.Add(new Caution($"Stopped early: {RiskWords.AfterLimit(answer, stop.Reason)}"));
        }

        blocks.AddRange(Caution.Of([.. model.Warnings, .. answer.Result.Warnings]));
        blocks.Add(RiskBlocks.Numbers("What is proven", new RiskTable(answer)));
        if (RiskWords.Notes(answer).ToList() is { Count: > 0 } notes)
        {
            blocks.Add(new Paragraph(string.Join(' ', notes)));
        }

        var charts = new RiskCharts(answer);
        blocks.AddRange(RiskBlocks.OverTime(charts.Hazards(), charts.Detectors(), charts.Measures()));
        if (answer.Result.Run is { } run)
        {
            blocks.AddRange(Story(run, answer.HasDetectors));
        }

        return new(RiskWords.Headline(answer), RiskWords.VerdictOf(answer), blocks, model.Source);
    }

    private static IEnumerable<Block> Story(WorstRun run, bool hasDetectors)
    {
        const string Title = "The worst run";
        var introduction = $"{RiskWords.Introduce(run, hasDetectors)} {WorstRunView.Breach(run)}".TrimEnd();
        var charts = new WorstRunCharts(run, hasDetectors).All();
        return [new Heading(Title), new Paragraph(introduction), .. RiskBlocks.Pictures(Title, charts), .. Slots(run)];
    }

    private static IEnumerable<SlotTable> Slots(WorstRun run)
    {
        var table = WorstRunView.Table(run, default);
        var rows = table[SimulationView.HeaderRows..];
        SlotTable Part(int first, int last) =>
            new($"The run in {MeasurementView.Slots(first, last)}", table[0], table[1], rows[(first - 1)..last]);
        var folded = rows.Count - LastSlots;
        return rows.Count <= MostOpenSlots
            ? [Part(1, rows.Count)]
            : [Part(1, folded) with { IsFolded = true }, Part(folded + 1, rows.Count)];
    }
}
