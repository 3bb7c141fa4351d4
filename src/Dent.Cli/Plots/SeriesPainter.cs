using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>Draws a series as steps, each a slot wide, since nothing happens between two slots.</summary>
/// <param name="pen">What draws.</param>
/// <param name="chart">The chart that the series are in.</param>
/// <param name="place">The point on the canvas for a slot and a position on the chart's scale.</param>
internal sealed class SeriesPainter(Pen pen, Chart chart, Func<double, double, ScreenPoint> place)
{
    // Edges that are nearer than this share of the height are one line. Two dashed ones would look like a solid one.
    private const double Hairline = 0.004;

    public static bool HasWidth(Series series, Chart chart) =>
        !series.Lower.SequenceEqual(series.Upper) && Stretch.Of(series.Lower, series.Upper, chart).Exists(IsWide);

    public void Fill(Series series)
    {
        var stretches = Pen.IsJoined(series.Look) ? Stretch.Of(series.Lower, series.Upper, chart) : [];
        foreach (var run in Stretch.Unbroken(stretches.Where(IsWide)))
        {
            var (upper, lower) = (Steps(run, each => each.High), Steps(run, each => each.Low));
            pen.Fill(series.Look, [.. upper, .. Enumerable.Reverse(lower)]);
        }
    }

    public void Stroke(Series series)
    {
        var stretches = Stretch.Of(series.Lower, series.Upper, chart);
        if (!Pen.IsJoined(series.Look))
        {
            Marks(series.Look, stretches);
            return;
        }

        Edges(series.Look, stretches, isFaint: series.Middle is not null);
        if (series.Middle is { } middle)
        {
            Edges(series.Look, Stretch.Of(middle, middle, chart), isFaint: false);
        }
    }

    private static bool IsWide(Stretch stretch) => stretch.High - stretch.Low > Hairline;

    private void Marks(Look look, List<Stretch> stretches)
    {
        var slotWidth = place(2, 0).X - place(1, 0).X;
        var size = Math.Clamp(slotWidth * 0.4, 1.5, Pen.MarkSize);
        foreach (var stretch in stretches)
        {
            pen.Mark(look, place(stretch.Centre, stretch.High), size);
            if (IsWide(stretch))
            {
                pen.Mark(look, place(stretch.Centre, stretch.Low), size);
            }
        }
    }

    private void Edges(Look look, List<Stretch> stretches, bool isFaint)
    {
        foreach (var run in Stretch.Unbroken(stretches))
        {
            pen.Line(look, Steps(run, each => each.High), isFaint);
            foreach (var wide in Stretch.Unbroken(run.Where(IsWide)))
            {
                // The lower edge leaves the single line before it, and joins the one after it.
                var (from, to) = (wide[0].First, wide[^1].Last);
                var before = run.Where(each => each.Last == from - 1).Select(each => place(from - 0.5, each.Low));
                var after = run.Where(each => each.First == to + 1).Select(each => place(to + 0.5, each.Low));
                pen.Line(look, [.. before, .. Steps(wide, each => each.Low), .. after], isFaint);
            }
        }
    }

    private List<ScreenPoint> Steps(List<Stretch> run, Func<Stretch, double> edge)
    {
        List<ScreenPoint> points = [];
        foreach (var stretch in run)
        {
            var (start, end) = (place(stretch.First - 0.5, edge(stretch)), place(stretch.Last + 0.5, edge(stretch)));
            if (points.Count > 0 && points[^1].Y == start.Y)
            {
                points[^1] = end;
            }
            else
            {
                points.AddRange(start, end);
            }
        }

        return points;
    }
}
