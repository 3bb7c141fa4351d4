using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>
/// The impact or the risk over two swept names. Viridis gets steadily darker, so it can be read without seeing colour.
/// </summary>
internal sealed class HeatMapFigure : SweepFigure
{
    private const int MostCells = 100;
    private const int Shades = 96;
    private const double CellFontSize = 11;
    private const string BarKey = "bar";

    private static readonly IList<OxyColor> Viridis = OxyPalettes.Viridis().Reverse().Colors;

    private readonly SweepAxis across;
    private readonly SweepAxis up;
    private readonly int cellColumns;
    private readonly int cellRows;

    // Each cell has its point with the largest value, and besides that one without a result if it has any.
    private readonly Dictionary<(int Column, int Row, bool HasResult), SweepPoint> cells = [];

    public HeatMapFigure(SweepTable table)
        : base(table)
    {
        (across, up) = (table.Grid.Axes[0], table.Grid.Axes[1]);
        (cellColumns, cellRows) = ((across.Count + MostCells - 1) / MostCells, (up.Count + MostCells - 1) / MostCells);
        for (var point = 0; point < table.Grid.Count; point++)
        {
            if (table[point] is not { } row)
            {
                continue;
            }

            var read = Quantity.Read(row);
            var (x, y) = Math.DivRem(point, up.Count);
            var cell = (x / cellColumns * cellColumns, y / cellRows * cellRows, read.Value is not null);
            if (!(cells.GetValueOrDefault(cell)?.Value >= read.Value))
            {
                cells[cell] = read;
            }
        }
    }

    public override string Caption => $"The {Quantity.Name} for each {across.Name} and {up.Name}; darker is larger."
        + (Logarithmic(cells.Values) is null ? ""
            : Quantity.IsOfRisk ? " The colours are logarithmic."
            : " The colours are logarithmic in 1 − impact, which tells apart impacts near 1.")
        + (IsGrouped ? $" A cell shows the largest {Quantity.Name} of up to {cellColumns} × {cellRows} points." : "")
        + (Quantity.IntervalName is { } name ? $" Where there is room, a cell shows its {name}." : "")
        + Remarks(cells.Values)
        + (!IsGrouped && cells.Count < across.Count * up.Count ? " Blank cells belong to other shards." : "");

    private bool IsGrouped => cellColumns * cellRows > 1;

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var (plot, mostSteps) = (Ink.NewPlot(width), width < Wide ? 2 : 5);
        var scale = Logarithmic(cells.Values, mostSteps) ?? Scale.Linear(cells.Values.Select(LevelOf).OfType<Level>(), mostSteps);
        var mapHeight = Math.Clamp(up.Count * 34, 130, 380);
        var (vertical, _) = Categories(up, AxisPosition.Left, mapHeight, width * 0.22);
        var mapWidth = width - Ink.AxisRoom + 10 - vertical.WidestLabel;
        var (horizontal, extraHeight) = Categories(across, AxisPosition.Bottom, mapWidth, labelRoom: 130);
        vertical.EndPosition = mapHeight / (mapHeight + 28.0);
        plot.Axes.Add(horizontal);
        plot.Axes.Add(vertical);
        AddColourBar(plot, scale, mapWidth, bottom: (mapHeight + 16) / (mapHeight + 28.0));

        var (cellWidth, cellHeight) = (mapWidth * cellColumns / across.Count, (double)mapHeight * cellRows / up.Count);
        double PositionOf(SweepPoint point) => Turned(scale, scale.Position(LevelOn(scale, point)!.Value));
        var results = cells.Where(cell => cell.Key.HasResult)
            .Select(cell => (Box: Box(cell.Key), Position: PositionOf(cell.Value), Point: cell.Value))
            .ToList();
        var failures = cells.Keys.Where(cell => !cell.HasResult).Select(Box).ToList();
        results.ForEach(result => result.Box.Color = Colour(result.Position));
        var map = Ink.Boxes(OxyColor.FromRgb(0xf0, 0xf1, 0xf3), null, [.. failures, .. results.Select(result => result.Box)]);
        (map.StrokeColor, map.StrokeThickness) = (OxyColors.White, Math.Min(cellWidth, cellHeight) > 12 ? 1 : 0);
        plot.Series.Add(map);
        plot.Series.Add(Crosses(failures.Select(Centre), Math.Clamp(Math.Min(cellWidth, cellHeight) / 3, 1, 4)));
        bool LabelFits(SweepPoint point) => SvgCanvas.Width(Quantity.Brief(point), CellFontSize) < cellWidth - 2;
        if (!IsGrouped && cellHeight > CellFontSize * 1.4 && results.TrueForAll(result => LabelFits(result.Point)))
        {
            results.ForEach(result =>
                plot.Annotations.Add(Text(Quantity.Brief(result.Point), Centre(result.Box), result.Box.Color)));
        }

