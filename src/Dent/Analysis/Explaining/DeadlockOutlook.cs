using System.Collections;
using Dent.Control;
using Dent.Risk;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

internal enum DeadlockRisk
{
    /// <summary>Under a horizon, the states that would tell were not explored.</summary>
    Unknown,

    Impossible,

    Possible,

    /// <summary>With probability 1, whatever the inputs and the choices.</summary>
    Certain,
}

/// <summary>Whether a run goes on to a state without moves, and the first slot in which it can be there.</summary>
internal sealed record DeadlockOutlook(DeadlockRisk Risk, int? EarliestSlot = null)
{
    // The chances are worked out for so many slots from the earliest, unless that lies too far ahead.
    private const int SlotsOfChances = 12;
    private const int MostSlotsAhead = 1000;

    /// <summary>
    /// For the earliest slot and some after it, the chance of being deadlocked by then. It may be empty.
    /// </summary>
    public IReadOnlyList<ValueRange> Chances { get; init; } = [];

    /// <param name="system">The whole system.</param>
    /// <param name="starts">Where the run may be, as a choice among distributions.</param>
    /// <param name="slot">The slot that it is in then.</param>
    /// <param name="budget">What may be spent.</param>
    public static DeadlockOutlook From(
        TransitionSystem system, IReadOnlyList<Outcome[]> starts, int slot, Budget budget)
    {
        var ahead = Ahead(system, starts, budget);
        if (FewestTicksToDeadlock(ahead.System, ahead.Hazards[0].Holds) is not { } ticks)
        {
            return new(DeadlockRisk.Impossible);
        }

        var risk = CanBeAvoided(ahead, budget) ? DeadlockRisk.Possible : DeadlockRisk.Certain;
        var outlook = new DeadlockOutlook(risk, slot + ticks);
        if (ticks > MostSlotsAhead)
        {
            return outlook;
        }

        var question = new RiskQuestion(ticks + SlotsOfChances) { WantsCurves = true };
        var deadlock = new RiskSolver(ahead, question, budget).SolveAll().Hazards[0];
        return outlook with { Chances = [.. deadlock.Curve.Skip(ticks)] };
    }

    /// <summary>
    /// What can follow, in the shape that a risk needs. State 0 chooses the start. Each state of the system then has
    /// two: one for its steps within the slot, and one for its ticks.
    /// </summary>
    private static LabelledSystem Ahead(TransitionSystem system, IReadOnlyList<Outcome[]> starts, Budget budget)
    {
        var (writer, states) = (new SystemWriter(), new Interner<int>());
        var tick = writer.Label(Labels.TickName);
        int Renumbered(int state) => 1 + (2 * states.Intern(state));
        foreach (var start in starts)
        {
            var outcomes = start.Select(outcome => outcome with { State = Renumbered(outcome.State) });
            writer.Add(Labels.Tau, writer.Distributions.Intern([.. outcomes]));
        }

        writer.EndState(0);
        List<int> deadEnds = [];
        for (var next = 0; next < states.Count; next++)
        {
            budget.Check();
            var moves = system.Moves(states[next]).ToArray().ToLookup(move => system.IsTimed(move.Label));
            var ending = 2 + (2 * next);
            void AddAll(int label, IEnumerable<Move> some)
            {
                foreach (var move in some)
                {
                    writer.Add(label, writer.Distributions.Map(system.Target(move), Renumbered));
                }
            }

            AddAll(Labels.Tau, moves[false]);
            if (moves.Contains(true) || moves.Count == 0)
            {
                writer.Add(Labels.Tau, ending);
            }

            writer.EndState(ending - 1);
            AddAll(tick, moves[true]);
            if (moves.Count == 0)
            {
                writer.Add(tick, ending);
                deadEnds.Add(ending);
            }

            writer.EndState(ending);
        }

        var isDead = new BitArray(1 + (2 * states.Count));
        deadEnds.ForEach(state => isDead[state] = true);
        return new LabelledSystem(writer.Build(isDead.Count, 0), [new StateLabel("deadlock", isDead)], [], []);
    }

    /// <summary>
    /// What is left after striking out the states that cannot avoid risking a struck one can go on for ever.
    /// </summary>
    private static bool CanBeAvoided(LabelledSystem ahead, Budget budget)
    {
        var (system, struck) = (ahead.System, new BitArray(ahead.Hazards[0].Holds));
        var predecessors = system.Graph(_ => true).Reverse();
        bool IsRisky(Move move) => system.Target(move).ToArray().Any(outcome => struck[outcome.State]);
        Queue<int> queue = new(Enumerable.Range(0, system.StateCount));
        while (queue.TryDequeue(out var state))
        {
            budget.Check();
            if (!struck[state] && system.Moves(state).ToArray().All(IsRisky))
            {
                struck[state] = true;
                Array.ForEach(predecessors[state].ToArray(), queue.Enqueue);
            }
        }

        return !struck.HasAllSet();
    }

    private static int? FewestTicksToDeadlock(TransitionSystem system, BitArray isDead)
    {
        HashSet<int> settled = [];
        PriorityQueue<int, int> queue = new([(system.Initials[0], 0)]);
        while (queue.TryDequeue(out var state, out var ticks))
        {
            if (isDead[state])
            {
                return ticks;
            }

            foreach (var move in settled.Add(state) ? system.Moves(state) : [])
            {
                foreach (var (successor, _) in system.Target(move))
                {
                    queue.Enqueue(successor, system.IsTimed(move.Label) ? ticks + 1 : ticks);
                }
            }
        }

        return null;
    }
}
