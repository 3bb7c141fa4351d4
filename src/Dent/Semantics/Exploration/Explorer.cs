using System.Runtime.InteropServices;
using Dent.Control;
using Dent.Semantics.Processes;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Semantics.Exploration;

/// <summary>
/// Builds a network's transition system slot by slot, so that if it stops early the first slots are whole. Threads
/// work out the moves of a batch of states and look their targets up; one thread then numbers the new states, in order.
/// </summary>
internal sealed class Explorer
{
    private const int ChunkSize = 256;
    private const int ChunksInBatch = 16;

    // A batch holds all its targets at once, which a larger fan-out would make too many.
    private const int LargestBatchedFanOut = 2048;

    // A guess at how many new states one move finds. A wrong one only makes a pause come a little late.
    private const int TargetsPerTick = 4;

    private readonly Stepper stepper;
    private readonly ModelTables tables;
    private readonly SystemWriter writer;
    private readonly Chunk[] chunks;
    private readonly List<int> initials = [];
    private readonly List<Move> moves = [];

    // Whether a state is expanded already, or will be in this slot.
    private readonly List<bool> due = [];
    private List<int> thisSlot = [];
    private List<int> nextSlot = [];
    private int expandedInSlot;
    private int maxStates;

    // Whether the last batch found nearly all that it needed in the caches, so that threads can share the next.
    private bool isWarm;

    public Explorer(Stepper stepper)
    {
        this.stepper = stepper;
        tables = stepper.Layout.Network.Tables;
        writer = new SystemWriter(tables.Probabilities);
        States = new StateTable(stepper.Layout.Width);
        chunks = [.. Enumerable.Range(0, ChunksInBatch).Select(_ => new Chunk(stepper))];
    }

    public StateTable States { get; }

    /// <summary>How many of the first slots are explored whole.</summary>
    public int WholeSlots { get; private set; }

    /// <summary>How many batches of states were shared among threads.</summary>
    public int ParallelBatches { get; private set; }

    /// <summary>What the attack does in the states that are expanded, leaving out all beyond the horizon.</summary>
    public Involvement Involvement { get; private set; }

    public bool IsFinished(int? horizon) => initials.Count > 0 && (thisSlot.Count == 0 || WholeSlots == horizon);

    /// <summary>
    /// Explores the first <paramref name="horizon"/> slots, or all. It pauses once about
    /// <paramref name="pauseAt"/> states are known, and a later call goes on from there.
    /// </summary>
    /// <exception cref="OutOfBudgetException">There are too many states, or the budget ran out.</exception>
    /// <exception cref="Binding.EvaluationException">The model has a fault.</exception>
    public void Run(int? horizon, int mostStates, long pauseAt = long.MaxValue)
    {
        maxStates = mostStates;
        try
        {
            Explore(horizon, pauseAt);
        }
        catch (OutOfBudgetException exhausted) when (exhausted.Stop.Cause == StopCause.Memory)
        {
            throw LimitReached(StopCause.Memory, exhausted.Message);
        }
    }

    /// <summary>What has been explored. States that were met but not expanded have no moves.</summary>
    public TransitionSystem Build()
    {
        foreach (var meaning in stepper.Labels.Meanings)
        {
            writer.Label(meaning.Name);
        }

        return writer.Build(States.Count, initials);
    }

    private void Explore(int? horizon, long pauseAt)
    {
        foreach (var state in stepper.Layout.Network.Starts.Skip(initials.Count).Select(stepper.Layout.Initial))
        {
            Involvement |= stepper.Reducer.Reduce(state);
            initials.Add(Reach(state, -1, byTick: false));
        }

        while (!IsFinished(horizon) && States.Count < pauseAt)
        {
            tables.Budget.Report("Exploring", States.Count, "states");
            stepper.IsAtHorizon = WholeSlots + 1 == horizon;
            ExpandBatch(room: pauseAt - States.Count);
            if (expandedInSlot == thisSlot.Count)
            {
                BeginNextSlot();
            }
        }
    }

