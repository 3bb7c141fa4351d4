using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>Draws each kind of mark, so that a chart and its key cannot disagree.</summary>
internal sealed class Pen(IRenderContext canvas)
{
    public const double MarkSize = 4;

    private const double HatchSpacing = 9;
    private const EdgeRenderingMode Smooth = EdgeRenderingMode.Automatic;

    public static bool IsJoined(Look look) => look is not (Look.Reading or Look.FakeReading);

    /// <summary>The honest line is dashed and thinner, to show on top of an attacked one that agrees.</summary>
    public void Line(Look look, IList<ScreenPoint> points, bool isFaint = false)
    {
        var usual = look == Look.Attacked ? 2.5 : 1.75;
        var thickness = isFaint ? 0.75 : usual;
        canvas.DrawLine(points, Colour(look), thickness, Smooth, look == Look.Honest ? [3, 2] : null);
    }

    public void Fill(Look look, IList<ScreenPoint> outline)
    {
        var fill = look == Look.Honest ? Ink.HonestBand : OxyColor.FromAColor(0x24, Colour(look));
        canvas.DrawPolygon(outline, fill, OxyColors.Undefined, 0, Smooth);
    }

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

            // Rings that crowd would wipe out the line below them if they were filled.
            var inside = size < MarkSize ? OxyColors.Undefined : OxyColors.White;
            canvas.DrawEllipse(box, inside, Colour(look), size * 0.4, Smooth);
        }
    }

    /// <summary>What is unknown is hatched, since any tint would pass for a band in grey print.</summary>
    public void Tint(Shade shade, OxyRect area)
    {
        if (!shade.IsUnknown)
        {
            canvas.DrawRectangle(area, Ink.Window, OxyColors.Undefined, 0, Smooth);
            return;
        }

        // Along each stroke x + y is constant. Round sums keep the strokes of two areas in step.
        var first = Math.Ceiling((area.Left + area.Top) / HatchSpacing) * HatchSpacing;
        for (var sum = first; sum < area.Right + area.Bottom; sum += HatchSpacing)
        {
            var (from, to) = (Math.Max(area.Left, sum - area.Bottom), Math.Min(area.Right, sum - area.Top));
            canvas.DrawLine([new(from, sum - from), new(to, sum - to)], Ink.Unknown, 0.75, Smooth);
        }
    }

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
