using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class FixedPointTests
{
    private static readonly Rational Tolerance = Rational.Parse("1e-40");

    private readonly FixedPoint series = new(bits: 160);

    [Fact]
    public void ItKnowsTheConstantsToFortyPlaces()
    {
        AssertNear("2.71828182845904523536028747135266249775724709", series.Exp(1));
        AssertNear("0.69314718055994530941723212145817656807550013", series.Log(2));
        AssertNear("2.30258509299404568401799145468436420760110148", series.Log(10));

        // Two quarter turns are a little more than 3.
        var (quarters, rest) = series.Reduce(3);
        Assert.Equal(2, quarters);
        AssertNear("-0.14159265358979323846264338327950288419716939", rest);
    }

    [Fact]
    public void TheTrivialValuesAreExact()
    {
        Assert.Equal(1, series.Exp(0));
        Assert.Equal(0, series.Log(1));
        Assert.Equal(0, series.Sine(0));
        Assert.Equal(1, series.Cosine(0));
    }

    [Fact]
    public void TheSineOfAnAngleBelowTheLastBitKeepsItsDigits() =>
        Assert.Equal(-TwoTo(-500), series.Sine(-TwoTo(-500)));

    [Fact]
    public void ItAgreesWithTaylorSeriesInFractions() => ForDice(40, dice =>
    {
        var x = new Rational(dice.Between(-78, 78), 100);
        List<Rational> terms = [1];
        for (var n = 1; n < 40; n++)
        {
            terms.Add(terms[^1] * x / n);
        }

        Rational EveryFourth(int first) => terms.Where((_, n) => n % 4 == first).Total();
        AssertWithin(Tolerance, terms.Total(), series.Exp(x));
        AssertWithin(Tolerance, EveryFourth(1) - EveryFourth(3), series.Sine(x));
        AssertWithin(Tolerance, EveryFourth(0) - EveryFourth(2), series.Cosine(x));
        AssertWithin(Tolerance, x, series.Log(terms.Total()));
        AssertWithin(Tolerance, 500 * x, series.Log(series.Exp(500 * x)));
    });

    private static void AssertNear(string expected, Rational actual) =>
        AssertWithin(Tolerance, Rational.Parse(expected), actual);
}
