using System.Xml.Linq;
using Dent.Analysis.Sweeps;
using Dent.Cli.Plots;
using Dent.Cli.Sweeps;
using Dent.Metric;
using Dent.Numerics;
using Dent.Tests.Cli.Reports;

namespace Dent.Tests.Cli.Plots;

/// <summary>Reads figures back as a person would: a mark stands where the labels of the axes say.</summary>
public sealed class FigureTests : IDisposable
{
    // A label's baseline is this far below its tick.
    private const double Drop = 0.35 * Ink.FontSize;

    private readonly Workspace workspace = new();

    [Fact]
    public void TheCurveItsWindowAndTheAttackStandAtTheirSlots()
    {
        var svg = Plot(["impact", .. Samples.Room, "--attack", "FalsePositives(1, 3, 4)", "--set", "fp=0.4"]);
        double Slot(double x) => Math.Round(2 + ((x - Number(Label(svg, "2"), "x")) / (Number(Label(svg, "3"), "x") - Number(Label(svg, "2"), "x"))), 1);
        double Value(double y) => Math.Round(0.2 * (Number(Label(svg, "0"), "y") - y - Drop) / (Number(Label(svg, "0"), "y") - Number(Label(svg, "0.2"), "y")), 2) + 0.0;
        (double, double) Extent(string fill)
        {
            var boxes = Shapes(svg, "rect").Where(box => (string?)box.Attribute("fill") == fill && Number(box, "width") > 30).ToList();
            return (Slot(boxes.Min(box => Number(box, "x"))), Slot(boxes.Max(box => Number(box, "x") + Number(box, "width"))));
        }

        Assert.Equal([(1, 0), (2, 0), (3, 0.6), (4, 0.84), (5, 0.84), (6, 0.84)], Shapes(svg, "circle").Select(dot => (Slot(Number(dot, "cx")), Value(Number(dot, "cy")))));
        Assert.Equal((2.5, 4.5), Extent("#f0b429"));
        Assert.Equal((2.5, 4.5), Extent("#d55e00"));
    }

    [Fact]
    public void TheLowerPanelHasTheGapToOne()
    {
        var svg = Plot(["impact", .. Samples.Room, "--attack", "FalsePositives(1, 2, 3)"]);
        var dots = Shapes(svg, "circle").TakeLast(6).ToList();
        Assert.Equal(Number(Label(svg, "10−2"), "y") - Drop, Number(dots[1], "cy"), tolerance: 0.05);
        Assert.Equal(Number(Label(svg, "10−4"), "y") - Drop, Number(dots[2], "cy"), tolerance: 0.05);
    }

    [Fact]
    public void AQuietStartBeforeALimitDoesNotLookTolerant()
    {
        var svg = Plot(["impact", .. Samples.Room, "--attack", "FalsePositives(1, 20, 21)", "--max-states", "20"]);
        Assert.Contains("Proven range", Shapes(svg, "text").Select(text => text.Value));
        Assert.StartsWith("It is not known", Shapes(svg, "title").Single().Value);
    }

    [Fact]
    public void EachCellOfAHeatMapIsInItsRowAndColumn()
    {
        var svg = Plot(["sweep", .. Samples.Room, "--attack", "FalsePositives(1, 2, n)", "--over", "n=2..3", "--over", "fp=0.3,0.5"]);

        // The key, which is at the top, may have the same numbers.
        XElement Below(string text) =>
            Shapes(svg, "text").Where(label => label.Value == text).MaxBy(label => Number(label, "y"))!;
        foreach (var (n, fp, impact) in new[] { ("2", "0.3", "0.7"), ("3", "0.3", "0.91"), ("3", "0.5", "0.75") })
        {
            Assert.Equal(Number(Below(n), "x"), Number(Below(impact), "x"), tolerance: 1);
            Assert.Equal(Number(Below(fp), "y"), Number(Below(impact), "y"), tolerance: 1);
        }
    }

    [Fact]
    public void ThinningALongLineKeepsItsPeakAndItsFailure()
    {
        using var table = Table(point => point == 4321 ? 1 : point == 777 ? null : (Rational?)0, ("n", "1..9000"));
        var svg = SweepFigure.Of(table).ToSvg(Figure.Wide);
        Assert.InRange(Shapes(svg, "circle").Count(), 600, 1300);
        Assert.Equal(Number(Label(svg, "1"), "y") - Drop, Shapes(svg, "circle").Min(dot => Number(dot, "cy")), tolerance: 0.05);
        Assert.Contains("A cross marks", SweepFigure.Of(table).Caption);
    }

    [Fact]
    public void GroupingALargeMapKeepsItsPeak()
    {
        using var table = Table(point => point == 1235 ? 1 : 0, ("m", "1..900"), ("n", "1..3"));
        var figure = SweepFigure.Of(table);
        var cells = Shapes(figure.ToSvg(Figure.Wide), "rect").Where(box => Number(box, "height") is > 25 and < 100).CountBy(box => (string)box.Attribute("fill")!).ToDictionary();
        Assert.Equal(new Dictionary<string, int> { ["#ffffff"] = 299, ["#440154"] = 1 }, cells);
        Assert.Contains("up to 9 × 1 points", figure.Caption);
    }

