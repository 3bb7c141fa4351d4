using System.Diagnostics;
using Dent.Binding;
using Dent.Semantics.Processes;
using Dent.Semantics.Rules;

namespace Dent.Semantics.Reduction;

/// <summary>
/// Takes at once each internal step that has one outcome and that nothing can disturb, so that a slot is explored in
/// one order of those steps and not in all. It costs a pass over the components for each new state.
/// </summary>
/// <remarks>
/// <para>
/// The language has no choice, so a process that waits at such a step can do nothing else, and time cannot pass before
/// it. The step commutes with every other move, and so the states before and after it are branching bisimilar. A
/// reading with several outcomes is not of this kind: it matters what is decided before it, and what after.
/// </para>
/// <para>
/// Nothing can disturb a step when all its <see cref="Rivals"/> are idle until the next tick. That stays true for the
/// rest of the slot. So any order leads to the same state, and a state of the unreduced network can be found again.
/// </para>
/// <para>
/// Forced delivery adds three cases. An urgent step is never held back, and it holds back the true reading or the
/// command that it competes with. A step of the system must not make the attack urgent or let <c>AnyValue</c> act, so
/// the attack's components that could meet it must be idle too. A command of the attack may lose its turn to a visible
/// action, and is never taken.
/// </para>
/// </remarks>
internal sealed class InertSteps
{
    // Shorter runs of steps are not checked for going round in a circle. It must be a power of two.
    private const int FirstCheckForCircle = 64;
    private const int Nobody = -1;

    private readonly Layout layout;
    private readonly Precedence precedence;
    private readonly ModelTables tables;
    private readonly Reductions reductions;
    private readonly Rivals[] rivalsByComposition;

    public InertSteps(Layout layout, Precedence precedence, Reductions reductions)
    {
        this.layout = layout;
        this.precedence = precedence;
        this.reductions = reductions;
        tables = layout.Network.Tables;
        rivalsByComposition =
            [.. layout.Network.Compositions.Select(composition => new Rivals(composition, tables, precedence))];
    }

    /// <summary>
    /// Takes such steps until there is none. It stops on a circle, which the explorer then meets and reports.
    /// Returns what the attack did in them.
    /// </summary>
    public Involvement TakeAll(Span<int> state)
    {
        Debug.Assert(!Layout.IsDead(state), "A deadlocked state has no steps.");
        var rivals = rivalsByComposition[Layout.CompositionIndex(state)];
        int[]? landmark = null;
        var involvement = Involvement.None;
        var (taken, component, triedInVain) = (0L, 0, 0);
        while (triedInVain < layout.ComponentCount)
        {
            if (!TryTake(state, component, rivals, ref involvement))
            {
                triedInVain++;
                component = component + 1 == layout.ComponentCount ? 0 : component + 1;
                continue;
            }

            triedInVain = 0;
            taken++;
            if (taken >= FirstCheckForCircle)
            {
                // Comparing with the state at the last power of two finds any circle (Brent).
                tables.Budget.Check();
                if (state.SequenceEqual(landmark))
                {
                    break;
                }

                landmark = long.IsPow2(taken) ? state.ToArray() : landmark;
            }
        }

        return involvement;
    }

