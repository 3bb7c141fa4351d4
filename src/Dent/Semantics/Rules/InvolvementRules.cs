using Dent.Binding;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Rules;

/// <summary>How far an attack has got in some steps. Reading a sensor disturbs nothing, and does not count.</summary>
[Flags]
internal enum Involvement
{
    None = 0,

    /// <summary>It was ready to send, to intercept or to tamper.</summary>
    Tries = 1,

    /// <summary>It met the system, changed one of its steps, set an actuator or did something visible.</summary>
    Acts = 2,
}

/// <summary>Tells the steps in which the attack interferes from those that would happen without it.</summary>
internal static class InvolvementRules
{
    /// <summary>Of a handshake between two components.</summary>
    public static Involvement OfMeeting(Layout layout, int sender, int receiver) =>
        layout.IsAttack(sender) != layout.IsAttack(receiver) ? Involvement.Acts
        : layout.IsAttack(sender) ? Involvement.Tries
        : Involvement.None;

    /// <summary>Of one state, whose actors are in the buffer, and whose untimed steps are the last there.</summary>
    public static Involvement OfState(Layout layout, StepBuffer steps, int firstStep)
    {
        var found = Involvement.None;
        foreach (var actor in steps.Actors)
        {
            found |= layout.IsAttack(actor.Component) ? OfOffer(layout, actor.Offer) : Involvement.None;
        }

        for (var step = firstStep; found == Involvement.Tries && step < steps.Count; step++)
        {
            found |= Interferes(layout, steps[step]) ? Involvement.Acts : Involvement.None;
        }

        return found;
    }

    // A seized actuator can be set in any slot, though that makes no step if the analysis does not follow it.
    private static Involvement OfOffer(Layout layout, Offer offer) => KindOf(layout, offer) switch
    {
        DeviceKind.Sensor when offer.Direction == Direction.Receive => Involvement.None,
        DeviceKind.Actuator when offer.Seizes => Involvement.Acts,
        _ => Involvement.Tries,
    };

    private static DeviceKind KindOf(Layout layout, Offer offer) => layout.Network.Tables.Ports[offer.Port].Kind;

    private static bool Interferes(Layout layout, in Step step)
    {
        var isByAttack = layout.IsAttack(step.Actor.Component);
        return step.Kind switch
        {
            StepKind.Read => step.IsTampered && !isByAttack,
            StepKind.Handshake when isByAttack => !layout.IsAttack(step.Partner.Component),
            StepKind.Handshake => step.IsTampered || layout.IsAttack(step.Partner.Component),
            _ => step.IsTampered || isByAttack,
        };
    }
}
