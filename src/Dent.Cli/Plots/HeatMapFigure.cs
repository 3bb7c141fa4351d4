using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>
/// The impact or the risk over two swept names. Viridis gets steadily darker, so it can be read without seeing colour.
/// Exactly 0 is no shade of it but an empty, outlined cell, since that it is 0 matters more than any other difference.
/// </summary>
internal sealed class HeatMapFigure : SweepFigure
{
    private const int MostCells = 100;
    private const int Shades = 96;
    private const double CellFontSize = 11;
    private const string BarKey = "bar";

    // The palest part of Viridis is left out, so that in grey too no value above 0 is near white.
    private const double Palest = 0.2;

    private static readonly OxyColor Outline = OxyColor.FromRgb(0x6e, 0x77, 0x81);
    private static readonly IList<OxyColor> Viridis = OxyPalettes.Viridis().Reverse().Colors;

    private readonly SweepAxis across;
    private readonly SweepAxis up;
    private readonly int cellColumns;
    private readonly int cellRows;

    // Each cell has its point with the largest value, and besides that one without a result if it has any.
    private readonly Dictionary<(int Column, int Row, bool HasResult), SweepPoint> cells = [];

    // Null if no value is above 0.
    private readonly ColourScale? scale;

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

        scale = ChooseScale();
    }

    public override string Caption => $"The {Quantity.Name} for each {across.Name} and {up.Name}; darker is larger."
        + (scale?.Remark is { } remark ? $" {remark}" : "")
        + (cells.Values.Any(IsZero) ? $" A white cell with a mark in it {ZeroMeaning}." : "")
        + (IsGrouped ? $" A cell shows the largest {Quantity.Name} of up to {cellColumns} × {cellRows} points." : "")
        + (Quantity.IntervalName is { } name ? $" Where there is room, a cell shows its {name}." : "")
        + Remarks(cells.Values)
        + (!IsGrouped && cells.Count < across.Count * up.Count ? " Blank cells belong to other shards." : "");

    private bool IsGrouped => cellColumns * cellRows > 1;

    private string ZeroTitle =>
        !Quantity.IsOfRisk ? "Tolerant (impact 0)"
        : Quantity.IntervalName is null ? $"{Quantity.Label} 0"
        : "No run showed it";

    private string ZeroMeaning =>
        !Quantity.IsOfRisk ? "is tolerant: its impact is 0"
        : Quantity.IntervalName is null ? "has exactly 0"
        : "is one where no run showed it";

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var plot = Ink.NewPlot(width);
        var mapHeight = Math.Clamp(up.Count * 34, 130, 380);
        var (vertical, _) = Categories(up, AxisPosition.Left, mapHeight, width * 0.22);
        var mapWidth = width - Ink.AxisRoom + 10 - vertical.WidestLabel;
        var (horizontal, extraHeight) = Categories(across, AxisPosition.Bottom, mapWidth, labelRoom: 130);
        var barRoom = scale is null ? 0 : 28.0;
        vertical.EndPosition = mapHeight / (mapHeight + barRoom);
        plot.Axes.Add(horizontal);
        plot.Axes.Add(vertical);
        if (scale is not null)
        {
            AddColourBar(plot, scale, mapWidth, bottom: (mapHeight + 16) / (mapHeight + barRoom));
        }

        AddCells(plot, mapWidth * cellColumns / across.Count, (double)mapHeight * cellRows / up.Count);
        var hasLegend = cells.Values.Any(point => point.Value is null or { IsZero: true });
        return (plot, mapHeight + extraHeight + (scale is null ? 75 : 155) + (hasLegend ? 25 : 0));
    }

    private static bool IsZero(SweepPoint point) => point.Value is { IsZero: true };

    private static OxyColor Colour(double position) =>
        Viridis[(int)Math.Round((Palest + ((1 - Palest) * position)) * (Viridis.Count - 1))];

    private static (double X, double Y) Centre(RectangleBarItem box) => ((box.X0 + box.X1) / 2, (box.Y0 + box.Y1) / 2);

    private static double Luminance(OxyColor colour)
    {
        static double Light(byte channel) => Math.Pow(channel / 255.0, 2.2);
        return (0.2126 * Light(colour.R)) + (0.7152 * Light(colour.G)) + (0.0722 * Light(colour.B));
    }

    // At a luminance of 0.18, black and white both have a contrast of 4.5.
    private static TextAnnotation Text(string text, (double X, double Y) place, OxyColor ground) => new()
    {
        Text = text,
        TextPosition = new(place.X, place.Y),
        TextVerticalAlignment = VerticalAlignment.Middle,
        FontSize = CellFontSize,
        StrokeThickness = 0,
        TextColor = Luminance(ground) > 0.18 ? OxyColors.Black : OxyColors.White,
    };

    private ColourScale? ChooseScale()
    {
        var points = cells.Values.Where(point => point.Value is { Sign: > 0 }).ToList();
        var values = points.Select(point => point.Value.GetValueOrDefault()).Distinct().Order().ToList();
        if (values.Count < 2)
        {
            var only = points.Find(point => !point.IsExact) ?? points.FirstOrDefault();
            return only is null ? null : ColourScale.Flat(values[0], Quantity.Brief(only with { Estimate = null }));
        }

        // A rounded risk is right to nine digits, which do not tell how near to 1 it is.
        var trustsSmall = SuitsLogarithm(points);
        var trustsLarge = trustsSmall
            && points.TrueForAll(point => point.IsExact || (1 - point.Value) * 100_000_000 > 1);
        return ColourScale.Best(values, Quantity.Name, trustsSmall, trustsLarge);
    }

    private void AddCells(PlotModel plot, double cellWidth, double cellHeight)
    {
        var side = Math.Min(cellWidth, cellHeight);
        var results = cells.Where(cell => cell.Key.HasResult)
            .Select(cell => (Box: Box(cell.Key), Point: cell.Value))
            .ToList();
        foreach (var (box, point) in results)
        {
            box.Color = IsZero(point) ? OxyColors.White : Colour(scale!.Position(point.Value.GetValueOrDefault()));
        }

        var boxesByIsZero = results.ToLookup(result => IsZero(result.Point), result => result.Box);
        var failures = cells.Keys.Where(cell => !cell.HasResult).Select(Box).ToList();
        var map = Ink.Boxes(OxyColor.FromRgb(0xf0, 0xf1, 0xf3), null, [.. failures, .. boxesByIsZero[false]]);
        (map.StrokeColor, map.StrokeThickness) = (OxyColors.White, side > 12 ? 1 : 0);
        plot.Series.Add(map);

        bool LabelFits(SweepPoint point) => SvgCanvas.Width(Quantity.Brief(point), CellFontSize) < cellWidth - 2;
        var hasLabels = !IsGrouped && cellHeight > CellFontSize * 1.4
            && results.TrueForAll(result => LabelFits(result.Point));
        AddZeros(plot, [.. boxesByIsZero[true]], side, hasLabels);
        plot.Series.Add(Crosses(failures.Select(Centre), Math.Clamp(side / 3, 1, 4)));
        if (hasLabels)
        {
            foreach (var (box, point) in results)
            {
                plot.Annotations.Add(Text(Quantity.Brief(point), Centre(box), box.Color));
            }
        }
    }

    /// <summary>
    /// A ring stands in for a label that does not fit, so that the cell does not pass for a blank one.
    /// </summary>
    private void AddZeros(PlotModel plot, List<RectangleBarItem> boxes, double side, bool hasLabels)
    {
        var outlined = Ink.Boxes(OxyColors.White, hasLabels ? ZeroTitle : null, boxes);
        outlined.StrokeColor = hasLabels ? Outline : Ink.Grid;
        outlined.StrokeThickness = side > 12 ? 1 : 0;
        plot.Series.Add(outlined);
        if (hasLabels || boxes.Count == 0)
        {
            return;
        }

        var rings = new ScatterSeries
        {
            Title = ZeroTitle,
            MarkerType = MarkerType.Circle,
            MarkerSize = Math.Clamp(side / 4, 1, 4),
            MarkerFill = OxyColors.White,
            MarkerStroke = Outline,
        };
        rings.Points.AddRange(boxes.Select(Centre).Select(place => new ScatterPoint(place.X, place.Y)));
        plot.Series.Add(rings);
    }

    private void AddColourBar(PlotModel plot, ColourScale key, double room, double bottom)
    {
        // The labels at the ends need room beside the bar.
        var margin = Math.Clamp((Ink.Width(key.Ticks[^1].Label) / 2 / room) - 0.02, 0.04, 0.2);
        var title = key.IsLogarithmic ? $"{Quantity.Label} (log scale)" : Quantity.Label;
        plot.Axes.Add(new TickAxis(AxisPosition.Top, 0, 1, Tick.Spaced(key.Ticks, room * (0.9 - (2 * margin))), title)
        {
            Key = $"{BarKey} across",
            AxislineStyle = LineStyle.None,
            StartPosition = margin,
            EndPosition = 1 - margin,
        });
        plot.Axes.Add(new LinearAxis
        {
            Key = BarKey,
            Position = AxisPosition.Left,
            Minimum = 0,
            Maximum = 1,
            StartPosition = bottom,
            IsAxisVisible = false,
        });
        var bar = Ink.Boxes(Colour(1), null, Patches(key), BarKey);
        bar.XAxisKey = $"{BarKey} across";
        plot.Series.Add(bar);
    }

    private List<RectangleBarItem> Patches(ColourScale key)
    {
        static RectangleBarItem Patch(double from, double to, double position) =>
            new(from, 0, to, 1) { Color = Colour(position) };

        if (key.IsFlat)
        {
            return [Patch(0.4, 0.6, key.Position(cells.Values.Max(point => point.Value).GetValueOrDefault()))];
        }

        // Exactly 1 has a colour of its own, apart from those of the logarithms.
        var step = ((2 * key.Break) - 1 ?? 1) / Shades;
        var shades = Enumerable.Range(0, Shades)
            .Select(shade => Patch(step * shade, step * (shade + 1), step * (shade + 0.5)));
        return key.Break is { } jump ? [.. shades, Patch(jump, 1, 1)] : [.. shades];
    }

    private RectangleBarItem Box((int Column, int Row, bool HasResult) cell)
    {
        var endColumn = Math.Min(across.Count, cell.Column + cellColumns);
        var endRow = Math.Min(up.Count, cell.Row + cellRows);
        return new(cell.Column - 0.5, cell.Row - 0.5, endColumn - 0.5, endRow - 0.5);
    }
}
