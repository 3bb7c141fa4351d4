using Dent.Analysis.Sweeps;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Tests.Analysis.Sweeps;

public sealed class RiskCellTests
{
    [Theory]
    [InlineData("0", "0", true)]
    [InlineData("1", "1", true)]
    [InlineData("1200", "1200", true)]
    [InlineData("-0.25", "-0.25", true)]
    [InlineData("1.5e-400", "1.5e-400", true)]
    [InlineData("1e400", "1e400", true)]
    [InlineData("2/3", "0.666666666667", false)]
    [InlineData("0.50000000000000001", "0.500000000000", false)]
    [InlineData("9.99999999999999", "10.0000000000", false)]
    [InlineData("0.99999999999999999", "0.999999999999", false)]
    [InlineData("1.00000000000000001", "1.00000000001", false)]
    public void ADecimalShowsWhetherItIsExact(string value, string text, bool isExact)
    {
        var cell = RiskCell.Of(new Interval(Rational.Parse(value)), asFraction: false);
        Assert.Equal((text, isExact), (cell.Text, cell.IsExact));
    }

    [Fact]
    public void ACellReadBackEnclosesAllOfItsInterval()
    {
        var random = new Random(7);
        for (var round = 0; round < 2000; round++)
        {
            var size =
                new Rational(random.Next(1, 2000), random.Next(1, 50)) * ((Rational)10).Pow(random.Next(-20, 20));
            var widest = size * (1 + new Rational(random.Next(2), 1_000_000_000));
            var value = random.Next(2) == 0 ? new Interval(size, widest) : new Interval(-widest, -size);
            var cell = RiskCell.Parse(RiskCell.Of(value, asFraction: random.Next(4) == 0).Text)!;
            var bounds = cell.Bounds(isUntouched: true);
            Assert.True(bounds.Lower <= value.Lower && value.Upper <= bounds.Upper, $"{cell.Text} for {value}");
        }
    }

    [Fact]
    public void AWideIntervalGetsNoCell() =>
        Assert.Throws<InvalidOperationException>(() => RiskCell.Of(new Interval(0, 1), asFraction: false));
}
