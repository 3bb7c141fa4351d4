using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>Draws each kind of mark, so that a chart and its key cannot disagree.</summary>
internal sealed class Pen(IRenderContext canvas)
{
    public const double MarkSize = 4;

    private const EdgeRenderingMode Smooth = EdgeRenderingMode.Automatic;

    public static bool IsJoined(Look look) => look is not (Look.Reading or Look.FakeReading);

    /// <summary>The honest line is dashed and thinner, so that it shows on top of an attacked one that agrees.</summary>
    public void Line(Look look, IList<ScreenPoint> points, bool isFaint = false)
    {
        var thickness = isFaint ? 0.75 : look == Look.Attacked ? 2.5 : 1.75;
        canvas.DrawLine(points, Colour(look), thickness, Smooth, look == Look.Honest ? [3, 2] : null);
    }

    public void Fill(Look look, IList<ScreenPoint> outline) =>
        canvas.DrawPolygon(outline, OxyColor.FromAColor(0x2c, Colour(look)), OxyColors.Undefined, 0, Smooth);

    /// <summary>A ring for a reading, and a solid diamond for a fake one.</summary>
    public void Mark(Look look, ScreenPoint centre, double size = MarkSize)
    {
        var (x, y, reach) = (centre.X, centre.Y, size * 1.3);
        if (look == Look.FakeReading)
        {
            ScreenPoint[] corners = [new(x - reach, y), new(x, y - reach), new(x + reach, y), new(x, y + reach)];
            canvas.DrawPolygon(corners, Colour(look), OxyColors.Undefined, 0, Smooth);
        }
        else
        {
            var box = new OxyRect(x - size, y - size, 2 * size, 2 * size);
            canvas.DrawEllipse(box, OxyColors.White, Colour(look), size * 0.4, Smooth);
        }
    }

    public void Tint(Shade shade, OxyRect area) =>
        canvas.DrawRectangle(area, shade.IsUnknown ? Ink.Unknown : Ink.Window, OxyColors.Undefined, 0, Smooth);

    /// <summary>A hazard's line is broad and pale, so that an alarm in the same slot shows on top of it.</summary>
    public void Upright(Moment moment, double x, double top, double bottom)
    {
        ScreenPoint[] ends = [new(x, top), new(x, bottom)];
        if (moment.IsAlarm)
        {
            canvas.DrawLine(ends, Ink.Text, 1.5, Smooth, [2, 2]);
            ScreenPoint[] flag = [new(x - 5, top), new(x + 5, top), new(x, top + 7)];
            canvas.DrawPolygon(flag, Ink.Text, OxyColors.Undefined, 0, Smooth);
        }
        else
        {
            canvas.DrawLine(ends, Ink.Hazard, 7, Smooth);
        }
    }

    /// <summary>Text that starts at <paramref name="left"/>, and is level with it.</summary>
    public void Write(string text, ScreenPoint left, double size, bool isBold = false) => canvas.DrawText(
        left,
        text,
        Ink.Text,
        fontSize: size,
        fontWeight: isBold ? FontWeights.Bold : FontWeights.Normal,
        verticalAlignment: VerticalAlignment.Middle);

    private static OxyColor Colour(Look look) => look switch
    {
        Look.Attacked or Look.FakeReading => Ink.Attack,
        Look.Actual => Ink.Text,
        _ => Ink.Data,
    };
}
