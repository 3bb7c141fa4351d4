using System.Text.Json.Nodes;
using System.Xml.Linq;
using Dent.Tests.Cli.Reports;
using static Dent.Tests.Cli.Plots.DrawnChart;

namespace Dent.Tests.Cli.Plots;

public sealed class RiskFigureTests : IDisposable
{
    private const double Pixel = 0.1;

    // The level is 0, 2, 4 and so on. The sensor has no noise, and the attack says 1 in slots 3 and 4.
    private const string Ramp = """
        state level : 0..10 = 0
          next min(10, level + 2)
        sensor gauge : 0..10 = level
        hazard full = level == 10
        detector high = level >= 8
        measure room = 4 - level
        process Ctrl = gauge?x . tick . Ctrl
        system Ramp = Ctrl
        """;

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("honest", Blue)]
    [InlineData("attacked", Orange)]
    public void TheEdgesOfAChanceAreThoseOfTheJson(string system, string colour)
    {
        var json = JsonNode.Parse(workspace.Dent([.. Samples.Creep, "--json"]).Output)!;
        var chart = new DrawnChart(Plot(Samples.Creep), "Detector cusum: chance so far (log scale)");
        double Height(JsonNode? chance) => (double)chance!["value"]! switch
        {
            0 => chart.Y("0"),
            < 0.5 and var small => chart.Y(Math.Log10(small), ("10−5", -5), ("0.5", Math.Log10(0.5))),
            var large => chart.Y(Math.Log10(1 - large), ("0.5", Math.Log10(0.5)), ("0.9", -1)),
        };

        var curve = json[system]!["detectors"]!["cusum"]!["curve"]!.AsArray();
        Assert.Equal(12, curve.Count);
        foreach (var point in curve)
        {
            var levels = chart.Levels(colour, (int)point!["slot"]!);
            Assert.Equal(Height(point["chance"]!["least"]), levels[0], Pixel);
            Assert.Equal(Height(point["chance"]!["most"]), levels[^1], Pixel);
        }
    }

    [Fact]
    public void ChancesBeyondADoubleStandAtTheirPowersOfTen()
    {
        Samples.Make(workspace, "risk-extremes");
        var svg = XElement.Parse(workspace.Read("figure.svg"));
        var rare = new DrawnChart(svg, "Hazard rare[1]: chance so far (log scale)");
        Assert.Equal(rare.Y("0"), rare.Levels(Blue, 1).Single(), Pixel);
        Assert.Equal(rare.Y("10−400"), rare.Levels(Blue, 2).Single(), Pixel);
        var sure = new DrawnChart(svg, "Detector sure: chance so far (log scale)");
        Assert.Equal(sure.Y(12, ("1−10−5", 5), ("1−10−10", 10)), sure.Levels(Blue, 5).Single(), Pixel);
    }

    [Fact]
    public void RoundingNearOneIsOwnedUpToAndNeverMakesAChanceFall()
    {
        workspace.Write("coin.dent", "state up : bool = false next up or { 0.3 : true, 0.7 : false } system S = nil");
        var svg = Plot(["risk", "coin.dent", "--hazard", "up=up", "--horizon", "20000"]);
        var chart = new DrawnChart(svg, "Hazard up: chance so far (log scale)");
        Assert.Equal(chart.Levels(Blue, 1000)[0], chart.Levels(Blue, 19_000)[0]);
        Assert.Contains(chart.Texts, text => text.StartsWith("Where rounding leaves open", StringComparison.Ordinal));
    }

    [Fact]
    public void AMeasureRunsBetweenItsExtremes()
    {
        Samples.Make(workspace, "risk-extremes");
        var svg = XElement.Parse(workspace.Read("figure.svg"));
        var debt = new DrawnChart(svg, "Measure debt: possible range");
        Assert.Equal([debt.Y("−1"), debt.Y("0")], debt.Levels(Blue, 4), AreClose);
        var cold = new DrawnChart(svg, "Measure cold: possible range");
        Assert.Equal(cold.Y("−40"), cold.Levels(Blue, 4).Single(), Pixel);
    }

    [Fact]
    public void TheWorstRunHasTheTruthTheLieTheAlarmAndTheHazard()
    {
        workspace.Write("ramp.dent", Ramp);
        var svg = Plot(["risk", "ramp.dent", "--attack", "Spoof(gauge, 1, 3, 4)"]);
        var chart = new DrawnChart(svg, "Worst run: sensor gauge");
        (double, double) Read(double x, double y) => (
            Math.Round(1 + ((x - chart.X(1)) / (chart.X(2) - chart.X(1))), 1),
            Math.Round(10 * (chart.Y("0") - y) / (chart.Y("0") - chart.Y("10")), 1) + 0.0);

        var truth = Enumerable.Range(1, 6).Select(slot => Read(chart.X(slot), chart.Levels(Black, slot).Single()));
        Assert.Equal([(1, 0), (2, 2), (3, 4), (4, 6), (5, 8), (6, 10)], truth);
        var rings = chart.Shapes("circle", "stroke", Blue).Select(ring => Read(Number(ring, "cx"), Number(ring, "cy")));
        Assert.Equal([(1, 0), (2, 2), (5, 8), (6, 10)], rings);
        var diamonds = chart.Shapes("polygon", "fill", Orange).Select(Centre).Select(at => Read(at.X, at.Y));
        Assert.Equal([(3, 1), (4, 1)], diamonds);
        Assert.Equal(chart.X(5), Centre(chart.Shapes("polygon", "fill", Black).Single()).X, Pixel);
        Assert.Equal(chart.X(6), Centre(chart.Shapes("polyline", "stroke-width", "7").Single()).X, Pixel);

        var room = new DrawnChart(svg, "Worst run: measure room");
        Assert.Equal(room.Y("−4"), room.Levels(Black, 5).Single(), Pixel);
    }

    [Fact]
    public void AnEnumIsDrawnByItsWords()
    {
        var chart = new DrawnChart(Plot(Samples.Commands["risk-words"]), "Worst run: sensor switch[1]");
        Assert.Equal(chart.Y("high"), chart.Levels(Black, 2).Single(), Pixel);
        Assert.Equal(chart.Y("normal"), Centre(chart.Shapes("polygon", "fill", Orange).Last()).Y, Pixel);
    }

    [Fact]
    public void ALineEndsWhereALimitCutItsSystemShort()
    {
        var chart = new DrawnChart(Plot(Samples.Commands["risk-limit"]), "Hazard overflow: chance so far");
        Assert.Single(chart.Levels(Orange, 3));
        Assert.Empty(chart.Levels(Orange, 4));
        Assert.Single(chart.Levels(Blue, 12));
        Assert.Contains("Attacked (by slot 3: 0)", chart.Texts);
        var hatching = chart.Shapes("polyline", "stroke", "#b4bac2").SelectMany(Points);
        Assert.Equal(chart.X(3.5), hatching.Min(point => point.X), Pixel);
    }

    [Fact]
    public void AFigureWithNothingToDrawSaysWhy() =>
        Assert.Contains("before it had any curve", Plot(Samples.Commands["risk-nothing"]).Elements().Last().Value);

    public void Dispose() => workspace.Dispose();

    private static bool AreClose(double left, double right) => Math.Abs(left - right) <= Pixel;

    private XElement Plot(string[] arguments)
    {
        workspace.Dent([.. arguments, "--plot", "figure.svg"]);
        return XElement.Parse(workspace.Read("figure.svg"));
    }
}
