using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Risk.AllTime;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

public class ExactIterationTests
{
    [Fact]
    public void ItTakesTheBetterGambleThoughWaitingLooksAsGood()
    {
        var gamble = Gamble();
        Assert.Equal(OneHalf, Solve(gamble.EquationsOf(gamble.Chance, Aim.Most)));
    }

    [Fact]
    public void ItTellsApartOptionsThatDifferFarBelowDoubles()
    {
        var (low, high) = (OneHalf, OneHalf + TwoTo(-300));
        var retries = OfTicks([[new(0, 1 - low), new(1, low)], [new(0, 1 - high), new(1, high)]], [[new(1, 1)]]);
        Assert.Equal(1 + (1 / high), Solve(retries.EquationsOf(retries.MeanSlot, Aim.Least)));
        Assert.Equal(3, Solve(retries.EquationsOf(retries.MeanSlot, Aim.Most)));
    }

    [Fact]
    public void ItAgreesWithTryingEveryStrategy() =>
        ForOpenChances(100, (equations, chance) => Assert.Equal(chance, Solve(equations)));

    [Fact]
    public void APolicyThatWaitsForEverIsNotProper()
    {
        var waitOrGo = OfTicks([[new(0, 1)], [new(1, 1)]], [[new(1, 1)]]);
        var equations = waitOrGo.EquationsOf(waitOrGo.MeanSlot, Aim.Least);
        var policy = equations.FirstPolicy();
        Assert.True(equations.IsProper(policy));

        policy[Enumerable.Range(0, equations.Count).Single(equations.IsChoice)] = equations.Root;
        Assert.False(equations.IsProper(policy));
    }

    private static Rational Solve(Equations equations)
    {
        var iteration = new ExactIteration(equations, equations.FirstPolicy(), new Budget());
        iteration.Solve();
        Assert.True(equations.IsProper(iteration.Policy));
        return iteration.Values[equations.Root];
    }
}