        return (plot, mapHeight + extraHeight + (failures.Count > 0 ? 180 : 155));
    }

    private static OxyColor Colour(double position) => Viridis[(int)Math.Round(position * (Viridis.Count - 1))];

    private static (double X, double Y) Centre(RectangleBarItem box) => ((box.X0 + box.X1) / 2, (box.Y0 + box.Y1) / 2);

    // At a luminance of 0.18, black and white both have a contrast of 4.5.
    private static TextAnnotation Text(string text, (double X, double Y) place, OxyColor ground) => new()
    {
        Text = text,
        TextPosition = new(place.X, place.Y),
        TextVerticalAlignment = VerticalAlignment.Middle,
        FontSize = CellFontSize,
        StrokeThickness = 0,
        TextColor = (0.2126 * Math.Pow(ground.R / 255.0, 2.2)) + (0.7152 * Math.Pow(ground.G / 255.0, 2.2)) + (0.0722 * Math.Pow(ground.B / 255.0, 2.2)) > 0.18 ? OxyColors.Black : OxyColors.White,
    };

    /// <summary>On the log scale of a risk, later places are nearer to 0. Darker must still be larger.</summary>
    private double Turned(Scale scale, double position) =>
        scale.IsLogarithmic && Quantity.IsOfRisk ? 1 - position : position;

    private void AddColourBar(PlotModel plot, Scale scale, double room, double bottom)
    {
        var ticks = scale.IsLogarithmic && Quantity.IsOfRisk
            ? [.. scale.GapTicks.Reverse().Select(tick => tick with { Position = Turned(scale, tick.Position) })]
            : scale.Ticks;
        var title = scale.IsLogarithmic ? $"{Quantity.Label} (log scale)" : Quantity.Label;
        plot.Axes.Add(new TickAxis(AxisPosition.Top, 0, 1, Tick.Spaced(ticks, room * 0.92), title)
        {
            Key = $"{BarKey} across",
            AxislineStyle = LineStyle.None,
            StartPosition = 0.04,
            EndPosition = 0.96,
        });
        plot.Axes.Add(new LinearAxis { Key = BarKey, Position = AxisPosition.Left, Minimum = 0, Maximum = 1, StartPosition = bottom, IsAxisVisible = false });

        RectangleBarItem Shade(double from, double to, double position) =>
            new(Turned(scale, from), 0, Turned(scale, to), 1) { Color = Colour(Turned(scale, position)) };

        // An impact of exactly 1, or a risk of exactly 0, has a colour of its own, apart from those of the logarithms.
        var end = scale.HasOne ? (2 * scale.Break) - 1 : 1;
        var shades = Enumerable.Range(0, Shades)
            .Select(shade => Shade(end * shade / Shades, end * (shade + 1) / Shades, end * (shade + 0.5) / Shades));
        var bar = Ink.Boxes(Colour(1), null, scale.HasOne ? shades.Append(Shade(scale.Break, 1, 1)) : shades, BarKey);
        bar.XAxisKey = $"{BarKey} across";
        plot.Series.Add(bar);
    }

    private RectangleBarItem Box((int Column, int Row, bool HasResult) cell) =>
        new(cell.Column - 0.5, cell.Row - 0.5, Math.Min(across.Count, cell.Column + cellColumns) - 0.5, Math.Min(up.Count, cell.Row + cellRows) - 0.5);
}
