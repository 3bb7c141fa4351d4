using Dent.Cli.Views;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;

namespace Dent.Tests.Cli.Views;

public class RiskNumbersTests
{
    [Theory]
    [InlineData("1", "1", "1")]
    [InlineData("0.05", "0.05", "0.05")]
    [InlineData("0.04999999999999", "0.05000000000001", "≈ 0.05")]
    [InlineData("1/3", "1/3", "≈ 0.3333")]
    [InlineData("0.99906123", "0.99906123", "≈ 0.99906")]
    [InlineData("0.999999999", "0.999999999", "1 − 1.0e-9")]
    [InlineData("0.99999999999999", "1", "almost 1")]
    [InlineData("1.23456e-400", "1.23456e-400", "≈ 1.235e-400")]
    [InlineData("1/3", "1", "at least 0.333333")]
    [InlineData("0", "1", "unknown")]
    public void AChanceClaimsNoMoreThanIsProven(string lower, string upper, string shown) =>
        Assert.Equal(shown, new RiskNumbers().Proven(new Interval(Rational.Parse(lower), Rational.Parse(upper))));

    [Theory]
    [InlineData("1/3", "0.3333", "≈ 0.33333")]
    [InlineData("5/9", "0.55556", "≈ 0.55556")]
    [InlineData("1/3", "0.333333333333", "just above 0.333333333333")]
    [InlineData("0.05", "0.05", "0.05")]
    public void BesideAThresholdItShowsWhichSideItIsOn(string chance, string threshold, string shown) =>
        Assert.Equal(shown, new RiskNumbers().Beside(new Interval(Rational.Parse(chance)), Rational.Parse(threshold)));

    [Theory]
    [InlineData("-2.5", "1234567.8", false, "-2.5 to ≈ 1234568")]
    [InlineData("1/3", "2", false, "≈ 0.3333 to 2")]
    [InlineData("1/3", "2", true, "1/3 to 2")]
    [InlineData("1e15", "1e15", false, "1.0e15")]
    public void AnAmountMayHaveAnySize(string least, string most, bool showsFractions, string shown) =>
        Assert.Equal(shown, new RiskNumbers(showsFractions).Amount(new ValueRange(new(Rational.Parse(least)), new(Rational.Parse(most)))));
}
