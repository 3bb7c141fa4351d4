using Dent.Control;
using Dent.Metric;
using Dent.Metric.Games;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;

namespace Dent.Tests.Metric;

/// <summary>What the tests of the metric share.</summary>
internal static class MetricChecks
{
    /// <summary>Uses every fast path, however small the system.</summary>
    public static Tuning Hasty => new()
    {
        FirstEffort = 2,
        FirstEdgesPerMove = 0,
        DeepSlot = 1,
        WideSlot = 1,
        LeastSaving = 0,
        SmallGame = 0,
    };

    /// <summary>Runs a check on many seeds. A failure names the seed and prints the input.</summary>
    public static void ForSeeds<T>(int count, Func<int, T> generate, Func<T, string> describe, Action<T> check)
    {
        // Set DENT_TEST_SCALE to try that many times more seeds.
        var scale = int.TryParse(Environment.GetEnvironmentVariable("DENT_TEST_SCALE"), out var factor) ? factor : 1;
        for (var seed = 0; seed < count * scale; seed++)
        {
            var input = generate(seed);
            try
            {
                check(input);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed} fails:\n{describe(input)}", failure);
            }
        }
    }

    public static void ForSystems(int count, Func<int, TransitionSystem> generate, Action<TransitionSystem> check) =>
        ForSeeds(count, generate, RandomSystems.Describe, check);

    public static Measurement Measure(this TransitionSystem system, Goal? goal = null, Tuning? tuning = null) =>
        Distance.Between(system, goal ?? new(), tuning ?? Tuning.Default, new Budget());

    public static Measurement Measure(this TransitionSystem system, Tuning tuning) => system.Measure(new Goal(), tuning);

    /// <summary>The whole game between the two initials.</summary>
    public static Game WholeGame(this TransitionSystem system, Tuning? tuning = null)
    {
        var moves = Classes.Of(system, new Budget()).Moves;
        var root = (moves.System.Initials[0], moves.System.Initials[1]);
        return new GameBuilder(moves, [root], Handicap.None, tuning ?? Tuning.Default, new Budget()).Build();
    }

    public static void AssertSameAnswer(Measurement expected, Measurement actual)
    {
        Assert.Equal((expected.Value, expected.Window, null), (actual.Value, actual.Window, actual.StoppedBy));

        // At 0 the length of the curve depends on whether the quotient alone shows that.
        Assert.Equal(expected.Curve.Take(expected.Window is null ? 1 : int.MaxValue), actual.Curve.Take(actual.Window is null ? 1 : int.MaxValue));
    }

    public static void AssertHolds(Interval bounds, Rational exact) =>
        Assert.True(bounds.Lower <= exact && exact <= bounds.Upper, $"{exact} is not in {bounds}.");

    public static Rational[] ExactCurve(this Measurement measurement) => [.. measurement.Curve.Select(Exactly)];

    public static Rational Exactly(this Interval interval) => interval.Exact ?? throw new InvalidOperationException($"{interval} is not exact.");

    public static Rational[,] Table(this TransitionSystem system, int? horizon = null)
    {
        var distance = AllPairs.Of(system, new Goal(horizon), Tuning.Default, new Budget());
        var table = new Rational[system.StateCount, system.StateCount];
        foreach (var (left, right) in system.Pairs())
        {
            table[left, right] = distance(left, right).Exactly();
        }

        return table;
    }

    public static IEnumerable<(int Left, int Right)> Pairs(this TransitionSystem system) =>
        Enumerable.Range(0, system.StateCount).SelectMany(left => Enumerable.Range(0, system.StateCount).Select(right => (left, right)));

    /// <summary>Holds the limit and the window against a long curve.</summary>
    public static void AssertWindowFitsCurve(Measurement result, Rational[] curve)
    {
        var limit = result.Value.Exactly();
        Assert.Equal(curve.Order(), curve);
        Assert.True(curve[^1] <= limit);
        Assert.Equal(curve.Take(result.Curve.Count), result.ExactCurve().Take(curve.Length));
        if (result.Window is not { } window)
        {
            Assert.Equal(0, limit);
            return;
        }

        Assert.Equal(Array.FindIndex(curve, point => point > 0) + 1, window.From);
        Assert.Equal(window.To ?? 0, Array.IndexOf(curve, limit) + 1);
        Assert.False(window.IsEndless && window.To is not null);
    }
}
