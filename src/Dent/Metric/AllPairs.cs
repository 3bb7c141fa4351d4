using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric;

/// <summary>
/// The distance between every two states. Nearly all pairs are needed, so the whole game is played at once.
/// </summary>
internal static class AllPairs
{
    /// <summary>The distances at the goal's horizon, or over all time.</summary>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static Func<int, int, Interval> Of(TransitionSystem system, Goal goal, Tuning tuning, Budget budget)
    {
        var (moves, classOf) = Classes.Of(system, budget);
        var game = BuildGame(moves, tuning, budget);
        var started = Stopwatch.GetTimestamp();
        var table = Solve(game, goal, budget);
        budget.Journal.Record("metric", started, ("pairs", table.Length));
        return (left, right) => Between(classOf[left], classOf[right]);

        Interval Between(int left, int right) => left == right ? default : table[RootOf(left, right)];
    }

    private static Game BuildGame(WeakMoves moves, Tuning tuning, Budget budget)
    {
        var classes = moves.System.StateCount;
        if (RootOf(0, classes) > budget.MaxStates)
        {
            var reason = $"{classes} distinct states have more pairs than the limit of {budget.MaxStates}";
            throw new OutOfBudgetException(StopCause.States, reason);
        }

        var roots = Enumerable.Range(0, classes).SelectMany(PairsBelow);
        return new GameBuilder(moves, roots, Handicap.None, tuning, budget).Build();

        static IEnumerable<(int, int)> PairsBelow(int high) => Enumerable.Range(0, high).Select(low => (low, high));
    }

    private static Interval[] Solve(Game game, Goal goal, Budget budget)
    {
        var zeros = goal.Horizon is null ? Limit.Zeros(game, _ => false, budget) : [];
        if (!goal.IsExact)
        {
            var (lows, highs) = (Roots(Rounding.Down), Roots(Rounding.Up));
            Interval[] rounded = [.. lows.Zip(highs, (low, high) => new Interval(low, high))];
            if (Array.TrueForAll(rounded, goal.IsMetBy))
            {
                return rounded;
            }
        }

        return [.. Roots(Rounding.None).Select(value => new Interval(value))];

        IEnumerable<Rational> Roots(Rounding rounding)
        {
            var values = goal.Horizon is { } last
                ? new SlotSolver(game, rounding, budget).ValuesAt(last)
                : Limit.Solve(game, zeros, rounding, budget).Values;
            return game.Roots.Select(root => values[root]);
        }
    }

    /// <summary>The position of two different classes in the triangle of all pairs.</summary>
    private static long RootOf(long left, long right)
    {
        var (low, high) = (Math.Min(left, right), Math.Max(left, right));
        return (high * (high - 1) / 2) + low;
    }
}
