using System.Diagnostics;
using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics.Processes;
using Dent.Semantics.Reduction;
using Dent.Systems;

namespace Dent.Semantics.Rules;

/// <summary>
/// The transition rules of the language: the moves of one state. Threads may share it while the
/// <see cref="CacheGate"/> is shut.
/// </summary>
internal sealed class Stepper
{
    private readonly ModelTables tables;
    private readonly ProcessRules processes;

    public Stepper(Network network, Reductions reductions)
        : this(new Layout(network), reductions)
    {
    }

    /// <summary>Steppers that share a layout write a state as the same integers.</summary>
    public Stepper(Layout layout, Reductions reductions)
    {
        tables = layout.Network.Tables;
        processes = tables.Processes;
        Layout = layout;
        Labels = new LabelTable(Layout.World, tables);
        Precedence = new Precedence(Layout);
        Reducer = new Reducer(Layout, Precedence, reductions);
        Time = new TimeRules(Layout, Labels, Reducer);
        Seizures = new Seizures(Layout);
    }

    public Layout Layout { get; }

    public LabelTable Labels { get; }

    public Precedence Precedence { get; }

    public Reducer Reducer { get; }

    public TimeRules Time { get; }

    public Seizures Seizures { get; }

    /// <summary>
    /// Whether the attack's internal steps are labelled with their rank in place of tau, for a <see cref="Product"/>.
    /// </summary>
    public bool ShowsRanks { get; init; }

    /// <summary>
    /// Whether this is the last slot that counts. A closed network's ticks then change nothing, since what follows is
    /// never judged, and a fault in it is no error.
    /// </summary>
    public bool IsAtHorizon { get; set; }

    public StepBuffer NewBuffer() => new(Layout.Width);

    /// <summary>Appends all moves of the state.</summary>
    /// <exception cref="EvaluationException">One of them has a fault.</exception>
    public void AddSteps(ReadOnlySpan<int> state, StepBuffer into)
    {
        if (Layout.Judge is not null)
        {
            AddClosedSteps(state, into);
        }
        else if (AddUntimed(state, into))
        {
            Time.AddTicks(state, into);
        }
    }

    /// <summary>
    /// Appends the moves within the slot, and returns whether time may pass: it does only when there is no tau.
    /// </summary>
    /// <param name="state">The state.</param>
    /// <param name="into">Receives the moves.</param>
    /// <param name="turnOfWhole">If the state leaves components out, the <see cref="TurnOf"/> all of them.</param>
    public bool AddUntimed(ReadOnlySpan<int> state, StepBuffer into, Rank? turnOfWhole = null)
    {
        if (Layout.IsDead(state))
        {
            return false;
        }

        var (firstStep, firstOutcome) = (into.Count, into.OutcomeCount);
        GatherActors(state, into.Actors);
        var turn = turnOfWhole ?? Precedence.Highest(state, into.Actors);
        var firstReader = Reducer.ReaderToGoFirst(state, into.Actors, turn);
        if (firstReader is { } reader)
        {
            AddReadings(state, reader, new Variants(Genuine: true, Tampered: false), into);
        }
        else
        {
            AddPrivateHandshakes(state, turn, into);
            foreach (var actor in into.Actors)
            {
                if (actor.Offer.Direction != Direction.Tamper)
                {
                    AddActions(state, actor, turn, into);
                }
            }
        }

        into.Involvement |= InvolvementRules.OfState(Layout, into, firstStep);
        for (var outcome = firstOutcome; outcome < into.OutcomeCount; outcome++)
        {
            Layout.SetPhase(into.State(outcome), Phase.Open);
            into.Involvement |= Reducer.Reduce(into.State(outcome));
        }

        var timeMayPass = true;
        for (var step = firstStep; step < into.Count; step++)
        {
            if (into[step].Label == Systems.Labels.Tau)
            {
                timeMayPass = false;
                if (ShowsRanks && !into[step].IsTampered)
                {
                    into.Relabel(step, Labels.Ranked(turn));
                }
            }
        }

        Debug.Assert(
            !timeMayPass || !Layout.Network.IsForced || turnOfWhole is not null || turn == Rank.Last,
            "The highest rank is that of some internal step.");

        // The attack need not take these steps, so they do not hold time up.
        var mayForge = !Layout.Network.IsForced || turn == Rank.Last;
        if (Layout.SeizesActuators && mayForge && firstReader is null && Layout.PhaseOf(state) == Phase.Open)
        {
            Seizures.AddSteps(state, into);
        }

        return timeMayPass;
    }

    /// <summary>
    /// The rank of the internal steps that may happen in the state. The buffer only lends its scratch space.
    /// </summary>
    public Rank TurnOf(ReadOnlySpan<int> state, StepBuffer scratch)
    {
        GatherActors(state, scratch.Actors);
        return Precedence.Highest(state, scratch.Actors);
    }

