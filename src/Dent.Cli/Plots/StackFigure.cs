using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>Charts one below another, with their vertical axes in line.</summary>
/// <param name="title">The figure's title.</param>
/// <param name="charts">From the top down.</param>
/// <param name="remark">A sentence that is drawn above them, or in their place if there are none.</param>
internal sealed class StackFigure(string title, IReadOnlyList<Chart> charts, string remark = "") : Figure
{
    private const double TickRoom = 16;

    public override string Title => title;

    public override string Caption =>
        string.Join(' ', charts.SelectMany(Sentences).Prepend(remark).Where(text => text.Length > 0).Distinct());

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var labels = charts.SelectMany(chart => chart.Scale.Ticks).Select(tick => Ink.Width(tick.Label));
        var left = labels.DefaultIfEmpty().Max() + TickRoom;
        var painters = charts.Select(chart => new ChartPainter(chart, width, left)).ToList();
        var opening = new TextLines(remark, width - (2 * ChartPainter.Padding), Ink.FontSize);
        var height = opening.Height + painters.Sum(painter => painter.Height) + ChartPainter.Padding;
        return (new Sheet(opening, painters), (int)Math.Ceiling(height));
    }

    private static IEnumerable<string> Sentences(Chart chart) => chart.Points > Stretch.Most
        ? [.. chart.Notes, "Where there are too many to see, slots are drawn in groups that keep their extremes."]
        : chart.Notes;

    /// <summary>A plot of OxyPlot has one key and its axes at its edges, so each chart is a plot of its own.</summary>
    private sealed class Sheet(TextLines opening, List<ChartPainter> painters) : PlotModel
    {
        protected override void RenderOverride(IRenderContext rc, OxyRect rect)
        {
            var top = ChartPainter.Padding / 2;
            opening.Draw(new Pen(rc), ChartPainter.Padding, top);
            top += opening.Height;
            foreach (var painter in painters)
            {
                painter.Draw(rc, top);
                top += painter.Height;
            }
        }
    }
}
