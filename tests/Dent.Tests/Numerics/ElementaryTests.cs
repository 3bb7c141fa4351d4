using System.Diagnostics;
using Dent.Analysis;
using Dent.Numerics;
using Dent.Tests.Generators;

namespace Dent.Tests.Numerics;

public class ElementaryTests
{
    /// <summary>The values are mpmath's, worked out to 12,000 digits and then rounded.</summary>
    [Theory]
    [InlineData("sqrt(0)", "0")]
    [InlineData("sqrt(2)", "1.41421356237")]
    [InlineData("sqrt(1/3)", "0.57735026919")]
    [InlineData("sqrt(6.25)", "2.5")]
    [InlineData("sqrt(1e-7)", "0.000316227766017")]
    [InlineData("sqrt(2e41)", "4.472135955e20")]
    [InlineData("sqrt(3e-9001)", "5.47722557505e-4501")]
    [InlineData("sqrt(1.000000000010000000000025)", "1.00000000001")]
    [InlineData("exp(0)", "1")]
    [InlineData("exp(1)", "2.71828182846")]
    [InlineData("exp(-1)", "0.367879441171")]
    [InlineData("exp(0.001)", "1.00100050017")]
    [InlineData("exp(20)", "485165195.41")]
    [InlineData("exp(-50)", "1.92874984796e-22")]
    [InlineData("exp(1000)", "1.97007111402e434")]
    [InlineData("exp(-22000)", "3.32198852887e-9555")]
    [InlineData("log(1)", "0")]
    [InlineData("log(2)", "0.69314718056")]
    [InlineData("log(10)", "2.30258509299")]
    [InlineData("log(0.5)", "-0.69314718056")]
    [InlineData("log(1.0000001)", "9.9999995e-8")]
    [InlineData("log(1.234567e-320)", "-736.616509457")]
    [InlineData("log(7e9999)", "23025.494255")]
    [InlineData("sin(0)", "0")]
    [InlineData("sin(1)", "0.841470984808")]
    [InlineData("sin(-2)", "-0.909297426826")]
    [InlineData("sin(4)", "-0.756802495308")]
    [InlineData("sin(355)", "-0.0000301443533595")]
    [InlineData("sin(3.14159265358979)", "3.23846264338e-15")]
    [InlineData("sin(1e22)", "-0.852200849767")]
    [InlineData("sin(1e-9000)", "1e-9000")]
    [InlineData("sin(1e9999)", "-0.775621886937")]
    [InlineData("cos(0)", "1")]
    [InlineData("cos(1)", "0.540302305868")]
    [InlineData("cos(-2)", "-0.416146836547")]
    [InlineData("cos(4)", "-0.653643620864")]
    [InlineData("cos(5.5)", "0.708669774291")]
    [InlineData("cos(1.5707963267949)", "-3.38076867831e-15")]
    [InlineData("cos(1e300)", "-0.168214444374")]
    [InlineData("cos(1e-9999)", "1")]
    [InlineData("(2) ^ (0.5)", "1.41421356237")]
    [InlineData("(8) ^ (1/3)", "2")]
    [InlineData("(10) ^ (-2.5)", "0.00316227766017")]
    [InlineData("(0.3) ^ (7.25)", "0.000161856109342")]
    [InlineData("(1.0001) ^ (10000.5)", "2.71828183072")]
    [InlineData("(1e-400) ^ (1/3)", "4.64158883361e-134")]
    [InlineData("log(1 + 3e-9000)", "3e-9000")]
    [InlineData("(1 + 1e-9000) ^ (1e9000 + 0.5)", "2.71828182846")]
    [InlineData("sin(1e4000 + 1 / 7e4000)", "0.486928099873")]
    public void TheValueIsTheTrueOneToTwelveDigitsAndComesQuickly(string expression, string expected)
    {
        var clock = Stopwatch.StartNew();

        Assert.Equal(Rational.Parse(expected), Model.Parse($"const k = {expression}").Bound.Constants[0].Value);
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 20);
    }

    [Theory]
    [InlineData("sqrt")]
    [InlineData("exp")]
    [InlineData("log")]
    [InlineData("sin")]
    [InlineData("cos")]
    [InlineData("power")]
    public void DoublesAgreeWithTheSeries(string function)
    {
        const int Trials = 1500;
        var dice = new Dice(function.Sum(letter => letter));
        var byDoubles = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var x = new Rational(dice.Between(1, 1_000_000), dice.Between(50_000, 1_000_000));
            var signed = dice.Percent(50) ? x : -x;
            var exponent = new Rational(dice.Between(-400, 400), 97);
            Rational Value(bool mayUseDoubles) => function switch
            {
                "sqrt" => Elementary.SquareRoot(x, mayUseDoubles),
                "exp" => Elementary.Exp(signed, mayUseDoubles),
                "log" => Elementary.Log(x, mayUseDoubles),
                "power" => Elementary.Power(x, exponent, mayUseDoubles),
                _ => Elementary.Wave(signed, isCosine: function == "cos", mayUseDoubles),
            };

            var (bySeries, seriesBytes) = Weighed(() => Value(mayUseDoubles: false));
            var (byEither, eitherBytes) = Weighed(() => Value(mayUseDoubles: true));
            Assert.Equal(bySeries, byEither);
            byDoubles += eitherBytes < seriesBytes / 5 ? 1 : 0;
        }

        // Doubles settle most, and leave the close calls to the series.
        Assert.InRange(byDoubles, Trials * 8 / 10, Trials - 1);
    }

    /// <summary>The values are from the series in Python's decimals, to 80 digits.</summary>
    [Theory]
    [InlineData("3.14159", "2.65358979324e-6")]
    [InlineData("6.28319", "4.69282041351e-6")]
    [InlineData("3.141593", "-3.46410206762e-7")]
    public void ASineNearItsZeroKeepsTheDigitsThatRoundingTheAngleWouldSpoil(string angle, string expected) =>
        Assert.Equal(Rational.Parse(expected), Elementary.Wave(Rational.Parse(angle), isCosine: false));

    [Fact]
    public void ARootThatIsExactlyHalfwayRoundsUp() => Chains.ForDice(40, dice =>
    {
        var unit = new Rational(1, 10).Pow(dice.Between(1, 20));
        var below = ((Rational)dice.Between(100_000, 999_999) * 1_000_000) + dice.Between(0, 999_999);
        var halfway = (below + new Rational(1, 2)) * unit;
        Assert.Equal((below + 1) * unit, Elementary.SquareRoot(halfway.Pow(2)));
        Assert.Equal((below + 1) * unit, Elementary.Power(halfway.Pow(3), new(1, 3)));
    });

    /// <summary>A series allocates long numbers at each term, so the bytes tell which path ran.</summary>
    private static (Rational Value, long Bytes) Weighed(Func<Rational> work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var value = work();
        return (value, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
