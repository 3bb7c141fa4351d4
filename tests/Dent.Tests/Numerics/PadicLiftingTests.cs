using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

/// <summary>Calls the lifting without its fallback.</summary>
public class PadicLiftingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void AFairWalkWinsInProportionToItsPlace(int size) =>
        Assert.Equal(WalkSolution(size), Lift(Walk<Rational>(size)));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(-1)]
    public void ASolutionOfManyDigitsIsFoundWhateverItsSign(int sign)
    {
        var weight = new Rational(2, 3).Pow(300);
        var constant = sign * new Rational(7, 5).Pow(200);
        var system = new LinearSystem<Rational>();
        system.Add(1, weight);
        system.EndEquation(constant);
        system.Add(0, OneHalf);
        system.EndEquation(0);

        var first = constant / (1 - (weight / 2));
        Assert.Equal([first, first / 2], Lift(system));
    }

    [Fact]
    public void ItGivesWayWhereItsPrimeDividesAPivot()
    {
        var system = new LinearSystem<Rational>();
        system.Add(0, TwoTo(-61));
        system.EndEquation(1);
        Assert.False(PadicLifting.TrySolve(system, NoCheck, out _));
    }

    [Fact]
    public void TheSolutionSatisfiesRandomEquations() => ForDice(150, dice =>
    {
        var system = RandomChain(dice, dice.Between(1, 25));
        AssertSolves(system, Lift(system));
    });

    private static Rational[] Lift(LinearSystem<Rational> system)
    {
        Assert.True(PadicLifting.TrySolve(system, NoCheck, out var solution));
        return solution;
    }
}
