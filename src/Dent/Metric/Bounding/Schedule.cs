using Dent.Control;
using Dent.Systems;

namespace Dent.Metric.Bounding;

/// <summary>
/// Decides which prover works next. Nobody knows beforehand whether the first slots settle the question or the whole
/// game is needed, so both get an allowance, which grows fourfold each round. The work that turns out to be needless is
/// then a fixed share of the rest. Allowances count states and edges, not seconds, so results do not depend on the
/// machine.
/// </summary>
internal sealed class Schedule
{
    private const int Growth = 4;

    // For each state of a round's effort, the whole game may have this many edges.
    private const int EdgesForWholeGame = 16;

    // Exploring a state costs about as much as this many edges.
    private const int EdgesForLook = 8;

    // And about as much as finding the chance of an event after this many moves.
    private const int MovesForEvents = 100;

    // Once the whole game is under way, looks are a side bet that gets this share of the effort.
    private const int ShareBesideWholeGame = 8;

    private const int LargeSystem = 2_000;
    private const int EffortBeforeWholeGame = 8_000;

    // After the limit on states, the slots that are whole are still judged, as far as that takes a few seconds.
    private const int EffortAfterStop = 400_000;
    private const int MostSlotsInLook = 1_000;

    private readonly ISystemSource source;
    private readonly ProvenBounds bounds;
    private readonly Tuning tuning;
    private readonly Budget budget;
    private readonly IEnumerator<IProver> provers;
    private Arena? look;

    public Schedule(ISystemSource source, ProvenBounds bounds, Tuning tuning, Budget budget)
    {
        this.source = source;
        this.bounds = bounds;
        this.tuning = tuning;
        this.budget = budget;
        provers = Provers().GetEnumerator();
    }

    /// <summary>The arena that can answer the whole question, once the system has been explored that far.</summary>
    public Arena? Whole { get; private set; }

    /// <summary>Explores more states if need be, and gives the next prover. There always is one.</summary>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public IProver Next()
    {
        provers.MoveNext();
        return provers.Current;
    }

    private IEnumerable<IProver> Provers()
    {
        long effort = tuning.FirstEffort;
        var known = source.Explore(effort);

        // While the system is known only in part, its first slots are judged.
        while (known.WholeSlots is { } wholeSlots)
        {
            foreach (var prover in FirstSlots(known.System, wholeSlots, known.Stop is null ? effort : EffortAfterStop))
            {
                yield return prover;
            }

            if (known.Stop is { } stop)
            {
                throw new OutOfBudgetException(stop);
            }

            effort *= Growth;
            known = source.Explore(effort);
        }

        Whole = new Arena(CutToHorizon(known.System), bounds.Goal, lastSlot: null, tuning, budget);
        var classes = Whole.Classes.Moves.System;
        var lastSlot = bounds.Goal.Horizon ?? int.MaxValue;
        if (classes.StateCount >= LargeSystem)
        {
            // Its game may take long to prove even one slot, and a stop should find something proven.
            foreach (var prover in FirstSlots(classes, lastSlot, EffortBeforeWholeGame))
            {
                yield return prover;
            }
        }

        effort = Math.Max(effort, classes.CountMoves() * tuning.FirstEdgesPerMove / EdgesForWholeGame);
        for (; ; effort *= Growth)
        {
            Whole.Allowance = effort * EdgesForWholeGame;
            yield return Whole;
            foreach (var prover in FirstSlots(classes, lastSlot, effort / ShareBesideWholeGame))
            {
                yield return prover;
            }
        }
    }

    /// <summary>
    /// Looks at ever more of the first slots alone, until a look is too much for the effort, and then at events.
    /// </summary>
    private IEnumerable<IProver> FirstSlots(TransitionSystem system, int wholeSlots, long effort)
    {
        // Even with no slot to look at, the loop must get to see whether it has its answer.
        yield return new Idle();
        var lastSlot = Math.Min(wholeSlots, bounds.QuietSlots + MostSlotsInLook);
        while (bounds.FirstOpenSlot(lastSlot) is { } open)
        {
            // A look that ran out of its allowance goes on where it was.
            if (look is null || look.LastSlot < open)
            {
                var slots = Math.Min(lastSlot, open + ((open - bounds.QuietSlots) / 2));
                if (Unrolling.TryOf(system, slots, mostStates: 2 * effort, budget) is not { } unrolled)
                {
                    break;
                }

                look = new Arena(unrolled.System, bounds.Goal, slots, tuning, budget);
            }

            look.Allowance = effort * EdgesForLook;
            yield return look;
            if (bounds.FirstOpenSlot(look.LastSlot.GetValueOrDefault()) is not null)
            {
                break;
            }
        }

        if (tuning.UsesEvents && bounds.FirstOpenSlot(lastSlot) is not null)
        {
            yield return new EventChances(system, lastSlot, effort * MovesForEvents, budget);
        }
    }

    private TransitionSystem CutToHorizon(TransitionSystem system)
    {
        if (bounds.Goal.Horizon is not { } horizon)
        {
            return system;
        }

        var unrolled = Unrolling.TryOf(system, horizon, (long)system.StateCount * tuning.MostUnrolling, budget);
        return unrolled?.System ?? system.Reachable(horizon, budget).System;
    }

    private sealed class Idle : IProver
    {
        public bool TryTighten(Gap gap, ProvenBounds bounds) => false;
    }
}
