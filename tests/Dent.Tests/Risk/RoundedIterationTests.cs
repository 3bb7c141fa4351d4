using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Risk.AllTime;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

public class RoundedIterationTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(1_000_000_000)]
    public void TheBoundsOnAMeanSlotWidenWithTheLengthOfARun(int meanTries)
    {
        var retry = Retry(new Rational(1, meanTries));
        AssertEncloses(retry.EquationsOf(retry.MeanSlot, Aim.Most), 1 + meanTries, meanTries * TwoTo(-80));
    }

    [Fact]
    public void ATinyChanceGetsBoundsAsNarrowForItsSize()
    {
        var chance = new Rational(1, 3).Pow(200);
        var once = OfTicks([[new(1, chance), new(2, 1 - chance)]], [[new(1, 1)]], [[new(2, 1)]]);
        AssertEncloses(once.EquationsOf(once.Chance, Aim.Most), chance, TwoTo(-80));
    }

    [Fact]
    public void ItsBoundsEncloseWhatTryingEveryStrategyGives() =>
        ForOpenChances(100, (equations, chance) => AssertEncloses(equations, chance, TwoTo(-70)));

    private static void AssertEncloses(Equations equations, Rational expected, Rational relativeWidth)
    {
        var iteration = new RoundedIteration(equations, new Budget());
        iteration.Solve(slack: Math.ScaleB(1, -86));
        var (lower, upper) = iteration.ProposeBounds();
        var least = DoubleDouble.ToRational(lower[equations.Root]);
        var most = DoubleDouble.ToRational(upper[equations.Root]);
        Assert.InRange(expected, least, most, Comparer<Rational>.Default);
        AssertWithin(expected * relativeWidth, least, most);
    }
}
