using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using Dent.Cli.Views;
using Dent.Numerics;
using Dent.Sampling;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>The mean slot of a false alarm across, and in a panel each, how far a stealthy attacker gets.</summary>
internal sealed class SweepTradeOffFigure(SweepTradeOff tradeOff) : Figure
{
    private const int PanelHeight = 190;
    private const int PanelGap = 18;
    private const int TopRoom = 28;
    private const int BottomRoom = 52;
    private const int RightRoom = 12;
    private const int TitleRoom = 38;
    private const int StepsUp = 4;
    private const int BarWidth = 4;

    // Leaves room for the labels of the outermost dots.
    private const double SideMargin = 0.06;
    private const double EndMargin = 0.14;

    private readonly SweepTable table = tradeOff.Table;
    private readonly SweepAxis axis = tradeOff.Table.Grid.Axes[0];
    private readonly SweepQuantity quantity = SweepQuantity.Of(tradeOff.Table);

    public override string Title
    {
        get
        {
            var opening = $"{(AreEstimates ? "Estimated false" : "False")} alarms against the";
            return table.Identity is { Attack: { } attack } sweep
                ? $"{opening} reach of {SweepText.Tidy(attack)} on {SweepText.Tidy(sweep.System)} by {axis.Name}"
                    + sweep.Delivery.Suffix()
                : $"{opening} attack's reach by {axis.Name}";
        }
    }

    public override string Caption
    {
        get
        {
            var failed = table.Rows.Count(row => !row.IsSettled);
            string?[] sentences =
            [
                "How far the attack gets before any alarm, against how late false alarms come. Each dot is a value of "
                    + $"{axis.Name}{(IsPartial ? " in this shard" : "")}, and is labelled with it where there is room.",
                AreEstimates ? $"A pale bar is the {quantity.IntervalName} of one estimate on its own." : null,
                .. tradeOff.Reaches.Select(reach => reach.Meaning + (reach.IsChance ? OnBounds : "")),
                SweepTradeOff.ExplainFalseAlarms(table),
                Means.Contains(null)
                    ? "At ∞, beyond the break, the mean is infinite, since no detector is certain to raise one."
                    : null,
                tradeOff.Stride > 1 ? $"Only one value in {Numbers.Count(tradeOff.Stride)} is drawn." : null,
                failed > 0
                    ? $"An error or a limit left no result, and so no dot, at {Numbers.Count(failed)} of the values."
                    : null,
            ];
            return string.Join(' ', sentences.OfType<string>());
        }
    }

    private bool AreEstimates => quantity.IntervalName is not null;

    private string OnBounds => SweepQuantity.OnBounds(tradeOff.Rows.Select(quantity.Read));

    private bool IsPartial => !Enumerable.Range(0, axis.Count).All(table.Has);

    /// <summary>Of the rows that have one, with null for infinity.</summary>
    private List<Rational?> Means =>
        [.. tradeOff.Rows.Select(SweepTradeOff.FalseAlarm).OfType<RiskCell>().Select(Finite)];

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var scales = tradeOff.Reaches.Select(ScaleOf).ToList();
        var leftRoom = TitleRoom + scales.SelectMany(scale => scale.Ticks).Max(tick => Ink.Width(tick.Label));
        var (plotWidth, plotHeight) =
            (width - leftRoom - RightRoom, (scales.Count * (PanelHeight + PanelGap)) - PanelGap);

        // With fixed margins it is known where each dot will fall, which placing the labels needs.
        var plot = Ink.NewPlot(width);
        plot.IsLegendVisible = false;
        plot.Padding = new OxyThickness(0);
        plot.PlotMargins = new OxyThickness(leftRoom, TopRoom, RightRoom, BottomRoom);
        var across = AddFalseAlarms(plot, plotWidth, mostSteps: width < Wide ? 3 : 6);
        foreach (var (index, (reach, scale)) in tradeOff.Reaches.Zip(scales).Index())
        {
            var (key, top) = ($"panel {index}", 1 - ((double)index * (PanelHeight + PanelGap) / plotHeight));
            var title = Ink.Fitted(reach.Title, PanelHeight - 10) + (scale.IsLogarithmic ? " (log)" : "");
            plot.Axes.Add(new TickAxis(AxisPosition.Left, -EndMargin, 1 + EndMargin, scale.Ticks, title)
            {
                Key = key,
                StartPosition = Math.Max(0, top - ((double)PanelHeight / plotHeight)),
                EndPosition = top,
                MajorGridlineStyle = LineStyle.Solid,
            });
            if (scale.Break is { } gap)
            {
                plot.Annotations.Add(Ink.AxisBreak(new(-SideMargin, gap), rotation: 0, key));
            }

            var dots = tradeOff.Rows.Select(row => DotOf(row, reach, across, scale)).ToList();
            AddBars(plot, key, reach, across, scale);
            AddDots(plot, key, dots);
            AddLabels(plot, key, [.. dots.OfType<Dot>()], plotWidth);
        }

        if (across.Break is { } place)
        {
            plot.Annotations.Add(Ink.AxisBreak(new(place, -EndMargin), rotation: 90, plot.Axes[^1].Key));
        }

