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
internal sealed class RankingFigure(
    IReadOnlyList<RankingBar> ranking, string title, string quantity, string standingOut) : Figure
{
    private const int MostBars = 30;

    private readonly List<RankingBar> rows = [.. ranking.Take(MostBars)];

    public override string Title => title;

    public override string Caption
    {
        get
        {
            if (rows.Count == 0)
            {
                return "No device was attacked.";
            }

            var onCut = ranking.Count > rows.Count
                ? $", for the first {rows.Count} of {Numbers.Count(ranking.Count)}"
                : "";
            var onScale = NewScale(5).IsLogarithmic
                ? $" The scale is logarithmic in 1 − {quantity}, which tells apart {quantity}s near 1."
                : "";
            var onBrackets = rows.Exists(row => row.Value.Exact is null)
                ? " Where a value is only bracketed, "
                    + "the bar is its lower bound and the pale part reaches its upper one."
                : "";
            return $"The {quantity} of each attack, largest first{onCut}.{onScale}{onBrackets}";
        }
    }

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var (plot, isNarrow, count) = (Ink.NewPlot(width), width < Wide, Math.Max(1, rows.Count));
        var scale = NewScale(isNarrow ? 2 : 5);

        // A phone has no room beside the bars, so there each name stands above its bar.
        var names = Labels(AxisPosition.Left, row => isNarrow ? "" : Ink.Fitted(row.Name, width * 0.3));
        var values = Labels(AxisPosition.Right, row => row.Label);
        var room = width - names.WidestLabel - values.WidestLabel - 50;
        var thickness = isNarrow ? 0.16 : 0.32;
        var onScale = scale.IsLogarithmic ? " (log scale)" : "";
        var axisTitle = $"{char.ToUpperInvariant(quantity[0])}{quantity[1..]}{onScale}";
        plot.Axes.Add(new TickAxis(AxisPosition.Bottom, 0, 1, Tick.Spaced(scale.Ticks, room), axisTitle)
        {
            MajorGridlineStyle = isNarrow ? LineStyle.None : LineStyle.Solid,
        });
        plot.Axes.Add(names);
        plot.Axes.Add(values);
        if (isNarrow)
        {
            foreach (var (index, row) in rows.Index())
            {
                plot.Annotations.Add(new TextAnnotation
                {
                    Text = Ink.Fitted(row.Name, room),
                    TextPosition = new(0.02, index - thickness - 0.04),
                    TextHorizontalAlignment = HorizontalAlignment.Left,
                    StrokeThickness = 0,
                });
            }
        }

        var ranges = Bars(row => row.Value.Exact is null && !row.IsError, row => row.Value.Upper);
        plot.Series.Add(Ink.Boxes(Ink.Uncertain, "Proven range", ranges));
        plot.Series.Add(Ink.Boxes(Ink.Data, null, Bars(row => !row.StandsOut, row => row.Value.Lower)));
        plot.Series.Add(Ink.Boxes(Ink.Attack, standingOut, Bars(row => row.StandsOut, row => row.Value.Lower)));
        if (scale.HasOne)
        {
            plot.Annotations.Add(Ink.AxisBreak(new(scale.Break, count - 0.4), rotation: 90));
        }

        var rowHeight = isNarrow ? 40 : 26;
        var legendEntries = plot.Series.Count(series => series.Title is not null);
        return (plot, 90 + (rowHeight * count) + (20 * legendEntries));

        TickAxis Labels(AxisPosition side, Func<RankingBar, string> label)
        {
            List<Tick> ticks = [.. rows.Select((row, index) => new Tick(index, label(row)))];
            return new(side, -0.6, count - 0.4, ticks)
            {
                StartPosition = 1,
                EndPosition = 0,
                TickStyle = TickStyle.None,
                AxisTickToLabelDistance = 8,
                AxislineStyle = side == AxisPosition.Left ? LineStyle.Solid : LineStyle.None,
            };
        }

        IEnumerable<RectangleBarItem> Bars(Func<RankingBar, bool> has, Func<RankingBar, Numerics.Rational> end)
        {
            foreach (var (index, row) in rows.Index())
            {
                if (has(row) && !end(row).IsZero)
                {
                    // A value above 0 always has a bar to show for it.
                    var length = Math.Max(0.008, scale.Position(Level.Of(end(row))));
                    yield return new RectangleBarItem(0, index - thickness, length, index + thickness);
                }
            }
        }
    }

    // On a log scale 1 − 1e-50 looks like half of 1,
    // which is worth it only if there are several such values to compare.
    private Scale NewScale(int mostSteps)
    {
        var measured = rows
            .Where(row => !row.IsError)
            .Select(row => (Level.Of(row.Value.Lower), Level.Of(row.Value.Upper)));

        // Bars start at 0, which is the default level, so the scale must reach it.
        List<(Level Lower, Level Upper)> ranges = [.. measured, default];
        var (linear, logarithmic) = Scale.OfRanges(ranges, mostSteps);
        var belowOne = ranges.Select(range => range.Lower).Where(level => double.IsFinite(level.Nines));
        return Scale.Logarithmic(belowOne) is null ? linear : logarithmic!;
    }
}
