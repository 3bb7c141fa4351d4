using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>
/// The look that all figures share. The colours differ in lightness too, for colour-blind readers and grey print.
/// </summary>
internal static class Ink
{
    public const double FontSize = 13;

    /// <summary>About what the labels and the title of a vertical axis take from a figure's width.</summary>
    public const int AxisRoom = 90;

    public static OxyColor Text => OxyColor.FromRgb(0x1c, 0x21, 0x28);

    public static OxyColor Grid => OxyColor.FromRgb(0xdd, 0xe0, 0xe4);

    public static OxyColor Data => OxyColor.FromRgb(0x0b, 0x4f, 0x8a);

    public static OxyColor Uncertain => OxyColor.FromAColor(0x50, Data);

    /// <summary>What <see cref="Uncertain"/> looks like on white, for lines, which are always opaque.</summary>
    public static OxyColor UncertainLine => OxyColor.FromRgb(0xb2, 0xc8, 0xda);

    public static OxyColor Attack => OxyColor.FromRgb(0xd5, 0x5e, 0x00);

    public static OxyColor Window => OxyColor.FromArgb(0x38, 0xf0, 0xb4, 0x29);

    public static OxyColor Unknown => OxyColor.FromRgb(0xb4, 0xba, 0xc2);

    public static OxyColor HonestBand => OxyColor.FromArgb(0x48, 0x56, 0xa4, 0xe9);

    public static OxyColor Hazard => OxyColor.FromRgb(0xe3, 0xa6, 0xc4);

    public static double Width(string text) => SvgCanvas.Width(text, FontSize);

    /// <summary>The text, without as much of its middle as it takes to fit in <paramref name="room"/>.</summary>
    public static string Fitted(string text, double room) => Enumerable.Range(2, 60).Reverse()
        .Select(most => Views.TerminalText.Clipped(text, most))
        .FirstOrDefault(clipped => Width(clipped) <= room, "…");

    /// <summary>An empty plot, with a key above it for the series that have titles.</summary>
    public static PlotModel NewPlot(int width) => new()
    {
        DefaultFontSize = FontSize,
        TextColor = Text,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(8, 10, 12, 8),
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopRight,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMaxWidth = width - 50,
                LegendFontSize = FontSize - 1,
                LegendSymbolLength = 20,
                LegendItemSpacing = 14,
                LegendLineSpacing = 3,
                LegendPadding = 0,
                LegendMargin = 6,
            },
        },
    };

    /// <summary>Two waves across an axis, where its scale jumps.</summary>
    public static TextAnnotation AxisBreak(DataPoint place, double rotation, string? axisKey = null) => new()
    {
        Text = "≈",
        FontSize = 22,
        TextPosition = place,
        TextRotation = rotation,
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
        YAxisKey = axisKey,
    };

    public static RectangleBarSeries Boxes(
        OxyColor fill, string? title, IEnumerable<RectangleBarItem> boxes, string? axisKey = null)
    {
        var series = new RectangleBarSeries { FillColor = fill, StrokeThickness = 0, YAxisKey = axisKey };
        foreach (var box in boxes)
        {
            series.Items.Add(box);
            series.Title = title;
        }

        return series;
    }
}
