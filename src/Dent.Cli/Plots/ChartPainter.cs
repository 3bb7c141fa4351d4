using OxyPlot;
using OxyPlot.Axes;

namespace Dent.Cli.Plots;

/// <summary>Lays out one chart at a width: its heading, its key, its axes and data, and its footnote.</summary>
internal sealed class ChartPainter
{
    public const double Padding = 8;

    // Keeps a line at either end of the scale off the axis.
    private const double Margin = 0.06;
    private const double RightRoom = 20;
    private const double AboveAxes = 6;
    private const double BelowAxes = 48;
    private const double NarrowestShade = 2;

    private readonly Chart chart;
    private readonly int width;
    private readonly double left;
    private readonly TextLines heading;
    private readonly ChartKey key;
    private readonly TextLines footnote;

    /// <param name="chart">What is drawn.</param>
    /// <param name="width">That of the figure.</param>
    /// <param name="left">Where the vertical axis stands.</param>
    public ChartPainter(Chart chart, int width, double left)
    {
        (this.chart, this.width, this.left) = (chart, width, left);
        var room = width - (2 * Padding);
        heading = new TextLines(chart.Heading, room, Ink.FontSize, isBold: true);
        key = new ChartKey(chart, room);
        footnote = new TextLines(chart.Footnote, room, Ink.FontSize - 1);
    }

    public double Height => Padding + heading.Height + key.Height + AxesHeight + footnote.Height + Padding;

    private double AxesHeight => AboveAxes + chart.Scale.Height + BelowAxes;

    public void Draw(IRenderContext canvas, double top)
    {
        var pen = new Pen(canvas);
        var keyTop = top + Padding + heading.Height + 2;
        heading.Draw(pen, Padding, top + Padding);
        key.Draw(pen, Padding, keyTop);
        DrawData(canvas, pen, keyTop + key.Height);
        footnote.Draw(pen, Padding, keyTop + key.Height + AxesHeight);
    }

    private void DrawData(IRenderContext canvas, Pen pen, double top)
    {
        var (across, up) = DrawAxes(canvas, top);
        var (ceiling, floor) = (up.Transform(up.Maximum), up.Transform(up.Minimum));
        foreach (var shade in chart.Shades)
        {
            foreach (var (first, last) in shade.Spans)
            {
                var (from, to) = (across.Transform(first - 0.5), across.Transform(last + 0.5));
                pen.Tint(shade, new OxyRect(from, ceiling, Math.Max(NarrowestShade, to - from), floor - ceiling));
            }
        }

        foreach (var moment in chart.Moments.OrderBy(moment => moment.IsAlarm))
        {
            pen.Upright(moment, across.Transform(moment.Slot), ceiling, floor);
        }

        // No fill may dim a line, and the dashed line goes on top, since the others show through it.
        var painter = new SeriesPainter(pen, chart, (slot, position) => across.Transform(slot, position, up));
        var layers = chart.Series.OrderBy(series => series.Look == Look.Honest).ToList();
        layers.ForEach(painter.Fill);
        layers.ForEach(painter.Stroke);
    }

    private (Axis Across, Axis Up) DrawAxes(IRenderContext canvas, double top)
    {
        var room = width - left - RightRoom;
        var across = TickAxis.OfNumbers(1, chart.Slots, areWhole: true, room, "Time slot", Scale.Plain);
        var up = new TickAxis(AxisPosition.Left, -Margin, 1 + Margin, chart.Scale.Ticks);
        (up.MajorGridlineStyle, across.AxisTitleDistance) = (LineStyle.Solid, 2);

        var plot = Ink.NewPlot(width);
        plot.Padding = new OxyThickness(0);
        plot.PlotMargins = new OxyThickness(left, AboveAxes, RightRoom, BelowAxes);
        plot.Axes.Add(across);
        plot.Axes.Add(up);
        foreach (var position in chart.Scale.Breaks)
        {
            plot.Annotations.Add(Ink.AxisBreak(new(across.Minimum, position), rotation: 0));
        }

        Figure.Render(plot, canvas, new OxyRect(0, top, width, AxesHeight));
        return (across, up);
    }
}
