using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Dent.Cli.Views;
using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>
/// Takes what OxyPlot draws. Its own exporter measures text as Helvetica, so that labels are clipped in wider fonts,
/// and numbers its clip paths alike in every figure, so that two cannot share a page. Figures keep their data within
/// their axes and need no clipping.
/// </summary>
internal sealed partial class SvgCanvas(int width, int height, string title, string description) : RenderContextBase
{
    private const double LineHeight = 1.2;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private int clipCount;

    public XElement Root { get; } = new(
        Svg + "svg",
        Attributes(("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}")),
        Attributes(("role", "img"), ("font-family", "Helvetica, Arial, sans-serif")),
        new XElement(Svg + "title", Safe(title)),
        new XElement(Svg + "desc", Safe(description)),
        new XElement(Svg + "rect", Attributes(("width", width), ("height", height), ("fill", "#ffffff"))));

    public override int ClipCount => clipCount;

    /// <summary>
    /// The width in DejaVu Sans, roughly,
    /// which is the widest font that a viewer is likely to put in place of Helvetica.
    /// </summary>
    public static double Width(string text, double size) => size * text.Sum(letter => letter switch
    {
        '^' => 0,
        ' ' or '.' or ',' or ':' or 'i' or 'j' or 'l' or 'I' => 0.32,
        'f' or 'r' or 't' or '(' or ')' or '[' or ']' or '-' or '/' => 0.41,
        'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.99,
        '+' or '−' or '≈' or '≥' or '=' or '<' or '>' or (>= 'A' and <= 'Z') => 0.82,
        < '\u0080' => 0.64,
        _ => 1.05,
    });

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Width(Safe(text), fontSize), fontSize * LineHeight);

    public override void PushClip(OxyRect clippingRectangle) => clipCount++;

    public override void PopClip() => clipCount--;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        var dashes = dashArray is null ? null : string.Join(' ', dashArray.Select(dash => Number(dash * thickness)));
        (string, object?)[] geometry =
            [("points", Points(points)), ("stroke-linejoin", "round"), ("stroke-dasharray", dashes)];
        Add("polyline", OxyColors.Undefined, stroke, thickness, geometry);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) =>
        Add("polygon", fill, stroke, thickness, ("points", Points(points)));

    public override void DrawRectangle(
        OxyRect rectangle, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        (string, object?)[] geometry =
        [
            ("x", rectangle.Left),
            ("y", rectangle.Top),
            ("width", rectangle.Width),
            ("height", rectangle.Height),

            // Smoothed edges would leave pale seams between the cells of a heat map.
            ("shape-rendering", "crispEdges"),
        ];
        Add("rect", fill, stroke, thickness, geometry);
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Add("circle", fill, stroke, thickness, ("cx", rect.Center.X), ("cy", rect.Center.Y), ("r", rect.Width / 2));

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        // Converters to PDF ignore dominant-baseline, so the baseline is worked out here.
        var drop = fontSize * verticalAlignment switch
        {
            VerticalAlignment.Top => 0.95,
            VerticalAlignment.Middle => 0.35,
            _ => -0.25,
        };
        var anchor = horizontalAlignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        var power = Power().Match(text);
        Root.Add(new XElement(
            Svg + "text",
            Attributes(("x", p.X), ("y", p.Y + drop)),
            Attributes(("font-size", fontSize), ("text-anchor", anchor), ("fill", Hex(fill))),
            Attributes(("font-weight", fontWeight >= FontWeights.Bold ? "bold" : null)),
            Attributes(("transform", rotation == 0 ? null : $"rotate({Number(rotation)} {Number(p.X)} {Number(p.Y)})")),
            Safe(power.Success ? text[..power.Index] : text),
            power.Success ? Superscript(power.Groups[1].Value, fontSize) : null));
    }

    private static XElement Superscript(string text, double fontSize) =>
        new(Svg + "tspan", Attributes(("dy", -0.4 * fontSize), ("font-size", 0.8 * fontSize)), text);

    // XML has no way to write these two characters.
    private static string Safe(string text) =>
        TerminalText.Safe(text).Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD');

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    private static string Points(IList<ScreenPoint> points) =>
        string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    private static IEnumerable<XAttribute> Attributes(params (string Name, object? Value)[] pairs) => pairs
        .Where(pair => pair.Value is not null)
        .Select(pair => new XAttribute(pair.Name, pair.Value is double number ? Number(number) : pair.Value!));

    /// <summary>An exponent that ends a label, as in <c>10^−3</c>.</summary>
    [GeneratedRegex(@"\^(−?[0-9]+)\z")]
    private static partial Regex Power();

    private void Add(
        string shape, OxyColor fill, OxyColor stroke, double thickness, params (string, object?)[] geometry)
    {
        var hasStroke = stroke.IsVisible() && thickness > 0;
        if (hasStroke || fill.IsVisible())
        {
            Root.Add(new XElement(
                Svg + shape,
                Attributes(geometry),
                Attributes(("fill", fill.IsVisible() ? Hex(fill) : "none")),
                Attributes(("fill-opacity", fill.A is > 0 and < byte.MaxValue ? fill.A / 255.0 : null)),
                hasStroke ? Attributes(("stroke", Hex(stroke)), ("stroke-width", thickness)) : null));
        }
    }
}
