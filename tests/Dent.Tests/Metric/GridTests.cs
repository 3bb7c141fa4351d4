using Dent.Metric.Solving;
using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Metric;

public class GridTests
{
    private static readonly Rational Step = TwoTo(-48);

    [Fact]
    public void ShortFractionsAreNotRounded()
    {
        Rational[] values = [0, 1, new(1, 3), Step];
        Assert.Equal(values, values.Select(value => Rounding.Down.Apply(value)));
        Assert.Equal(values, values.Select(value => Rounding.Up.Apply(value)));
    }

    [Fact]
    public void ValuesNextTo0And1GoEachWay()
    {
        var tiny = TwoTo(-49);
        Assert.Equal([0, Step], new[] { Rounding.Down.Apply(tiny), Rounding.Up.Apply(tiny) });
        Assert.Equal([1 - Step, 1], new[] { Rounding.Down.Apply(1 - tiny), Rounding.Up.Apply(1 - tiny) });
        Assert.Equal(tiny, Rounding.None.Apply(tiny));
        Assert.False(Grid.Holds(tiny));
        Assert.False(Grid.Holds(new Rational(1, 3)));
    }

    [Theory]
    [InlineData(-0.5, 0)]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(1.5, 1)]
    [InlineData(double.PositiveInfinity, 1)]
    public void DoublesAreClampedToTheGrid(double value, int expected)
    {
        Assert.Equal(expected, Grid.Below(value));
        Assert.Equal(expected, Grid.Above(value));
    }

    [Fact]
    public void RoundingGivesTheNeighboursOnTheGrid() => ForDice(500, dice =>
    {
        var value = new Rational(dice.Between(1, 100), 101).Pow(dice.Between(8, 30));
        var (down, up) = (Rounding.Down.Apply(value), Rounding.Up.Apply(value));
        Assert.Equal((value / Step).Floor() * Step, down);
        Assert.Equal(down + Step, up);
        Assert.True(Grid.Holds(down) && Grid.Holds(up));

        var steps = Rational.FromDouble(value.ToDouble()) / Step;
        Assert.Equal(steps.Floor() * Step, Grid.Below(value.ToDouble()));
        Assert.Equal(steps.Ceiling() * Step, Grid.Above(value.ToDouble()));
    });
}