    /// <summary>
    /// A state of a closed network has only ticks or none, so that it is plain where a slot is judged.
    /// </summary>
    private void AddClosedSteps(ReadOnlySpan<int> state, StepBuffer into)
    {
        if (Layout.IsDead(state))
        {
            Layout.Judge!.Age(Time.AddIdleTick(state, into));
            return;
        }

        var stepsBefore = into.Count;
        var timeMayPass = Layout.PhaseOf(state) == Phase.Ending || AddUntimed(state, into);
        if (timeMayPass && into.Count == stepsBefore && IsAtHorizon)
        {
            Time.AddIdleTick(state, into);
        }
        else if (timeMayPass && into.Count == stepsBefore)
        {
            Time.AddTicks(state, into);
        }
        else if (timeMayPass)
        {
            into.Begin(new Step(StepKind.End, Systems.Labels.Tau, default, 0));
            Layout.SetPhase(into.Add(state, DistributionTable.Certain, 0), Phase.Ending);
        }
    }

    private void GatherActors(ReadOnlySpan<int> state, List<Actor> actors)
    {
        actors.Clear();
        for (var component = 0; component < Layout.ComponentCount; component++)
        {
            foreach (var offer in Layout.TermOf(state, component).Offers)
            {
                actors.Add(new(component, offer));
            }
        }
    }

    private void AddPrivateHandshakes(ReadOnlySpan<int> state, Rank turn, StepBuffer into)
    {
        for (var component = 0; component < Layout.ComponentCount; component++)
        {
            foreach (var (sender, receiver, isTampered) in Layout.TermOf(state, component).Handshakes)
            {
                var variants = new Variants(Precedence.OfPrivateHandshake(component) == turn, isTampered);
                AddHandshakes(state, new(component, sender), new(component, receiver), variants, into);
            }
        }
    }

    private void AddActions(ReadOnlySpan<int> state, Actor actor, Rank turn, StepBuffer into)
    {
        var (port, direction, _, _) = actor.Offer;
        var kind = tables.Ports[port].Kind;
        var (isTampered, isSeized) = (false, false);
        foreach (var other in into.Actors)
        {
            if (other.Offer.Port == port && other.Offer.Direction == Direction.Tamper)
            {
                isTampered = true;
                isSeized |= other.Offer.Seizes;
            }
        }

        foreach (var other in into.Actors)
        {
            if (direction == Direction.Send && other.Offer.Port == port && other.Offer.Direction == Direction.Receive)
            {
                var rank = Precedence.OfHandshake(actor, other);
                var isChangeable = isTampered && kind == DeviceKind.Channel && rank != Rank.Barred;
                AddHandshakes(state, actor, other, new Variants(rank == turn, isChangeable), into);
            }
        }

        switch (kind, direction)
        {
            case (DeviceKind.Channel, _) when turn != Rank.Urgent && !Layout.CompositionOf(state).Hidden.Hides(port):
                AddVisible(state, actor, into);
                break;
            case (DeviceKind.Sensor, Direction.Receive):
                AddReadings(state, actor, new Variants(Precedence.OfAccess(actor) == turn, isTampered), into);
                break;
            case (DeviceKind.Actuator, Direction.Send) when isSeized && Reducer.MaySetLater(port):
                AddWrites(state, actor, new Variants(Precedence.OfAccess(actor) == turn, Tampered: false), into);
                break;
            case (DeviceKind.Actuator, Direction.Send):
                AddWrites(state, actor, new Variants(Precedence.OfAccess(actor) == turn, isTampered), into);
                if (isSeized)
                {
                    AddVanishing(state, actor, into);
                }

                break;
        }
    }

    private void AddHandshakes(
        ReadOnlySpan<int> state, Actor sender, Actor receiver, Variants variants, StepBuffer into)
    {
        if (!variants.Any)
        {
            return;
        }

        var sent = processes.Sent(sender.Offer.Leaf);
        var senderChange = new Change(sender.Offer.Position, processes.After(sender.Offer.Leaf, sent));
        for (var (value, end) = Values(sender, sent, variants.Tampered); value < end; value++)
        {
            if (value == sent && !variants.Genuine)
            {
                continue;
            }

            into.Begin(new Step(StepKind.Handshake, Systems.Labels.Tau, sender, value, receiver, value != sent));
            var next = into.Add(state, DistributionTable.Certain, value);
            var receiverChange = new Change(receiver.Offer.Position, processes.After(receiver.Offer.Leaf, value));
            if (sender.Component == receiver.Component)
            {
                Apply(next, sender.Component, senderChange, receiverChange);
            }
            else
            {
                Apply(next, sender.Component, senderChange);
                Apply(next, receiver.Component, receiverChange);
            }
        }
    }

