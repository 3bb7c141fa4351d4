using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class LinearSystemTests
{
    [Fact]
    public void NoEquationsHaveAnEmptySolution() => Assert.Empty(new LinearSystem<Rational>().Solve(Refuse, NoCheck));

    [Fact]
    public void WithoutACycleSubstitutionSuffices()
    {
        var system = new LinearSystem<Rational>();
        system.Add(1, OneHalf);
        system.Add(1, new Rational(1, 4));
        system.EndEquation(1);
        system.EndEquation(8);
        Assert.Equal([7, 8], system.Solve(Refuse, NoCheck));
    }

    [Fact]
    public void EachKnotIsSolvedAloneAfterThoseThatItDependsOn()
    {
        var system = new LinearSystem<Rational>();
        system.Add(1, OneHalf);
        system.EndEquation(0);
        system.Add(0, OneHalf);
        system.Add(2, OneHalf);
        system.EndEquation(0);
        system.Add(2, OneHalf);
        system.EndEquation(3);

        List<int> sizes = [];
        Rational[] SolveAndNote(LinearSystem<Rational> knot, Action check)
        {
            sizes.Add(knot.Count);
            return Elimination<Rational>.Solve(knot, check);
        }

        Assert.Equal([2, 4, 6], system.Solve(SolveAndNote, NoCheck));
        Assert.Equal([1, 2], sizes);
    }

    [Fact]
    public void TheSolutionSatisfiesRandomEquations() => ForDice(200, dice =>
    {
        var system = RandomChain(dice, dice.Between(1, 15));
        AssertSolves(system, system.Solve(Elimination<Rational>.Solve, NoCheck));
    });

    private static Rational[] Refuse(LinearSystem<Rational> knot, Action check) =>
        throw new InvalidOperationException("There is no cycle to solve.");
}
