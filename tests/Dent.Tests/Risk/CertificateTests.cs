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
