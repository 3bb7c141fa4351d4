using Dent.Cli.Plots;
using Dent.Numerics;
using static Dent.Tests.Cli.Plots.DrawnChart;

namespace Dent.Tests.Cli.Plots;

/// <summary>Charts of plain series, with no analysis behind them.</summary>
public sealed class StackFigureTests
{
    private const double Pixel = 0.1;

    [Fact]
    public void ALongBandKeepsItsPeaksItsMiddleAndItsShade()
    {
        const int Slots = 100_000;
        List<Rational?> Flat(int value, int peakSlot, int peak) =>
            [.. Enumerable.Range(1, Slots).Select(slot => (Rational?)(slot == peakSlot ? peak : value))];
        var series = new Series("Band", Look.Attacked, Flat(-2, 777, -4), Flat(2, 54_321, 6), Flat(0, 1, 0));
        var chart = new Chart("Long", Slots, EvenScale.Of([.. series.Values]), [series])
        {
            Shades = [new("Window", [(20_001, 40_000)])],
        };

        var svg = new StackFigure("Title", [chart]).ToSvg(Figure.Wide);
        var drawn = new DrawnChart(svg, "Long");
        Assert.Equal([drawn.Y("−2"), drawn.Y("0"), drawn.Y("6")], drawn.Levels(Orange, 54_321), AreClose);
        Assert.Equal([drawn.Y("−4"), drawn.Y("0"), drawn.Y("2")], drawn.Levels(Orange, 777), AreClose);
        var shade = drawn.Shapes("rect", "fill", "#f0b429").Single();
        Assert.Equal(drawn.X(20_000), Number(shade, "x"), Pixel);
        Assert.Equal(drawn.X(40_000), Number(shade, "x") + Number(shade, "width"), Pixel);
        Assert.InRange(svg.ToString().Length, 0, 20_000);
    }

    [Fact]
    public void NoChanceIsDrawnAsZeroOrOneUnlessItIs()
    {
        var random = new Random(1);
        Rational Draw()
        {
            var digit = new Rational(random.Next(1, 10), 10);
            var small = digit * ((Rational)10).Pow(-random.Next((random.Next(2) * 400) + 3));
            return random.Next(6) switch { 0 => 0, 1 => 1, 2 => 1 - small, _ => small };
        }

        for (var trial = 0; trial < 300; trial++)
        {
            var chances = Enumerable.Range(0, random.Next(1, 5)).Select(_ => Draw()).Order().ToList();
            foreach (var chart in ChanceCharts.Of("", chances.Count, [Series.Line("", Look.Honest, [.. chances])]))
            {
                var positions = chances.ConvertAll(chart.Scale.Position);
                Assert.Equal(positions.Order(), positions);
                foreach (var tick in chart.Scale.Ticks.Where(tick => tick.Label is "0" or "1"))
                {
                    var near = 1.5 / chart.Scale.Height;
                    var atTick = chances.Where((_, i) => Math.Abs(positions[i] - tick.Position) < near);
                    Assert.Equal(chances.Where(chance => chance == Rational.Parse(tick.Label)), atTick);
                }
            }
        }
    }

    [Theory]
    [InlineData("0", "0")]
    [InlineData("-1/3", "-1/3")]
    [InlineData("-7", "1200")]
    [InlineData("1e400", "3e400")]
    [InlineData("-1e-400", "2e-400")]
    [InlineData("1", "1.00000000000000000001")]
    [InlineData("999999", "1000001")]
    public void AnEvenScaleHoldsItsValuesAndLabelsItsTicksTruly(string least, string most)
    {
        Rational[] values = [Rational.Parse(least), Rational.Parse(most)];
        var scale = EvenScale.Of(values);
        Assert.All(values, value => Assert.InRange(scale.Position(value), 0, 1));
        Assert.InRange(scale.Ticks.Count, 2, 7);
        Assert.All(scale.Ticks, tick =>
            Assert.Equal(tick.Position, scale.Position(Rational.Parse(tick.Label.Replace('−', '-'))), 1e-12));
    }

    private static bool AreClose(double left, double right) => Math.Abs(left - right) <= Pixel;
}
