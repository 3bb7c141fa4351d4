using Dent.Numerics;
using Dent.Tests.Generators;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Numerics;

/// <summary>What the tests of the linear solvers share.</summary>
internal static class Chains
{
    public static Action NoCheck { get; } = () => { };

    public static Rational OneHalf { get; } = new(1, 2);

    public static Rational Total(this IEnumerable<Rational> terms) =>
        terms.Aggregate(Rational.Zero, (sum, term) => sum + term);

    /// <summary>Runs a check with dice of each seed. A failure names the seed.</summary>
    public static void ForDice(int count, Action<Dice> check) =>
        ForSeeds(count, seed => new Dice(seed), _ => "", check);

    /// <summary>A fair walk between ruin and a prize. Unknown i wins with the chance (i + 1) / (size + 1).</summary>
    public static LinearSystem<T> Walk<T>(int size)
        where T : struct, IScalar<T>
    {
        var system = new LinearSystem<T>();
        for (var i = 0; i < size; i++)
        {
            foreach (var next in new[] { i - 1, i + 1 }.Where(next => next >= 0 && next < size))
            {
                system.Add(next, T.From(OneHalf));
            }

            system.EndEquation(T.From(i == size - 1 ? OneHalf : 0));
        }

        return system;
    }

    public static Rational[] WalkSolution(int size) =>
        [.. Enumerable.Range(1, size).Select(place => new Rational(place, size + 1))];

    /// <summary>Each equation leaks, and may name an unknown twice, itself, or none.</summary>
    public static LinearSystem<Rational> RandomChain(Dice dice, int size)
    {
        var system = new LinearSystem<Rational>();
        for (var i = 0; i < size; i++)
        {
            var probabilities = dice.Probabilities(dice.Between(1, 4));
            foreach (var probability in probabilities[1..])
            {
                system.Add(dice.Between(0, size - 1), probability);
            }

            system.EndEquation(probabilities[0] * new Rational(dice.Between(-7, 7), 7));
        }

        return system;
    }

    /// <summary>A chain that is left has one solution, so this shows that the values are it.</summary>
    public static void AssertSolves(LinearSystem<Rational> system, Rational[] values)
    {
        Assert.Equal(system.Count, values.Length);
        for (var i = 0; i < system.Count; i++)
        {
            var terms = system[i].ToArray().Select(term => term.Weight * values[term.Index]);
            Assert.Equal(system.Constants[i] + terms.Total(), values[i]);
        }
    }

    public static void AssertWithin(Rational tolerance, Rational expected, Rational actual) =>
        Assert.InRange(actual, expected - tolerance, expected + tolerance, Comparer<Rational>.Default);

    public static Rational TwoTo(int power) => ((Rational)2).Pow(power);
}
