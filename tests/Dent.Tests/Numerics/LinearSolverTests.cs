using Dent.Numerics;
using Dent.Tests.Generators;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Numerics;

/// <summary>Calls each solver of linear systems without its fallback, and holds it against plain elimination.</summary>
public class LinearSolverTests
{
    private static readonly Action NoCheck = () => { };

    [Fact]
    public void EliminationSatisfiesTheEquations() => ForChains(60, smallest: 2, system =>
    {
        var solution = Elimination<Rational>.Solve(system, NoCheck);
        for (var i = 0; i < system.Count; i++)
        {
            var terms = system[i].ToArray().Select(term => term.Weight * solution[term.Index]);
            Assert.Equal(solution[i], terms.Aggregate(system.Constants[i], (sum, term) => sum + term));
        }
    });

    [Fact]
    public void LiftingFindsTheSameFractions() => ForChains(60, smallest: 2, system =>
    {
        Assert.True(PadicLifting.TrySolve(system, NoCheck, out var solution));
        Assert.Equal(Elimination<Rational>.Solve(system, NoCheck), solution);
    });

    [Fact]
    public void LiftingGivesWayWhereItsPrimeDividesADenominator()
    {
        var system = new LinearSystem<Rational>();
        for (var i = 0; i < 10; i++)
        {
            system.Add((i + 1) % 10, new Rational(1, Residue.Modulus));
            system.EndEquation(i);
        }

        Assert.False(PadicLifting.TrySolve(system, NoCheck, out _));
        Assert.Equal(Elimination<Rational>.Solve(system, NoCheck), PadicLifting.Solve(system, NoCheck));
    }

    [Fact]
    public void TheKrylovSolverConvergesByItself() => ForChains(20, smallest: 41, system =>
    {
        Assert.True(KrylovSolver.TryIterate(Convert<Approximate>(system), NoCheck, out var solution));
        AssertNear(PadicLifting.Solve(system, NoCheck), solution, 1e-12);
    });

    [Fact]
    public void AChainThatIsNeverLeftHasNoSolution()
    {
        var system = new LinearSystem<Approximate>();
        system.Add(0, Approximate.One);
        system.EndEquation(Approximate.One);
        Assert.True(double.IsNaN(KrylovSolver.Solve(system, NoCheck)[0].Value));
    }

    [Fact]
    public void DoubleDoublesKeepNearlyThirtyDigits() => ForChains(40, smallest: 2, system => AssertNear(
        Elimination<Rational>.Solve(system, NoCheck),
        Elimination<DoubleDouble>.Solve(Convert<DoubleDouble>(system), NoCheck),
        1e-28));

    private static void ForChains(int count, int smallest, Action<LinearSystem<Rational>> check) =>
        ForSeeds(count, seed => Chain(seed, smallest + (seed % 30)), system => $"{system.Count} unknowns", check);

    /// <summary>A ring with random shortcuts, which is left at its first unknown and at some others.</summary>
    private static LinearSystem<Rational> Chain(int seed, int size)
    {
        var dice = new Dice(seed);
        var system = new LinearSystem<Rational>();
        for (var i = 0; i < size; i++)
        {
            var leaks = i == 0 || dice.Percent(30);
            var probabilities = dice.Probabilities(leaks ? 4 : 3);
            system.Add((i + 1) % size, probabilities[0]);
            system.Add(dice.Between(0, size - 1), probabilities[1]);
            system.Add(dice.Between(0, size - 1), probabilities[2]);
            system.EndEquation(leaks ? probabilities[3] * new Rational(dice.Between(0, 7), 7) : 0);
        }

        return system;
    }

    private static LinearSystem<T> Convert<T>(LinearSystem<Rational> system)
        where T : struct, IScalar<T>
    {
        var converted = new LinearSystem<T>();
        for (var i = 0; i < system.Count; i++)
        {
            foreach (var (unknown, weight) in system[i])
            {
                converted.Add(unknown, T.From(weight));
            }

            converted.EndEquation(T.From(system.Constants[i]));
        }

        return converted;
    }

    private static void AssertNear<T>(Rational[] expected, T[] actual, double tolerance)
        where T : struct, IScalar<T> =>
        Assert.All(expected.Zip(actual), pair =>
            Assert.InRange((pair.First - T.ToRational(pair.Second)).Abs().ToDouble(), 0, tolerance));
}
