using Dent.Metric.Games;
using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Metric;

public class EnclosedMeanTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void EqualValuesStayExactThoughTheirWeightsMiss1(double value)
    {
        var mean = new EnclosedMean();
        for (var i = 0; i < 10; i++)
        {
            mean.Add(0.1, new(value, value));
        }

        Assert.Equal(new Enclosure(value, value), mean.Result);
    }

    [Fact]
    public void AWeightThatUnderflowsStillCounts()
    {
        var mean = new EnclosedMean();
        mean.Add(1, new(0, 0));
        mean.Add(TwoTo(-2000).ToDouble(), Enclosure.One);
        Assert.Equal(0, mean.Result.Low);
        Assert.InRange(mean.Result.High, double.Epsilon, 1e-14);
    }

    [Fact]
    public void ItLiesJustOutsideTheExactMeans() => ForDice(500, dice =>
    {
        var mean = new EnclosedMean();
        Rational low = 0, high = 0;
        foreach (var probability in dice.Probabilities(dice.Between(1, 12)))
        {
            var (first, second) = (dice.Between(0, 97) / 97.0, dice.Between(0, 97) / 97.0);
            var value = new Enclosure(Math.Min(first, second), Math.Max(first, second));
            mean.Add(probability.ToDouble(), value);
            low += probability * Rational.FromDouble(value.Low);
            high += probability * Rational.FromDouble(value.High);
        }

        Assert.InRange((low - Rational.FromDouble(mean.Result.Low)).ToDouble(), 0, 1e-13);
        Assert.InRange((Rational.FromDouble(mean.Result.High) - high).ToDouble(), 0, 1e-13);
    });
}