    [Theory]
    [InlineData("0.6 0.99 0.9999 0.999999 1")]
    [InlineData("0.981 0.985 0.99 0.994 0.996")]
    [InlineData("1e-400 1e-300 1e-200 1e-100 1e-9")]
    [InlineData("1e-9 2e-9 3e-9 4e-9 5e-9")]
    [InlineData("0.1 0.3 0.5 0.7 0.9")]
    [InlineData("1e-6 1e-3 0.5 0.999 0.999999")]
    public void InGreyEachValueOfAHeatMapIsClearlyDarkerThanTheLastAndZeroIsWhite(string rising)
    {
        Rational[] values = [0, .. rising.Split(' ').Select(Rational.Parse)];
        using var table = Table(point => values[point], ("m", "1..6"), ("n", "1"));
        var svg = SweepFigure.Of(table).ToSvg(Figure.Wide);
        var greys = Cells(svg).Select(Grey).ToList();
        Assert.Equal(values.Length, greys.Count);
        Assert.Equal(255, greys[0], tolerance: 0.01);
        Assert.InRange(greys[1], 0, 190);
        Assert.All(greys.Zip(greys.Skip(1)), pair => Assert.True(pair.First - pair.Second > 10, $"{pair}"));
        Assert.Contains("Tolerant (impact 0)", Shapes(svg, "text").Select(text => text.Value));
    }

    [Theory]
    [InlineData("0.2 0.4 0.6 1", 1, "0.4")]
    [InlineData("0.9 0.99 0.9999 1", 1, "0.99")]
    [InlineData("1e-5 1e-4 1e-3 1e-2", 2, "0.001")]
    [InlineData("0.6 0.6 0.6 0.6", 0, "0.6")]
    public void TheKeyOfAHeatMapHasACellsColourAtItsValue(string impacts, int cell, string label)
    {
        Rational[] values = [.. impacts.Split(' ').Select(Rational.Parse)];
        using var table = Table(point => values[point], ("m", "11..14"), ("n", "15"));
        var svg = SweepFigure.Of(table).ToSvg(Figure.Wide);
        var tick = Shapes(svg, "text").Where(text => text.Value == label).MinBy(text => Number(text, "y"))!;
        var patch = Shapes(svg, "rect").Where(box => Number(box, "height") < 25)
            .MinBy(box => Math.Abs(Number(box, "x") + (Number(box, "width") / 2) - Number(tick, "x")))!;
        Assert.Equal(Grey(Cells(svg)[cell]), Grey(patch), tolerance: 3);
    }

    [Theory]
    [InlineData("1e400,2e400")]
    [InlineData("1e-400,2e-400")]
    [InlineData("1,1.00000000000000000001")]
    [InlineData("-1/3,5,0")]
    [InlineData("1e-200,1,1e90")]
    [InlineData("true,false")]
    public void AnyValuesGetPlacesOfTheirOwn(string values)
    {
        using var table = Table(_ => new Rational(1, 2), ("x", values));
        var places = Shapes(SweepFigure.Of(table).ToSvg(Figure.Wide), "circle").Select(dot => Number(dot, "cx")).Distinct().ToList();
        Assert.Equal(table.Grid.Count, places.Count);
        Assert.All(places, place => Assert.InRange(place, 40, Figure.Wide));
    }

    [Theory]
    [InlineData("Bound", "bound", "--attack", "FalsePositives(1, 2, 3)")]
    [InlineData("Distance", "distance", "--left", "Ctrl(1)", "--right", "Ctrl(2)")]
    public void OtherCurvesAreCalledByTheirNames(string quantity, string command, params string[] flags) =>
        Assert.Contains(quantity, Shapes(Plot([command, "examples/surveillance.dent", .. flags]), "text").Select(text => text.Value));

    public void Dispose() => workspace.Dispose();

    private static IEnumerable<XElement> Shapes(XElement svg, string name) => svg.Elements(svg.Name.Namespace + name);

    private static List<XElement> Cells(XElement svg) =>
        [.. Shapes(svg, "rect").Skip(1).Where(box => Number(box, "height") > 50).OrderBy(box => Number(box, "x"))];

    private static double Grey(XElement shape)
    {
        var colour = Convert.FromHexString(((string)shape.Attribute("fill")!)[1..]);
        return (0.2126 * colour[0]) + (0.7152 * colour[1]) + (0.0722 * colour[2]);
    }

    private static XElement Label(XElement svg, string text) => Shapes(svg, "text").First(label => label.Value == text);

    private static double Number(XElement shape, string attribute) => (double)shape.Attribute(attribute)!;

    private static SweepTable Table(Func<int, Rational?> impact, params (string Name, string Values)[] axes)
    {
        var table = new SweepTable(new SweepGrid([.. axes.Select(axis => AxisBinder.BindAlone(axis.Name, axis.Values))]), identity: null);
        for (var point = 0; point < table.Grid.Count; point++)
        {
            var values = table.Grid.ValuesAt(point);
            table.Set(point, impact(point) is { } value ? ImpactRow.From(values, new Measurement(new Interval(value), [], null)) : new ImpactRow(values, SweepVerdict.Error));
        }

        return table;
    }

    private XElement Plot(string[] arguments)
    {
        workspace.Dent([.. arguments, "--plot", "figure.svg"]);
        return XElement.Parse(workspace.Read("figure.svg"));
    }
}
