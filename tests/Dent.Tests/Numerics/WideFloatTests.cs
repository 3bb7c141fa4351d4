using System.Numerics;
using Dent.Numerics;
using Dent.Tests.Generators;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class WideFloatTests
{
    [Fact]
    public void EachOperationRoundsDownByNoMoreThanItsShortfall()
    {
        var dice = new Dice(1);
        Rational Any() => dice.Percent(5) ? 0
            : new Rational(BigInteger.Pow(dice.Between(1, 99), dice.Between(0, 14)), BigInteger.Pow(dice.Between(1, 99), dice.Pick(0, 3, 14, 300)));

        for (var trial = 0; trial < 3000; trial++)
        {
            var (written, left, right) = (Any(), WideFloat.From(Any()), WideFloat.From(Any()));
            var (exactLeft, exactRight) = (WideFloat.ToRational(left), WideFloat.ToRational(right));
            AssertJustBelow(written, WideFloat.From(written));
            AssertJustBelow(exactLeft + exactRight, left + right);
            AssertJustBelow(exactLeft * exactRight, left * right);
            Assert.Equal(Math.Sign(exactLeft.CompareTo(exactRight)), Math.Sign(left.CompareTo(right)));
        }
    }

    [Fact]
    public void AProductThatJustFillsTheMantissaKeepsIt()
    {
        // The product is 2^127 + 2^63 - 1.
        var product = WideFloat.From(TwoTo(63) + 1) * WideFloat.From(TwoTo(64) - 1);
        Assert.Equal(TwoTo(127), WideFloat.ToRational(product));
    }

    private static void AssertJustBelow(Rational exact, WideFloat rounded) =>
        Assert.InRange(WideFloat.ToRational(rounded), exact * (1 - WideFloat.Shortfall), exact, Comparer<Rational>.Default);
}