    /// <summary>Takes one such step, if there is any.</summary>
    public bool TakeOne(Span<int> state)
    {
        var rivals = rivalsByComposition[Layout.CompositionIndex(state)];
        var involvement = Involvement.None;
        for (var component = 0; component < layout.ComponentCount; component++)
        {
            if (TryTake(state, component, rivals, ref involvement))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An actor whose reading is due, and would be such a step if it had one outcome.</summary>
    public Actor? UndisturbedReader(ReadOnlySpan<int> state, List<Actor> actors, Rank turn)
    {
        var rivals = rivalsByComposition[Layout.CompositionIndex(state)];
        foreach (var actor in actors)
        {
            var reads = actor.Offer.Direction == Direction.Receive
                && tables.Ports[actor.Offer.Port].Kind == DeviceKind.Sensor;
            if (reads && layout.TermOf(state, actor.Component) is Leaf && precedence.OfAccess(actor) == turn
                && IsUndisturbedAccess(state, actor, rivals))
            {
                return actor;
            }
        }

        return null;
    }

    private bool TryTake(Span<int> state, int component, Rivals rivals, ref Involvement involvement)
    {
        if (layout.TermOf(state, component) is not Leaf { Offers: [var offer] })
        {
            return false;
        }

        var actor = new Actor(component, offer);
        try
        {
            return (tables.Ports[offer.Port].Kind, offer.Direction) switch
            {
                (DeviceKind.Sensor, Direction.Receive) => TryRead(state, actor, rivals),
                (DeviceKind.Actuator, Direction.Send) =>
                    TryWrite(state, actor, rivals, ref involvement) || TryMeet(state, actor, rivals, ref involvement),
                (_, Direction.Send) => TryMeet(state, actor, rivals, ref involvement),
                _ => false,
            };
        }
        catch (EvaluationException)
        {
            // The step may lie beyond the horizon. If it does not, the explorer meets the fault when it takes the step.
            return false;
        }
    }

    private bool TryRead(Span<int> state, Actor reader, Rivals rivals)
    {
        if (!IsUndisturbedAccess(state, reader, rivals)
            || layout.World.Read(reader.Offer.Port, state) is not [var only])
        {
            return false;
        }

        Layout.SetTerm(state, reader.Component, tables.Processes.After(reader.Offer.Leaf, only.Index));
        return true;
    }

    private bool TryWrite(Span<int> state, Actor writer, Rivals rivals, ref Involvement involvement)
    {
        var (port, _, leaf, _) = writer.Offer;
        if (layout.BearsOnDeadlock(port) || !IsUndisturbedAccess(state, writer, rivals))
        {
            return false;
        }

        var value = tables.Processes.TrySent(leaf);
        if (value < 0)
        {
            return false;
        }

        Layout.SetTerm(state, writer.Component, tables.Processes.After(leaf, value));
        layout.World.Store(state, port, value);
        involvement |= layout.IsAttack(writer.Component) ? Involvement.Acts : Involvement.None;
        return true;
    }

    private bool TryMeet(Span<int> state, Actor sender, Rivals rivals, ref Involvement involvement)
    {
        var (port, _, leaf, _) = sender.Offer;
        var partner = reductions.HasFlag(Reductions.TakeHandshakes)
            ? OnlyBusy(state, rivals.OfHandshake(port), except: sender.Component)
            : Nobody;
        if (partner == Nobody || layout.TermOf(state, partner) is not Leaf { Offers: [var offer] }
            || (offer.Port, offer.Direction) != (port, Direction.Receive))
        {
            return false;
        }

        var isInert = precedence.OfHandshake(sender, new Actor(partner, offer)) switch
        {
            // A process of the attack that reads a sensor may take the true reading instead, which is as urgent.
            Rank.Urgent => tables.Ports[port].Kind != DeviceKind.Sensor || !precedence.IsForced(partner),
            Rank.Ordinary => layout.CompositionOf(state).Hidden.Hides(port)
                && AreIdle(state, rivals.MeddlersWith(sender.Component))
                && AreIdle(state, rivals.MeddlersWith(partner)),
            _ => false,
        };
        if (isInert)
        {
            // Either may have a fault, so both are worked out before the state changes.
            var value = tables.Processes.Sent(leaf);
            var senderAfter = tables.Processes.After(leaf, value);
            var receiverAfter = tables.Processes.After(offer.Leaf, value);
            Layout.SetTerm(state, sender.Component, senderAfter);
            Layout.SetTerm(state, partner, receiverAfter);
            involvement |= InvolvementRules.OfMeeting(layout, sender.Component, partner);
        }

        return isInert;
    }

    private bool IsUndisturbedAccess(ReadOnlySpan<int> state, Actor actor, Rivals rivals) =>
        reductions.HasFlag(Reductions.TakeAccesses)
        && AreIdle(state, rivals.OfAccess(actor.Offer.Port), except: actor.Component)
        && precedence.OfAccess(actor) switch
        {
            Rank.Urgent => true,
            Rank.Ordinary => AreIdle(state, rivals.MeddlersWith(actor.Component)),
            _ => false,
        };

    private bool AreIdle(ReadOnlySpan<int> state, int[] components, int except = Nobody)
    {
        foreach (var component in components)
        {
            if (component != except && !layout.TermOf(state, component).IsIdle)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The one of the components that is not idle, or <see cref="Nobody"/> if there are none or several.
    /// </summary>
    private int OnlyBusy(Span<int> state, int[] components, int except)
    {
        var busy = Nobody;
        foreach (var component in components)
        {
            if (component != except && !layout.TermOf(state, component).IsIdle)
            {
                if (busy != Nobody)
                {
                    return Nobody;
                }

                busy = component;
            }
        }

        return busy;
    }
}
