using Dent.Numerics;
using Dent.Tests.Generators;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class DoubleDoubleTests
{
    [Fact]
    public void ItKeepsWhatADoubleWouldDrop()
    {
        var tiny = new DoubleDouble(Math.ScaleB(1, -80));
        Assert.Equal(tiny, DoubleDouble.One + tiny - DoubleDouble.One);

        var nearOne = new DoubleDouble(1 + Math.ScaleB(1, -40));
        Assert.Equal(1 + TwoTo(-39) + TwoTo(-80), DoubleDouble.ToRational(nearOne * nearOne));
    }

    [Fact]
    public void ZeroAndOneAreExactAndWhatUnderflowsIsZero()
    {
        Assert.Equal(default, DoubleDouble.From(0));
        Assert.Equal(DoubleDouble.One, DoubleDouble.From(1));
        Assert.True(DoubleDouble.From(TwoTo(-2000)).IsZero);
    }

    [Fact]
    public void OnlyADifferenceAboveTheNoiseCounts()
    {
        Assert.True(DoubleDouble.Below(DoubleDouble.One, new(1, 1e-25)));
        Assert.False(DoubleDouble.Below(DoubleDouble.One, new(1, 1e-29)));
        Assert.False(DoubleDouble.Below(new(1, 1e-25), DoubleDouble.One));
    }

    /// <summary>The certificate of a risk relies on the bounds for conversions, sums and products.</summary>
    [Fact]
    public void EachOperationOnPositiveNumbersErrsByAFewUnitsOfThe106thBit() => ForDice(1500, dice =>
    {
        var written = Any(dice);
        var (left, right) = (DoubleDouble.From(written), DoubleDouble.From(Any(dice)));
        var (exactLeft, exactRight) = (DoubleDouble.ToRational(left), DoubleDouble.ToRational(right));
        AssertOffBy(8, written, left);
        AssertOffBy(8, exactLeft + exactRight, left + right);
        AssertOffBy(8, exactLeft * exactRight, left * right);
        AssertOffBy(16, exactLeft / exactRight, left / right);

        // Digits may cancel in a difference, so its error is a share of its terms.
        var allowed = (exactLeft + exactRight) * TwoTo(-103);
        AssertWithin(allowed, exactLeft - exactRight, DoubleDouble.ToRational(left - right));
    });

    private static Rational Any(Dice dice) =>
        new Rational(dice.Between(1, 999), dice.Between(1, 999)).Pow(dice.Between(1, 12));

    private static void AssertOffBy(int units, Rational exact, DoubleDouble rounded) =>
        AssertWithin(exact * units * TwoTo(-106), exact, DoubleDouble.ToRational(rounded));
}
