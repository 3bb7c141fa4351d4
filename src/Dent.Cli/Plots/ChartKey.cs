using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>A sample and a name for each thing in a chart, in as many rows as they take.</summary>
internal sealed class ChartKey
{
    private const double SampleWidth = 24;
    private const double SampleHeight = 12;
    private const double Indent = SampleWidth + 5;
    private const double Spacing = 10;

    private readonly List<(TextLines Name, Action<Pen, OxyRect> Sample, double Left, double Top)> entries = [];

    public ChartKey(Chart chart, double room)
    {
        var (left, top) = (0.0, 0.0);
        foreach (var (text, sample) in Samples(chart))
        {
            var name = new TextLines(text, room - Indent, Ink.FontSize - 1);
            if (left + Indent + name.Width > room)
            {
                (left, top) = (0, Height);
            }

            entries.Add((name, sample, left, top));
            left += Indent + name.Width + Spacing;
            Height = Math.Max(Height, top + name.Height + 2);
        }
    }

    public double Height { get; }

    public void Draw(Pen pen, double left, double top)
    {
        foreach (var entry in entries)
        {
            var (x, y) = (left + entry.Left, top + entry.Top);
            var inset = (entry.Name.LineHeight - SampleHeight) / 2;
            entry.Sample(pen, new OxyRect(x, y + inset, SampleWidth, SampleHeight));
            entry.Name.Draw(pen, x + Indent, y);
        }
    }

    private static IEnumerable<(string Name, Action<Pen, OxyRect> Sample)> Samples(Chart chart)
    {
        foreach (var series in chart.Series.Where(each => each.Values.Any()))
        {
            yield return (series.Name, (pen, box) => DrawSample(pen, box, series, chart));
        }

        foreach (var moment in chart.Moments)
        {
            yield return (moment.Name, (pen, box) => pen.Upright(moment, box.Center.X, box.Top - 1, box.Bottom + 1));
        }

        foreach (var shade in chart.Shades)
        {
            yield return (shade.Name, (pen, box) => pen.Tint(shade, box));
        }
    }

    private static void DrawSample(Pen pen, OxyRect box, Series series, Chart chart)
    {
        if (!Pen.IsJoined(series.Look))
        {
            pen.Mark(series.Look, box.Center);
            return;
        }

        if (SeriesPainter.HasWidth(series, chart))
        {
            pen.Fill(series.Look, [box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft]);
        }

        pen.Line(series.Look, [new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)]);
    }
}
