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
    /// <param name="system">Its system, as far as it was explored.</param>
    /// <param name="tuning">When to take the fast paths.</param>
    /// <param name="budget">What may be spent.</param>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static PlayedGame Of(Distance distance, Measurement result, TransitionSystem system, Tuning tuning, Budget budget)
    {
        var horizon = distance.Bounds.Goal.Horizon;
        if (horizon is null && distance.Schedule.Whole is { Games.Lower: { } lower } arena && lower.Bounds(null, Accuracy.Exact) == result.Value)
        {
            return new(new Strategies(lower, result.Curve.Count, budget), (state, _) => arena.Classes.ClassOf[state]);
        }

        // The value was found in some slot, and strategies are for all time. So the game is played on a system that
        // ends there.
        var slots = horizon ?? result.Curve.Count;
        var unrolled = Unrolling.TryOf(system, slots, long.MaxValue, budget)!;
        var ending = new Arena(unrolled.System, new Goal(), lastSlot: null, tuning, budget) { Allowance = long.MaxValue };
        var bounds = new ProvenBounds(new Goal(), quietSlots: 0);
        while (!bounds.Settle(null))
        {
            ending.TryTighten(Gap.AllTime, bounds);
        }

        return new(new Strategies(ending.Games.Lower!, slots, budget), (state, slot) => ending.Classes.ClassOf[unrolled.CopyOf(state, slot)]);
    }
}
