using Dent.Cli.Views;
using Dent.Numerics;
using Dent.Sampling;

namespace Dent.Tests.Cli.Views;

public sealed class EstimateNumbersTests
{
    [Theory]
    [InlineData(0.83, 0.8052, 0.8528, "0.83 (0.80 to 0.86)", "0.80–0.86")]
    [InlineData(0.500123, 0.499143, 0.501103, "0.5001 (0.4991 to 0.5012)", "0.4991–0.5012")]
    [InlineData(0.001, 0.0000253, 0.00556, "0.001 (0.00002 to 0.006)", "0.00002–0.006")]
    [InlineData(0.999, 0.99444, 0.9999747, "0.999 (0.994 to 0.99998)", "0.994–0.99998")]
    [InlineData(2e-8, 2.4e-9, 7.22e-8, "2e-8 (2e-9 to 8e-8)", "2e-9–8e-8")]
    [InlineData(0, 0, 0.003682, "at most 0.0037", "≤0.0037")]
    [InlineData(1, 0.996318, 1, "at least 0.9963", "≥0.9963")]
    [InlineData(0, 0, 0.995, "at most 0.995", "≤0.995")]
    [InlineData(1, 0.005, 1, "at least 0.005", "≥0.005")]
    public void AChanceHasTheDigitsThatItsIntervalSupports(
        double value, double low, double high, string full, string brief)
    {
        var chance = new Estimate(value, low, high);
        Assert.Equal((full, brief), (EstimateNumbers.Chance(chance), EstimateNumbers.Brief(chance)));
    }

    [Theory]
    [InlineData(121.37, 120.91, 121.83, "121.4 (120.9 to 121.9)")]
    [InlineData(-0.004, -0.26, 0.252, "0 (-0.3 to 0.3)")]
    [InlineData(86123, 85011, 87235, "86100 (85000 to 87300)")]
    [InlineData(1.234e20, 1.201e20, 1.267e20, "1.23e20 (1.20e20 to 1.27e20)")]
    [InlineData(120, 120, 120, "≈ 120 (no spread seen)")]
    [InlineData(120, 119.999999999999, 120.000000000001, "≈ 120 (interval too narrow to show)")]
    [InlineData(7.5, double.NegativeInfinity, double.PositiveInfinity, "≈ 7.5 (too few runs for an interval)")]
    public void SoHasAMean(double value, double low, double high, string text) =>
        Assert.Equal(text, EstimateNumbers.Mean(new Estimate(value, low, high)));

    [Fact]
    public void TheShownIntervalHoldsTheTrueOneAndReachesNeitherZeroNorOne()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var small = Enumerable.Range(0, 3).Select(_ => Math.Pow(10, -0.01 - (9 * random.NextDouble())));
            var ends = small.Select(each => trial % 2 == 0 ? each : 1 - each).Order().ToList();
            var text = EstimateNumbers.Chance(new Estimate(ends[1], ends[0], ends[2]));
            var shown = text.Split([" (", " to ", ")"], StringSplitOptions.RemoveEmptyEntries).Select(Rational.Parse);
            var (value, low, high) = shown.ToList() is [var a, var b, var c] ? (a, b, c) : default;
            Assert.True(low > 0 && low <= Rational.ShortestFor(ends[0]) && low <= value, text);
            Assert.True(high < 1 && high >= Rational.ShortestFor(ends[2]) && high >= value, text);
        }
    }
}
