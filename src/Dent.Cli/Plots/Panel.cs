using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>
/// One of the plots that are stacked over a horizontal axis: the values, and below them what they lack of 1, if that
/// reads better. Only the first gives its series titles, so that the key names each once.
/// </summary>
internal sealed class Panel
{
    // Keeps a marker at either end of the scale off the axis.
    private const double Margin = 0.04;

    private readonly PlotModel plot;
    private readonly Scale scale;

    private Panel(PlotModel plot, Scale scale, string quantity, double bottom, double top)
    {
        this.plot = plot;
        this.scale = scale;
        var (ticks, title) = scale.IsLogarithmic
            ? (scale.GapTicks, $"1 − {quantity.ToLowerInvariant()} (log)")
            : (scale.Ticks, quantity);
        plot.Axes.Add(new TickAxis(AxisPosition.Left, -Margin, 1 + Margin, ticks, title)
        {
            Key = Key,
            StartPosition = scale.IsLogarithmic ? top : bottom,
            EndPosition = scale.IsLogarithmic ? bottom : top,
            MajorGridlineStyle = LineStyle.Solid,
        });
        if (scale.HasOne)
        {
            plot.Annotations.Add(Ink.AxisBreak(new(plot.Axes[0].Minimum, scale.Break), rotation: 0, Key));
        }
    }

    private string Key => scale.IsLogarithmic ? "gap" : "value";

    public static int Height(Scale? logarithmic) => logarithmic is null ? 330 : 470;

    /// <summary>What a caption says of the second panel.</summary>
    public static string Explain(Scale? logarithmic, string quantity)
    {
        if (logarithmic is null)
        {
            return "";
        }

        var onBreak = logarithmic.HasOne ? " Its 0, below the break, is exactly 1." : "";
        return $" The lower panel shows 1 − {quantity} on a log scale, where lower means closer to 1.{onBreak}";
    }

    /// <summary>
    /// Fills the plot, which has its horizontal axis, from the share <paramref name="bottom"/> of its height upwards.
    /// </summary>
    public static Panel[] Stack(PlotModel plot, Scale linear, Scale? logarithmic, string quantity, double bottom)
    {
        if (logarithmic is null)
        {
            return [new(plot, linear, quantity, bottom, 1)];
        }

        const double HalfGap = 0.025;
        var middle = (1 + bottom) / 2;
        var upper = new Panel(plot, linear, quantity, middle + HalfGap, 1);
        var lower = new Panel(plot, logarithmic, quantity, bottom, middle - HalfGap);
        return [upper, lower];
    }

    public void Shade(double from, double to, string title) =>
        plot.Series.Add(Ink.Boxes(Ink.Window, Titled(title), [new(from, -Margin, to, 1 + Margin)], Key));

    /// <summary>A point without a level breaks the line.</summary>
    public void Line(
        IEnumerable<(double X, Level? Level)> points,
        string? title = null,
        LineStyle style = LineStyle.Solid,
        double markerSize = 0)
    {
        var line = new LineSeries
        {
            Title = Titled(title),
            YAxisKey = Key,
            Color = Ink.Data,
            LineStyle = style,
            StrokeThickness = style == LineStyle.Solid ? 2 : 1,
            MinimumSegmentLength = 0.25,
            MarkerType = markerSize > 0 ? MarkerType.Circle : MarkerType.None,
            MarkerSize = markerSize,
            MarkerFill = Ink.Data,
        };
        foreach (var (x, level) in points)
        {
            line.Points.Add(level is { } known ? new DataPoint(x, scale.Position(known)) : DataPoint.Undefined);
        }

        plot.Series.Add(line);
    }

    public void Band(IEnumerable<(double From, double To, Level Lower, Level Upper)> spans, string title)
    {
        var boxes = spans.Select(span =>
            new RectangleBarItem(span.From, scale.Position(span.Lower), span.To, scale.Position(span.Upper)));
        plot.Series.Add(Ink.Boxes(Ink.Uncertain, Titled(title), boxes, Key));
    }

    private string? Titled(string? title) => scale.IsLogarithmic ? null : title;
}
