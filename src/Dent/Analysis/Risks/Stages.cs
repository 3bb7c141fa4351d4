using Dent.Control;
using Dent.Semantics;
using Dent.Systems;

namespace Dent.Analysis.Risks;

/// <summary>A system that is explored far enough to be solved for some slots.</summary>
/// <param name="System">The system.</param>
/// <param name="Slots">How many, or null for all time.</param>
/// <param name="IsFinal">Whether those are all that the question asks about.</param>
internal sealed record Stage(LabelledSystem System, int? Slots, bool IsFinal);

/// <summary>
/// Explores a system, and leads up to a question through shorter ones. When time or memory runs out there is none left
/// to solve with, so what is to be shown then must be solved beforehand.
/// </summary>
/// <param name="space">What is explored.</param>
/// <param name="horizon">The last slot of the question, or null for all time.</param>
/// <param name="hasEarlyStages">
/// Whether to start small, with each stage four times the last, which adds about a third. Otherwise a system of under a
/// million states has only its final stage.
/// </param>
internal sealed class Stages(RiskSpace space, int? horizon, bool hasEarlyStages)
{
    private const int Growth = 4;
    private const long FirstStates = 2048;
    private const int FirstSlots = 4;

    // Without a time limit there is one early stage only, in case memory runs out.
    private const long StatesOfOnlyStage = 1_000_000;

    // On the way to all time, which may be much quicker to solve than many slots are.
    private const int SlotsBeforeAllTime = 64;
    private const int MostSlotsInPlaceOfAllTime = 10_000;
    private const long MostWorkInPlaceOfAllTime = 2_000_000_000;

    private int slotsDone;

    /// <summary>Ends with the final stage. An entry is null where a turn's exploring completed no slot.</summary>
    /// <exception cref="OutOfBudgetException">The budget ran out, after the last stage that it allowed.</exception>
    public IEnumerable<Stage?> InOrder()
    {
        var states = hasEarlyStages ? FirstStates : StatesOfOnlyStage;
        var slots = hasEarlyStages ? FirstSlots : SlotsBeforeAllTime;
        var known = space.Exploration.UpTo(states);
        while (known is { Stop: null, WholeSlots: { } whole })
        {
            yield return Early(known, Math.Min(whole, slots));
            (states, slots) = hasEarlyStages ? (states * Growth, Longer(slots)) : (long.MaxValue, slots);
            known = space.Exploration.UpTo(states);
        }

        if (known.Stop is { } stop)
        {
            yield return stop.Cause == StopCause.States ? Early(known, known.WholeSlots!.Value) : null;
            throw new OutOfBudgetException(stop);
        }

        var system = space.Label(known.System);
        var mostSlots = horizon / Growth ?? SlotsBeforeAllTime;
        slots = Math.Max(FirstSlots, Longer(slotsDone));
        while (hasEarlyStages && slots <= mostSlots)
        {
            yield return new Stage(system, slots, IsFinal: false);
            slots *= Growth;
        }

        yield return new Stage(system, horizon, IsFinal: true);
    }

    private static int Longer(int slots) => (int)Math.Min(int.MaxValue, (long)slots * Growth);

    private Stage? Early(StateSpace known, int slots)
    {
        if (horizon is null)
        {
            var affordable = MostWorkInPlaceOfAllTime / Math.Max(1, known.System.CountMoves());
            slots = (int)Math.Min(slots, Math.Clamp(affordable, SlotsBeforeAllTime, MostSlotsInPlaceOfAllTime));
        }

        if (slots <= slotsDone)
        {
            return null;
        }

        slotsDone = slots;
        return new Stage(space.Label(known.System), slots, IsFinal: false);
    }
}
