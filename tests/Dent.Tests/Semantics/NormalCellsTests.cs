using System.Globalization;
using Dent.Numerics;
using Dent.Semantics.Physical;
using Dent.Tests.Generators;

namespace Dent.Tests.Semantics;

public class NormalCellsTests
{
    /// <summary>The weights, in units of 1e-12, come from mpmath's normal distribution.</summary>
    [Theory]
    [InlineData("0", "1", "2", "-6", "286652 1349611380 157305355900 682689492136 157305355900 1349611380 286652")]
    [InlineData("0.3", "0.2", "0.5", "-1", "76050 2979687185 398313911082 586481853028 12223455572 1017083")]
    [InlineData("0", "0.25", "1", "-1", "22750131948 954499736104 22750131948")]
    [InlineData("0.5", "0.1", "1", "0", "500000000000 500000000000")]
    [InlineData("7", "0.01", "1", "7", "1000000000000")]
    public void TheWeightsAreTheKnownOnes(string mean, string sd, string step, string first, string weights)
    {
        var expected = weights.Split(' ').Select((weight, i) => KeyValuePair.Create(
            Rational.Parse(first) + (i * Rational.Parse(step)),
            new Rational(long.Parse(weight, CultureInfo.InvariantCulture), 1_000_000_000_000)));

        var cells = NormalCells.Of(Rational.Parse(mean), Rational.Parse(sd), Rational.Parse(step), default);

        Assert.Equal(expected, cells.OrderBy(cell => cell.Key));
    }

    [Fact]
    public void TheWeightsArePositiveAndSumToOneAndLieOnTheGrid()
    {
        foreach (var dice in Enumerable.Range(0, 200).Select(seed => new Dice(seed)))
        {
            var (mean, sd, step) = (Eighths(dice, -80, 80), Eighths(dice, 1, 40), Eighths(dice, 1, 24));

            var cells = NormalCells.Of(mean, sd, step, default);

            Assert.Equal(Rational.One, cells.Values.Aggregate((a, b) => a + b));
            Assert.All(cells, cell => Assert.True(cell.Value > 0 && (cell.Key / step).IsInteger));
            Assert.All(cells.Keys, value => Assert.True((value - mean).Abs() < (6 * sd) + (step / 2)));
        }
    }

    /// <summary>Many of these have six deviations end exactly between two cells.</summary>
    [Fact]
    public void AMeanOnTheGridGivesASymmetricDistribution()
    {
        foreach (var dice in Enumerable.Range(0, 200).Select(seed => new Dice(seed)))
        {
            var (sd, step) = (Eighths(dice, 1, 40), Eighths(dice, 1, 24));
            var mean = step * dice.Between(-9, 9);

            var cells = NormalCells.Of(mean, sd, step, default);

            Assert.All(cells, cell => Assert.Equal(cell.Value, cells.GetValueOrDefault((2 * mean) - cell.Key)));
        }
    }

    private static Rational Eighths(Dice dice, int first, int last) => new(dice.Between(first, last), 8);
}
