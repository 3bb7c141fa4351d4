using System.Globalization;
using System.Xml.Linq;
using Dent.Cli.Plots;

namespace Dent.Tests.Cli.Plots;

/// <summary>Reads one chart of a stack back as a person would, by the labels of its axes.</summary>
internal sealed class DrawnChart
{
    public const string Blue = "#0b4f8a";
    public const string Orange = "#d55e00";
    public const string Black = "#1c2128";

    // A label's baseline is this far below its tick.
    private const double Drop = 0.35 * Ink.FontSize;

    private readonly List<XElement> shapes;

    public DrawnChart(XElement svg, string heading)
    {
        static bool IsHeading(XElement shape) => shape.Attribute("font-weight") is not null;
        var all = svg.Elements().SkipWhile(shape => !IsHeading(shape) || shape.Value != heading).ToList();
        Assert.True(all.Count > 0, $"no chart is headed {heading}");

        // The key comes before the axes, and the data after them.
        shapes = [.. all.Skip(1).TakeWhile(shape => !IsHeading(shape))];
    }

    public IEnumerable<string> Texts => Named("text").Select(text => text.Value);

    private IEnumerable<XElement> Data => shapes.Skip(shapes.FindLastIndex(IsLabel) + 1);

    public static double Number(XElement shape, string attribute) => (double)shape.Attribute(attribute)!;

    /// <summary>The height of a tick of the vertical axis.</summary>
    public double Y(string label) => Number(Labels("end").Single(text => text.Value == label), "y") - Drop;

    /// <summary>The height of a value, going by two ticks.</summary>
    public double Y(double value, (string Label, double Value) low, (string Label, double Value) high) =>
        Y(low.Label) + ((Y(high.Label) - Y(low.Label)) * (value - low.Value) / (high.Value - low.Value));

    public double X(double slot)
    {
        var ticks = Labels("middle").Where(text => text.Value.All(char.IsAsciiDigit)).ToList();
        var (first, last) = (ticks[0], ticks[^1]);
        var perSlot = (Number(last, "x") - Number(first, "x")) / ((double)last - (double)first);
        return Number(first, "x") + ((slot - (double)first) * perSlot);
    }

    /// <summary>The heights at which lines of this colour run level across a slot, from the lowest value up.</summary>
    public List<double> Levels(string colour, double slot)
    {
        var x = X(slot);
        var segments = Shapes("polyline", "stroke", colour).Select(Points).SelectMany(line => line.Zip(line.Skip(1)));
        var level = segments.Where(ends => ends.First.Y == ends.Second.Y && ends.First.X < x && x < ends.Second.X);
        return [.. level.Select(ends => ends.First.Y).OrderDescending()];
    }

    /// <summary>The shapes of the data that have this attribute.</summary>
    public IEnumerable<XElement> Shapes(string name, string attribute, string value) =>
        Data.Where(shape => shape.Name.LocalName == name && (string?)shape.Attribute(attribute) == value);

    public static (double X, double Y) Centre(XElement shape) =>
        (Points(shape).Average(point => point.X), Points(shape).Average(point => point.Y));

    public static List<(double X, double Y)> Points(XElement shape) =>
    [
        .. shape.Attribute("points")!.Value.Split(' ', ',')
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))
            .Chunk(2)
            .Select(pair => (pair[0], pair[1])),
    ];

    private static bool IsLabel(XElement shape) => (string?)shape.Attribute("text-anchor") is "end" or "middle";

    private IEnumerable<XElement> Named(string name) => shapes.Where(shape => shape.Name.LocalName == name);

    private IEnumerable<XElement> Labels(string anchor) =>
        Named("text").Where(text => (string?)text.Attribute("text-anchor") == anchor);
}