        plot.Annotations.Add(Heading(plot.Axes[1].Key, plotWidth));
        return (plot, TopRoom + plotHeight + BottomRoom);
    }

    private static Rational? Finite(RiskCell cell) => cell.IsInfinite ? null : (Rational?)cell.Value;

    private static Rational?[] Ends(Estimate? estimate) =>
        estimate is { } known ? [Rational.ShortestFor(known.Low), Rational.ShortestFor(known.High)] : [];

    private static Dot? DotOf(RiskRow row, SweepReach reach, SweepScale across, SweepScale up) =>
        SweepTradeOff.FalseAlarm(row) is { } mean && reach.Read(row) is { } value
            ? new Dot(row.Values[0], new(across.Position(Finite(mean)), up.Position(value)), mean.IsInfinite)
            : null;

    private static void AddLabels(PlotModel plot, string key, List<Dot> dots, double plotWidth)
    {
        ScreenPoint OnScreen(DataPoint place) => new(
            plotWidth * (place.X + SideMargin) / (1 + (2 * SideMargin)),
            PanelHeight * (1 + EndMargin - place.Y) / (1 + (2 * EndMargin)));

        var marks = dots.ConvertAll(dot => (OnScreen(dot.Place), dot.Value.Replace('-', '−')));
        var frame = new OxyRect(0, 0, plotWidth + RightRoom, PanelHeight);
        foreach (var (dot, text, offset) in SweepLabels.Place(marks, frame))
        {
            plot.Annotations.Add(new TextAnnotation
            {
                Text = text,
                TextPosition = dots[dot].Place,
                Offset = offset,
                TextVerticalAlignment = VerticalAlignment.Middle,
                FontSize = SweepLabels.FontSize,
                StrokeThickness = 0,
                YAxisKey = key,
            });
        }
    }

    /// <summary>
    /// The file of <c>--plot</c> has no caption, and must still say what its heights and its labels are.
    /// </summary>
    private TextAnnotation Heading(string key, double room) => new()
    {
        Text = Ink.Fitted($"Before any alarm, by {axis.Name}{OnBars(room)}", room),
        TextPosition = new(0.5, 1 + EndMargin),
        Offset = new(0, -TopRoom / 2.0),
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
        YAxisKey = key,
    };

    // A narrow figure is always on a page, whose caption says this.
    private string OnBars(double room) => AreEstimates && room >= Narrow ? $"; bars: {quantity.Confidence}" : "";

    private SweepScale ScaleOf(SweepReach reach)
    {
        var values = tradeOff.Rows.Select(reach.Read).Where(value => value is not null);
        var ends = tradeOff.Rows.Select(reach.ReadEstimate).SelectMany(Ends);
        var mayBeLogarithmic = reach.IsChance && !AreEstimates;
        return new([.. values, .. ends], mayBeLogarithmic, StepsUp, startsAtZero: reach.IsChance);
    }

    private SweepScale AddFalseAlarms(PlotModel plot, double room, int mostSteps)
    {
        var ends = tradeOff.Rows.Select(SweepTradeOff.EstimatedFalseAlarm).SelectMany(Ends);
        var scale = new SweepScale([.. Means, .. ends], mayBeLogarithmic: true, mostSteps);
        string?[] remarks =
            [scale.IsLogarithmic ? "log" : null, table.Identity?.Horizon is { } last ? $"≤ {last + 1}" : null];
        var remark = string.Join(", ", remarks.OfType<string>());
        var subject = room < Narrow ? "Mean false alarm slot"
            : AreEstimates ? "Estimated mean slot of a false alarm"
            : "Mean slot of a false alarm";
        var ticks = Tick.Spaced(scale.Ticks, room / (1 + (2 * SideMargin)) * 0.9);
        var title = remark == "" ? subject : $"{subject} ({remark})";
        plot.Axes.Add(new TickAxis(AxisPosition.Bottom, -SideMargin, 1 + SideMargin, ticks, title)
        {
            MajorGridlineStyle = LineStyle.Solid,
        });
        return scale;
    }

    /// <summary>Draws the confidence intervals through each dot, if it has any.</summary>
    private void AddBars(PlotModel plot, string key, SweepReach reach, SweepScale across, SweepScale up)
    {
        var bars = new LineSeries { YAxisKey = key, Color = Ink.UncertainLine, StrokeThickness = BarWidth };
        foreach (var row in AreEstimates ? tradeOff.Rows : [])
        {
            if (DotOf(row, reach, across, up)?.Place is { } dot)
            {
                var (means, risks) = (Ends(SweepTradeOff.EstimatedFalseAlarm(row)), Ends(reach.ReadEstimate(row)));
                bars.Points.AddRange(means.Select(end => new DataPoint(across.Position(end), dot.Y)));
                bars.Points.Add(DataPoint.Undefined);
                bars.Points.AddRange(risks.Select(end => new DataPoint(dot.X, up.Position(end))));
                bars.Points.Add(DataPoint.Undefined);
            }
        }

        plot.Series.Add(bars);
    }

    /// <summary>
    /// The line follows rising numbers. It is broken where a value has no dot, and does not lead to infinity.
    /// </summary>
    private void AddDots(PlotModel plot, string key, List<Dot?> dots)
    {
        var numbers = tradeOff.Rows.Select(row => SweepAxis.Number(row.Values[0])).ToList();
        if (!IsPartial && !numbers.Contains(null))
        {
            var line = new LineSeries { YAxisKey = key, Color = Ink.Data, StrokeThickness = 1 };
            var rising = dots.Zip(numbers).OrderBy(pair => pair.Second).Select(pair => pair.First);
            line.Points.AddRange(rising.Select(dot => dot is { IsInfinite: false } ? dot.Place : DataPoint.Undefined));
            plot.Series.Add(line);
        }

        var marks = new ScatterSeries { YAxisKey = key, MarkerType = MarkerType.Circle };
        (marks.MarkerSize, marks.MarkerFill) = (3.5, Ink.Data);
        marks.Points.AddRange(dots.OfType<Dot>().Select(dot => new ScatterPoint(dot.Place.X, dot.Place.Y)));
        plot.Series.Add(marks);
    }

    private sealed record Dot(string Value, DataPoint Place, bool IsInfinite);
}
