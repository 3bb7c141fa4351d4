using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using Dent.Numerics;
using Dent.Sampling;
using OxyPlot;
using OxyPlot.Axes;

namespace Dent.Cli.Plots;

/// <summary>
/// The impact or the risk over one swept name. Numbers are joined by a line; words, which have nothing between them,
/// are not.
/// </summary>
internal sealed class SweepLineFigure : SweepFigure
{
    private const int MostGroups = 600;
    private const int MostMarkers = 80;
    private const double BarWidth = 14;

    private readonly SweepAxis axis;
    private readonly List<SweepPoint> rows;
    private readonly bool isPartial;

    public SweepLineFigure(SweepTable table)
        : base(table)
    {
        axis = table.Grid.Axes[0];
        isPartial = !Enumerable.Range(0, axis.Count).All(table.Has);

        // Of the points that fall on one pixel, only the extremes and a failure can be seen.
        static IEnumerable<SweepPoint> Visible(SweepPoint[] group)
        {
            var (least, most) = (group.MinBy(row => row.Value), group.MaxBy(row => row.Value));
            var failure = Array.Find(group, row => row.Value is null);
            return group.Intersect([group[0], least, most, failure, group[^1]]).OfType<SweepPoint>();
        }

        rows = [.. table.Rows.Select(Quantity.Read).Chunk(1 + (axis.Count / MostGroups)).SelectMany(Visible)];
    }

    public override string Caption =>
        $"The {Quantity.Name} for each value of {axis.Name}{(isPartial ? " in this shard" : "")}."
        + (Quantity.IntervalName is { } name ? $" A bar is the {name} of one point on its own." : "")
        + Remarks(rows)
        + LowerPanel;

    private string LowerPanel => Logarithmic(rows) is { } scale && Quantity.IsOfRisk
        ? " The lower panel shows the same on a log scale."
            + (scale.HasOne ? " Its 0, below the break, is exactly 0." : "")
        : Panel.Explain(Logarithmic(rows), Quantity.Name);

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var (plot, logarithmic) = (Ink.NewPlot(width), Logarithmic(rows));
        var (horizontal, extraHeight, place) = Horizontal(width - Ink.AxisRoom);
        var height = Panel.Height(logarithmic) + extraHeight;
        plot.Axes.Add(horizontal);
        var points = rows
            .Select(row => (X: place(row.Values[0]), Level: LevelOf(row), Row: row))
            .OrderBy(point => point.X)
            .ToList();
        var failed = points.Where(point => point.Level is null).Select(point => (point.X, 0.6)).ToList();
        var halfBar = (horizontal.Maximum - horizontal.Minimum) * BarWidth / width / 2;
        var bars = points.Where(point => point.Row.Estimate is not null)
            .Select(point => Bar(point.X, halfBar, point.Row.Estimate!.Value))
            .ToList();
        var drawn = points.Select(point => point.Level).OfType<Level>();
        var linear = Scale.Linear(drawn.Concat(bars.Select(bar => bar.Upper)));
        var isJoined = SweepAxis.Number(axis[0]) is not null && !isPartial;

        // Between two failures, a result has no line to show it.
        var crowdedMarkerSize = failed.Count > 0 || !isJoined ? 1.5 : 0;
        var markerSize = points.Count <= MostMarkers * width / Wide ? 3.5 : crowdedMarkerSize;
        var panels =
            Panel.Stack(plot, linear, logarithmic, Quantity.Label, failed.Count > 0 ? Strip.AddTo(plot, height) : 0);
        if (Quantity.IntervalName is { } name)
        {
            panels[0].Band(bars, name);
        }

        foreach (var (panel, scale) in panels.Zip([linear, logarithmic ?? linear]))
        {
            var levels = points.Select(point => (point.X, LevelOn(scale, point.Row)));
            panel.Line(levels, style: isJoined ? LineStyle.Solid : LineStyle.None, markerSize: markerSize);
        }

        if (logarithmic is not null && Quantity.IsOfRisk)
        {
            // That panel shows what its levels lack of 1, which is the risk itself.
            plot.Axes[^1].Title = $"{Quantity.Label} (log)";
        }

        if (failed.Count > 0)
        {
            plot.Series.Add(Crosses(failed, 4, Strip.Key));
        }

        return (plot, height);
    }

    private static (double From, double To, Level Lower, Level Upper) Bar(double x, double half, Estimate risk) =>
        (x - half, x + half, Level.Of(Rational.ShortestFor(risk.Low)), Level.Of(Rational.ShortestFor(risk.High)));

    /// <summary>False also for NaN, which stands for a word.</summary>
    private static bool SuitsNumberAxis(double least, double most)
    {
        var magnitude = Math.Max(1e-3, Math.Max(-least, most));
        return most - least > 1e-9 * magnitude && most - least < 1e100;
    }

    private (TickAxis Axis, int ExtraHeight, Func<string, double> Place) Horizontal(double room)
    {
        static double Number(string value) => SweepAxis.Number(value)?.ToDouble() ?? double.NaN;
        var numbers = rows.Select(row => Number(row.Values[0])).Order().ToList();

        // Words, and numbers that doubles or short labels cannot tell apart, stand at even distances.
        if (numbers is not [var least, .., var most] || !SuitsNumberAxis(least, most))
        {
            var (categories, extraHeight) = Categories(axis, AxisPosition.Bottom, room, labelRoom: 130);
            return (categories, extraHeight, value => axis.IndexOf(value));
        }

        // Values such as 0.001, 0.01 and 0.1 would huddle at one end.
        if (least > 0 && most / least >= 99 && numbers[(numbers.Count - 1) / 2] < most / 8 && numbers.Count > 2)
        {
            var (first, last) = (Math.Floor(Math.Log10(least) + 1e-9), Math.Ceiling(Math.Log10(most) - 1e-9));
            static string PowerOfTen(double exponent) => $"10^{Scale.Plain(exponent)}";
            var title = $"{Ink.Fitted(axis.Name, room - 50)} (log)";
            var decades = TickAxis.OfNumbers(first, last, areWhole: true, room, title, PowerOfTen);
            return (decades, 0, value => Math.Log10(Number(value)));
        }

        var areWhole = numbers.TrueForAll(double.IsInteger);
        var even = TickAxis.OfNumbers(least, most, areWhole, room, Ink.Fitted(axis.Name, room), Scale.Plain);
        return (even, 0, Number);
    }
}
