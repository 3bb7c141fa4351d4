using Dent.Analysis;
using Dent.Cli.Plots;
using Dent.Cli.Views;

namespace Dent.Cli.Reports;

/// <summary>The page and the figure of <c>risk --runs</c>.</summary>
internal static class EstimateReport
{
    public static void Write(ReportFiles files, EstimateAnswer answer, Model model) =>
        files.Write(() => Figure(answer), () => Of(answer, model), writer => EstimateCsv.Write(writer, answer));

    /// <summary>All charts of the page. The figure travels alone, so it says what its numbers are.</summary>
    public static Figure Figure(EstimateAnswer answer)
    {
        var charts = new EstimateCharts(answer);
        var origin = EstimateWords.Origin(answer.Sampling, answer.Result.Runs, answer.Attack is not null);
        var remark = $"Estimates from {origin}. {EstimateWords.NoWorstCase}"
            + (answer.Result.Stop is null ? "" : " A limit stopped further runs.");
        List<Chart> all = [.. charts.Hazards(), .. charts.Detectors(), .. charts.Measures()];
        return new StackFigure(new EstimateHeadline(answer).Sentence, all, remark);
    }

    private static Report Of(EstimateAnswer answer, Model model)
    {
        List<Block> blocks = [new Facts(EstimateWords.Facts(answer))];
        if (answer.Result.Stop is { } stop)
        {
            blocks.Add(new Caution($"Stopped early: {EstimateWords.AfterLimit(answer, stop)}"));
        }

        blocks.AddRange(Caution.Of([.. model.Warnings, .. answer.Result.Warnings]));
        blocks.Add(RiskBlocks.Numbers("What the runs suggest", new EstimateTable(answer)));
        blocks.AddRange(EstimateWords.Notes(answer).Select(note => new Paragraph(note)));
        var charts = new EstimateCharts(answer);
        blocks.AddRange(RiskBlocks.OverTime(charts.Hazards(), charts.Detectors(), charts.Measures()));
        var headline = new EstimateHeadline(answer);
        return new(headline.Sentence, headline.Verdict, blocks, model.Source);
    }
}
