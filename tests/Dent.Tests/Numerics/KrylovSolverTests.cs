using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class KrylovSolverTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    [InlineData(41)]
    [InlineData(300)]
    public void AFairWalkWinsInProportionToItsPlace(int size) =>
        AssertNear(WalkSolution(size), KrylovSolver.Solve(Walk<Approximate>(size), NoCheck).Select(each => each.Value));

    [Fact]
    public void ConstantsOf0GiveExactly0()
    {
        var system = new LinearSystem<Approximate>();
        system.Add(0, new(0.5));
        system.EndEquation(default);
        Assert.True(KrylovSolver.TryIterate(system, NoCheck, out var solution));
        Assert.Equal([new Approximate(0)], solution);
        Assert.Equal([0.0], KrylovSolver.Approach(system, share: 1e-9, steps: 10, NoCheck));
    }

    [Fact]
    public void IteratingAdmitsFailureWhereThereIsNoSolution()
    {
        var system = new LinearSystem<Approximate>();
        system.Add(0, Approximate.One);
        system.EndEquation(Approximate.One);
        Assert.False(KrylovSolver.TryIterate(system, NoCheck, out _));
    }

    [Fact]
    public void ApproachingStopsWhenItsStepsRunOut()
    {
        var steps = 0;
        KrylovSolver.Approach(Walk<Approximate>(200), share: 1e-14, steps: 3, () => steps++);
        Assert.Equal(3, steps);
    }

    [Fact]
    public void BothMethodsComeNearTheFractionsOfRandomEquations() => ForDice(60, dice =>
    {
        var exact = RandomChain(dice, dice.Between(1, 50));
        var rounded = new LinearSystem<Approximate>();
        for (var i = 0; i < exact.Count; i++)
        {
            foreach (var (unknown, weight) in exact[i])
            {
                rounded.Add(unknown, Approximate.From(weight));
            }

            rounded.EndEquation(Approximate.From(exact.Constants[i]));
        }

        var expected = Elimination<Rational>.Solve(exact, NoCheck);
        Assert.True(KrylovSolver.TryIterate(rounded, NoCheck, out var iterated));
        AssertNear(expected, iterated.Select(each => each.Value));
        AssertNear(expected, KrylovSolver.Approach(rounded, share: 1e-13, steps: 300, NoCheck));
    });

    private static void AssertNear(Rational[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected.Select(each => each.ToDouble()), actual, (left, right) => Math.Abs(left - right) < 1e-10);
}
