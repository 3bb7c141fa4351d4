using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Risk.AllTime;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

public class CertificateTests
{
    [Fact]
    public void ZeroIsALowerBoundAndNoUpperOne()
    {
        var equations = OfRetry();
        var zeros = new DoubleDouble[equations.Count];
        zeros[Equations.One] = DoubleDouble.One;
        Assert.True(Holds(equations, zeros, Aim.Least));
        Assert.False(Holds(equations, zeros, Aim.Most));
    }

    [Fact]
    public void TheSolutionItselfLacksTheMargin()
    {
        var equations = OfRetry();
        var solution = Array.ConvertAll(Solution(equations), DoubleDouble.From);
        Assert.False(Holds(equations, solution, Aim.Least));
        Assert.False(Holds(equations, solution, Aim.Most));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1)]
    public void AValueOutsideTheRangeOfItsErrorBoundsIsRefused(double value)
    {
        var equations = OfRetry();
        var values = new DoubleDouble[equations.Count];
        (values[Equations.One], values[equations.Root]) = (DoubleDouble.One, new(value));
        Assert.False(Holds(equations, values, Aim.Least));
    }

    [Fact]
    public void ABoundHoldsUntilAnyOneValueCrossesTheSolution() => ForOpenChances(100, (equations, _) =>
    {
        var solution = Solution(equations);
        var iteration = new RoundedIteration(equations, new Budget());
        iteration.Solve(slack: Math.ScaleB(1, -86));
        var (lower, upper) = iteration.ProposeBounds();
        foreach (var (bound, side, sign) in new[] { (lower, Aim.Least, 1), (upper, Aim.Most, -1) })
        {
            Assert.True(Holds(equations, bound, side));
            for (var unknown = Equations.One; unknown < equations.Count; unknown++)
            {
                DoubleDouble[] wrong = [.. bound];
                wrong[unknown] = DoubleDouble.From(solution[unknown] * (1 + (sign * TwoTo(-100))));
                Assert.False(Holds(equations, wrong, side));
            }
        }
    });

    [Theory]
    [InlineData(-102, false)]
    [InlineData(-90, true)]
    public void TheMarginGrowsWithTheValues(int powerOfShare, bool holds)
    {
        // With a bias b in each, end = 1 + draw + b and draw = (1 - p) end + p + b. Both are about 2^40.
        var retry = Retry(TwoTo(-40));
        var equations = retry.EquationsOf(retry.MeanSlot, Aim.Most);
        foreach (var (side, sign) in new[] { (Aim.Least, -1), (Aim.Most, 1) })
        {
            var bias = sign * TwoTo(40 + powerOfShare);
            var end = ((1 + (2 * bias)) * TwoTo(40)) + 1;
            Rational[] values = [0, 1, end, end - 1 - bias];
            Assert.Equal(holds, Holds(equations, Array.ConvertAll(values, DoubleDouble.From), side));
        }
    }

    [Fact]
    public void ZeroIsNoUpperBoundOnAChanceThatUnderflows()
    {
        var rare = TwoTo(-1200);
        var toss = OfTicks([[new(1, rare), new(2, 1 - rare)]], [[new(1, 1)]], [[new(2, 1)]]);
        var equations = toss.EquationsOf(toss.Chance, Aim.Most);
        var zeros = new DoubleDouble[equations.Count];
        zeros[Equations.One] = DoubleDouble.One;
        Assert.False(Holds(equations, zeros, Aim.Most));
    }

    [Fact]
    public void AValueWhoseLowPartIsNotSmallIsRefused()
    {
        DoubleDouble[] values = [default, DoubleDouble.One, new(0.75), default];
        Assert.True(Holds(OfRetry(), values, Aim.Least));
        values[2] = new(0.5, 0.25);
        Assert.False(Holds(OfRetry(), values, Aim.Least));
    }

    private static Equations OfRetry()
    {
        var retry = Retry(OneHalf);
        return retry.EquationsOf(retry.MeanSlot, Aim.Most);
    }

    private static Rational[] Solution(Equations equations)
    {
        var exact = new ExactIteration(equations, equations.FirstPolicy(), new Budget());
        exact.Solve();
        return exact.Values;
    }

    private static bool Holds(Equations equations, DoubleDouble[] values, Aim side) =>
        new Certificate(equations, new Budget()).Holds(values, side);
}
