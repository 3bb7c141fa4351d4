using Dent.Control;
using Dent.Metric.Bounding;
using Dent.Metric.Solving;
using Dent.Systems;

namespace Dent.Metric.Duels;

/// <summary>
/// Best strategies that attain a measured distance, and how the classes that they speak of relate to the system.
/// </summary>
/// <param name="Strategies">The strategies.</param>
/// <param name="ClassOf">The class of a state of the system in a slot.</param>
internal sealed record PlayedGame(Strategies Strategies, Func<int, int, int> ClassOf)
{
    /// <param name="distance">A measurement that has finished, exactly and above 0.</param>
    /// <param name="result">What it found.</param>
    /// <param name="known">Its system, as far as it was explored.</param>
    /// <param name="tuning">When to take the fast paths.</param>
    /// <param name="budget">What may be spent.</param>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static PlayedGame Of(Distance distance, Measurement result, KnownPart known, Tuning tuning, Budget budget)
    {
        var horizon = distance.Bounds.Goal.Horizon;
        if (horizon is null && distance.Schedule.Whole is { } whole)
        {
            var lower = whole.Games.Lower;
            var hasValue = lower?.Bounds(null, Accuracy.Exact) == result.Value;
            if (hasValue || result.Curve[^1] != result.Value)
            {
                var strategies = new Strategies(hasValue ? lower! : Solve(whole), result.Curve.Count, budget);
                return new(strategies, (state, _) => whole.Classes.ClassOf[state]);
            }
        }

        // The value was found in some slot, and strategies are for all time. So the game is played on a system that
        // ends there. It must end within the explored slots, since a state beyond them would seem to be stuck.
        var slots = Math.Min(horizon ?? result.Curve.Count, known.WholeSlots ?? int.MaxValue);
        var unrolled = Unrolling.TryOf(known.System, slots, long.MaxValue, budget)!;
        var arena = new Arena(unrolled.System, new Goal(), lastSlot: null, tuning, budget);
        int ClassOf(int state, int slot) => arena.Classes.ClassOf[unrolled.CopyOf(state, slot)];
        return new(new Strategies(Solve(arena), slots, budget), ClassOf);
    }

    /// <summary>The arena's game from below, widened until it has the distance over all time.</summary>
    private static GameSolver Solve(Arena arena)
    {
        arena.Allowance = long.MaxValue;
        var bounds = new ProvenBounds(new Goal(), quietSlots: 0);
        while (!bounds.IsSettled(null))
        {
            arena.TryTighten(Gap.AllTime, bounds);
        }

        return arena.Games.Lower!;
    }
}