    /// <summary>Batches shrink near a pause. Neither they nor the pause depend on the threads.</summary>
    private void ExpandBatch(long room)
    {
        var fitting = Math.Clamp(room / stepper.Time.FanOut / TargetsPerTick, 1, ChunkSize * ChunksInBatch);
        var count = Math.Min(thisSlot.Count - expandedInSlot, (int)fitting);
        var hasSuitableSize = count >= 4 * ChunkSize && stepper.Time.FanOut <= LargestBatchedFanOut;
        var isWorthSharing = tables.Budget.Workers.Count > 1 && hasSuitableSize;
        var writes = tables.Gate.Writes;
        Expand(expandedInSlot, count, inParallel: isWarm && isWorthSharing);
        isWarm = tables.Gate.Writes - writes <= count / ChunkSize;
        expandedInSlot += count;
    }

    private void BeginNextSlot()
    {
        WholeSlots++;
        expandedInSlot = 0;
        thisSlot.Clear();
        (thisSlot, nextSlot) = (nextSlot, thisSlot);
        thisSlot.RemoveAll(state => due[state]);
        thisSlot.ForEach(state => due[state] = true);
    }

    private void Expand(int first, int count, bool inParallel)
    {
        var chunkCount = (count + ChunkSize - 1) / ChunkSize;
        if (inParallel)
        {
            ParallelBatches++;
            tables.Gate.IsShut = true;
            try
            {
                tables.Budget.Workers.ForEach(chunkCount, 1, (_, i) =>
                {
                    var rest = CollectionsMarshal.AsSpan(thisSlot).Slice(first, count)[(i * ChunkSize)..];
                    chunks[i].TryFill(rest[..Math.Min(ChunkSize, rest.Length)], States);
                });
            }
            finally
            {
                tables.Gate.IsShut = false;
            }
        }

        for (var i = 0; i < count; i++)
        {
            var (chunk, place, state) = (chunks[i / ChunkSize], i % ChunkSize, thisSlot[first + i]);
            if (!inParallel || !chunk.IsFilled)
            {
                (chunk, place) = (chunks[0], 0);
                chunk.Fill([state], States);
            }

            Commit(state, chunk, place);
        }
    }

    private void Commit(int state, Chunk chunk, int place)
    {
        var steps = chunk.Steps;
        Involvement |= steps.Involvement | (stepper.IsAtHorizon ? Involvement.None : steps.InvolvementAfterTick);
        moves.Clear();
        for (var (step, endStep) = chunk.StepsOf(place); step < endStep; step++)
        {
            for (var (outcome, end) = steps.Outcomes(step); outcome < end; outcome++)
            {
                var reached = Reach(steps.State(outcome), chunk.Known(outcome), steps[step].Kind == StepKind.Tick);
                writer.Distributions.Add(reached, steps.ProbabilityId(outcome));
            }

            moves.Add(new Move(steps[step].Label, writer.Distributions.Finish()));
        }

        foreach (var (label, target) in moves.SortDistinct())
        {
            writer.Add(label, target);
        }

        writer.EndState(state);
    }

    private int Reach(ReadOnlySpan<int> state, int known, bool byTick)
    {
        var id = known >= 0 ? known : States.Find(state);
        if (id < 0)
        {
            if (States.Count == maxStates)
            {
                var noun = maxStates == 1 ? "state" : "states";
                throw LimitReached(StopCause.States, $"the limit of {maxStates} {noun} was reached");
            }

            id = States.Add(state);
            due.Add(false);
            if (byTick)
            {
                nextSlot.Add(id);
            }
        }

        if (!byTick && !due[id])
        {
            due[id] = true;
            thisSlot.Add(id);
        }

        return id;
    }

    private OutOfBudgetException LimitReached(StopCause cause, string reason) =>
        new(cause, $"{reason} in slot {WholeSlots + 1}{WhatGrows()}");

    private string WhatGrows()
    {
        var layout = stepper.Layout;
        var widest = layout.World.Quantities.Select(port => tables.Ports[port]).MaxBy(port => port.ValueCount);
        var physics = widest is null ? ""
            : $" and {layout.World.Quantities.Length} physical values"
                + $", of which {widest.Name} has the most ({widest.ValueCount})";
        var counter = Growth.Describe(tables.Terms, States.Count);
        return counter.Length > 0
            ? counter
            : $"; the states are combinations of {layout.ComponentCount} processes{physics}";
    }
}
