using Dent.Cli.Views;
using Dent.Metric;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>One attack of an audit.</summary>
/// <param name="Name">Its devices.</param>
/// <param name="Value">Where the bar ends, and where its pale part does.</param>
/// <param name="Label">The value in words.</param>
/// <param name="IsError">Whether a fault left it without a value.</param>
/// <param name="StandsOut">Whether it does more than its parts.</param>
internal sealed record RankingBar(string Name, Interval Value, string Label, bool IsError, bool StandsOut);

/// <summary>An audit's ranking as bars.</summary>
/// <param name="ranking">The bars, from the top.</param>
/// <param name="title">What was audited.</param>
/// <param name="quantity">What a bar shows, in lower case.</param>
/// <param name="standingOut">The legend of the bars that stand out.</param>
internal sealed class RankingFigure(IReadOnlyList<RankingBar> ranking, string title, string quantity, string standingOut) : Figure
{
    private const int MostBars = 30;

    private readonly List<RankingBar> rows = [.. ranking.Take(MostBars)];

    public override string Title => title;

    public override string Caption => rows.Count == 0 ? "No device was attacked."
        : $"The {quantity} of each attack, largest first{(ranking.Count > rows.Count ? $", for the first {rows.Count} of {Numbers.Count(ranking.Count)}" : "")}."
            + (NewScale(5).IsLogarithmic ? $" The scale is logarithmic in 1 − {quantity}, which tells apart {quantity}s near 1." : "")
            + (rows.Exists(row => row.Value.Exact is null) ? " Where a value is only bracketed, the bar is its lower bound and the pale part reaches its upper one." : "");

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var (plot, isNarrow, count) = (Ink.NewPlot(width), width < Wide, Math.Max(1, rows.Count));
        var scale = NewScale(isNarrow ? 2 : 5);

        // A phone has no room beside the bars, so there each name stands above its bar.
        var (names, values) = (Labels(AxisPosition.Left, row => isNarrow ? "" : Ink.Fitted(row.Name, width * 0.3)), Labels(AxisPosition.Right, row => row.Label));
        var (room, thickness) = (width - names.WidestLabel - values.WidestLabel - 50, isNarrow ? 0.16 : 0.32);
        var axisTitle = $"{char.ToUpperInvariant(quantity[0])}{quantity[1..]}{(scale.IsLogarithmic ? " (log scale)" : "")}";
        plot.Axes.Add(new TickAxis(AxisPosition.Bottom, 0, 1, Tick.Spaced(scale.Ticks, room), axisTitle) { MajorGridlineStyle = isNarrow ? LineStyle.None : LineStyle.Solid });
        plot.Axes.Add(names);
        plot.Axes.Add(values);
        foreach (var (index, row) in isNarrow ? rows.Index() : [])
        {
            plot.Annotations.Add(new TextAnnotation
            {
                Text = Ink.Fitted(row.Name, room),
                TextPosition = new(0.02, index - thickness - 0.04),
                TextHorizontalAlignment = HorizontalAlignment.Left,
                StrokeThickness = 0,
            });
        }

        plot.Series.Add(Ink.Boxes(Ink.Uncertain, "Proven range", Bars(row => row.Value.Exact is null && !row.IsError, row => row.Value.Upper)));
        plot.Series.Add(Ink.Boxes(Ink.Data, null, Bars(row => !row.StandsOut, row => row.Value.Lower)));
        plot.Series.Add(Ink.Boxes(Ink.Attack, standingOut, Bars(row => row.StandsOut, row => row.Value.Lower)));
        if (scale.HasOne)
        {
            plot.Annotations.Add(Ink.AxisBreak(new(scale.Break, count - 0.4), rotation: 90));
        }

        return (plot, 90 + ((isNarrow ? 40 : 26) * count) + (20 * plot.Series.Count(series => series.Title is not null)));

        TickAxis Labels(AxisPosition side, Func<RankingBar, string> label) => new(side, -0.6, count - 0.4, [.. rows.Select((row, index) => new Tick(index, label(row)))])
        {
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            AxisTickToLabelDistance = 8,
            AxislineStyle = side == AxisPosition.Left ? LineStyle.Solid : LineStyle.None,
        };

        // A value above 0 always has a bar to show for it.
        IEnumerable<RectangleBarItem> Bars(Func<RankingBar, bool> has, Func<RankingBar, Numerics.Rational> end) => rows.Index().Where(row => has(row.Item) && !end(row.Item).IsZero)
            .Select(row => new RectangleBarItem(0, row.Index - thickness, Math.Max(0.008, scale.Position(Level.Of(end(row.Item)))), row.Index + thickness));
    }

    // On a log scale 1 − 1e-50 looks like half of 1, which is worth it only if there are several such values to compare.
    private Scale NewScale(int mostSteps)
    {
        List<(Level Lower, Level Upper)> ranges = [.. rows.Where(row => !row.IsError).Select(row => (Level.Of(row.Value.Lower), Level.Of(row.Value.Upper))), default];
        var (linear, logarithmic) = Scale.OfRanges(ranges, mostSteps);
        return Scale.Logarithmic(ranges.Select(range => range.Lower).Where(level => double.IsFinite(level.Nines))) is null ? linear : logarithmic!;
    }
}
