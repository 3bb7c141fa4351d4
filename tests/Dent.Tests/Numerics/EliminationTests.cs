using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class EliminationTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(200)]
    public void AFairWalkWinsInProportionToItsPlace(int size) =>
        Assert.Equal(WalkSolution(size), Elimination<Rational>.Solve(Walk<Rational>(size), NoCheck));

    [Fact]
    public void ItCanBeReplayedOnOtherConstants()
    {
        var system = Walk<Rational>(4);
        var elimination = new Elimination<Rational>(system, NoCheck);

        // Paying 1 for each step gives the mean duration, which is the product of the distances to both ends.
        Assert.Equal([4, 6, 6, 4], elimination.Solve([1, 1, 1, 1]));
        Assert.Equal(WalkSolution(4), elimination.Solve(system.Constants));
    }

    [Fact]
    public void ALoopThatIsNeverLeftIsAZeroPivot()
    {
        var system = new LinearSystem<Rational>();
        system.Add(0, OneHalf);
        system.Add(0, OneHalf);
        system.EndEquation(1);
        Assert.Throws<DivideByZeroException>(() => Elimination<Rational>.Solve(system, NoCheck));
    }

    [Fact]
    public void TheHubOfAStarIsEliminatedLast()
    {
        const int Leaves = 100;
        var system = new LinearSystem<Rational>();
        for (var leaf = 1; leaf <= Leaves; leaf++)
        {
            system.Add(leaf, new Rational(1, Leaves));
        }

        system.EndEquation(0);
        for (var leaf = 1; leaf <= Leaves; leaf++)
        {
            system.Add(0, OneHalf);
            system.EndEquation(leaf);
        }

        // There is a check for each substitution. Starting at the hub would take thousands.
        var substitutions = 0;
        AssertSolves(system, Elimination<Rational>.Solve(system, () => substitutions++));
        Assert.InRange(substitutions, Leaves, 2 * Leaves);
    }

    [Fact]
    public void TheSolutionSatisfiesRandomEquations() => ForDice(200, dice =>
    {
        var system = RandomChain(dice, dice.Between(1, 15));
        AssertSolves(system, Elimination<Rational>.Solve(system, NoCheck));
    });
}
