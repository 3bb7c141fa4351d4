using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>What the figures of a sweep share.</summary>
internal abstract class SweepFigure(SweepTable table) : Figure
{
    public const int MostNames = 2;

    public override string Title => Quantity.TitleOf(table);

    protected SweepQuantity Quantity { get; } = SweepQuantity.Of(table);

    /// <summary>The figure of <c>--plot</c>.</summary>
    public static Figure Of(SweepTable table) => SweepTradeOff.Of(table) is { } tradeOff
        ? new SweepTradeOffFigure(tradeOff)
        : OverNames(table);

    /// <summary>The impact or the risk against the swept names.</summary>
    public static SweepFigure OverNames(SweepTable table) =>
        table.Grid.Axes.Count == 1 ? new SweepLineFigure(table) : new HeatMapFigure(table);

    protected static Level? LevelOf(SweepPoint point) => point.Value is { } value ? Level.Of(value) : null;

    /// <summary>
    /// The point's level on <paramref name="scale"/>. A log scale is made for values near 1, so 0 takes that place.
    /// </summary>
    protected Level? LevelOn(Scale scale, SweepPoint point) => scale.IsLogarithmic ? LogLevelOf(point) : LevelOf(point);

    /// <summary>
    /// The middle of an interval says nothing of how near to 1 the impact is, nor an estimate of how near to 0 the risk
    /// is. So neither goes on a log scale.
    /// </summary>
    protected Scale? Logarithmic(IReadOnlyCollection<SweepPoint> points, int mostSteps = 5) =>
        SuitsLogarithm(points) ? Scale.Logarithmic(points.Select(LogLevelOf).OfType<Level>(), mostSteps) : null;

    protected bool SuitsLogarithm(IEnumerable<SweepPoint> points) =>
        !points.Any(IsMiddle) && Quantity.IntervalName is null;

    /// <summary>What a caption says of the quantity, and of the points that have no exact result.</summary>
    protected string Remarks(IReadOnlyCollection<SweepPoint> points) =>
        (Quantity.Meaning is null ? "" : $" {Quantity.Meaning}")
        + SweepQuantity.OnBounds(points)
        + (points.Any(IsMiddle) ? " An impact that is only bracketed is drawn at the middle of its interval." : "")
        + (points.Any(point => point.Value is null)
            ? " A cross marks a point at which an error or a limit left no result."
            : "");

    protected static ScatterSeries Crosses(
        IEnumerable<(double X, double Y)> places, double size, string? axisKey = null)
    {
        var series = new ScatterSeries
        {
            MarkerType = MarkerType.Cross,
            MarkerSize = size,
            MarkerStroke = Ink.Attack,
            MarkerStrokeThickness = size / 2,
            YAxisKey = axisKey,
        };
        series.Points.AddRange(places.Select(place => new ScatterPoint(place.X, place.Y)));
        series.Title = series.Points.Count > 0 ? "No result" : null;
        return series;
    }

    /// <summary>
    /// An axis with the values at 0, 1, 2 and so on, of which it labels as many as fit in <paramref name="room"/>.
    /// </summary>
    /// <returns>
    /// The axis, and the height that its labels take beyond one line, when they have to stand upright.
    /// </returns>
    protected static (TickAxis Axis, int ExtraHeight) Categories(
        SweepAxis values, AxisPosition side, double room, double labelRoom)
    {
        const int MostMeasured = 100;
        string Label(int position) => Ink.Fitted(values[position].Replace('-', '−'), labelRoom);
        IEnumerable<int> Every(int stride) =>
            Enumerable.Range(0, (values.Count + stride - 1) / stride).Select(index => index * stride);

        var measured = Every(1 + (values.Count / MostMeasured)).Append(values.Count - 1);
        var widest = measured.Max(position => Ink.Width(Label(position)));

        // Numbers can be told from their neighbours, but each word needs its label.
        var flat = widest + Ink.FontSize;
        var isCrowded = side == AxisPosition.Bottom && flat * values.Count > room;
        var isUpright = isCrowded && (SweepAxis.Number(values[0]) is null || flat * 3 > room);
        var each = side == AxisPosition.Bottom && !isUpright ? flat : Ink.FontSize * 1.3;
        var labelStride = (int)Scale.RoundStep(Math.Max(1, each * values.Count / room));
        List<Tick> ticks = [.. Every(labelStride).Select(position => new Tick(position, Label(position)))];
        var axis = new TickAxis(side, -0.5, values.Count - 0.5, ticks, Ink.Fitted(values.Name, room))
        {
            Angle = isUpright ? -90 : 0,
        };
        return (axis, isUpright ? (int)widest : 0);
    }

    private Level? LogLevelOf(SweepPoint point) =>
        Quantity.IsOfRisk ? LevelOf(point with { Value = 1 - point.Value }) : LevelOf(point);

    // A risk that is not exact is still right to nine digits, which no figure can tell from exact.
    private bool IsMiddle(SweepPoint point) => !Quantity.IsOfRisk && point is { Value: not null, IsExact: false };
}