    private void AddVisible(ReadOnlySpan<int> state, Actor actor, StepBuffer into)
    {
        var kind = actor.Offer.Direction == Direction.Send ? StepKind.Send : StepKind.Receive;
        var sent = kind == StepKind.Send ? processes.Sent(actor.Offer.Leaf) : 0;
        for (var (value, end) = Values(actor, sent, any: kind == StepKind.Receive); value < end; value++)
        {
            // Closed surroundings take an output at once, which makes it an internal step.
            var outputs = kind == StepKind.Send ? Layout.Judge?.Outputs : null;
            var label = outputs is null ? Labels.Action(kind, actor.Offer.Port, value) : Systems.Labels.Tau;
            into.Begin(new Step(kind, label, actor, value));
            var next = into.Add(state, DistributionTable.Certain, value);
            outputs?.Record(next, actor.Offer.Port, value);
            Advance(next, actor, value);
        }
    }

    private void AddReadings(ReadOnlySpan<int> state, Actor reader, Variants variants, StepBuffer into)
    {
        // The true reading is worked out even where it is left out, since it may have a fault.
        var draws = variants.Genuine ? Layout.World.Read(reader.Offer.Port, state) : [];
        if (variants.Tampered && Reducer.DropsIdleChoices)
        {
            foreach (var value in processes.DistinctValues(reader.Offer.Leaf))
            {
                AddFakeReading(state, reader, value, into);
            }

            return;
        }

        if (variants.Genuine)
        {
            into.Begin(new Step(StepKind.Read, Systems.Labels.Tau, reader, 0));
            foreach (var draw in draws)
            {
                Advance(into.Add(state, draw.ProbabilityId, draw.Index), reader, draw.Index);
            }
        }

        for (var value = 0; variants.Tampered && value < tables.Ports[reader.Offer.Port].ValueCount; value++)
        {
            AddFakeReading(state, reader, value, into);
        }
    }

    private void AddFakeReading(ReadOnlySpan<int> state, Actor reader, int value, StepBuffer into)
    {
        into.Begin(new Step(StepKind.Read, Systems.Labels.Tau, reader, value, IsTampered: true));
        Advance(into.Add(state, DistributionTable.Certain, value), reader, value);
    }

    private void AddVanishing(ReadOnlySpan<int> state, Actor writer, StepBuffer into)
    {
        var sent = processes.TrySent(writer.Offer.Leaf);
        into.Begin(new Step(StepKind.Vanish, Systems.Labels.Tau, writer, sent, IsTampered: true));
        Advance(into.Add(state, DistributionTable.Certain, sent), writer, sent);
    }

    private void AddWrites(ReadOnlySpan<int> state, Actor writer, Variants variants, StepBuffer into)
    {
        if (!variants.Any)
        {
            return;
        }

        var (port, _, leaf, _) = writer.Offer;
        var world = Layout.World;
        var sent = processes.TrySent(leaf);
        if (sent < 0 && variants.Genuine)
        {
            // A value outside the type is no fault if it breaks an invariant; otherwise this throws.
            Dictionary<int, Rational> stray = new() { [port] = processes.RawSent(leaf) };
            sent = world.Holds(state.ToArray(), stray) ? processes.Sent(leaf) : sent;
            into.Begin(new Step(StepKind.Write, Systems.Labels.Tau, writer, sent));
            into.Add(state, DistributionTable.Certain, sent);
            into.Kill(Layout, stray);
        }

        for (var (value, end) = Values(writer, sent, variants.Tampered); value >= 0 && value < end; value++)
        {
            if (value == sent && !variants.Genuine)
            {
                continue;
            }

            into.Begin(new Step(StepKind.Write, Systems.Labels.Tau, writer, value, IsTampered: value != sent));
            var next = into.Add(state, DistributionTable.Certain, value);
            world.Store(next, port, value);
            if (world.Holds(next))
            {
                Advance(next, writer, value);
            }
            else
            {
                into.Kill(Layout);
            }
        }
    }

    /// <summary>One value, or all those of the actor's port.</summary>
    private (int First, int End) Values(Actor actor, int only, bool any) =>
        any ? (0, tables.Ports[actor.Offer.Port].ValueCount) : (only, only + 1);

    private void Advance(Span<int> state, Actor actor, int value) =>
        Apply(state, actor.Component, new Change(actor.Offer.Position, processes.After(actor.Offer.Leaf, value)));

    private void Apply(Span<int> state, int component, Change first, Change second = default) =>
        Layout.SetTerm(state, component, processes.Replace(Layout.TermOf(state, component), first, second));

    /// <summary>
    /// Which forms of a step may happen now: the one that is written, and those with a value from <c>AnyValue</c>.
    /// </summary>
    private readonly record struct Variants(bool Genuine, bool Tampered)
    {
        public bool Any => Genuine || Tampered;
    }
}
