using Dent.Binding;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Rules;

/// <summary>Ranks the steps of a state by the three rules of forced delivery, which docs/attacks.md states.</summary>
/// <remarks>
/// It looks only at what the processes offer. So a step that is held back is never worked out, and a fault in it is no
/// error. The values that <c>AnyValue</c> or <c>Seize</c> puts into a step are outside the rules: they need not wait,
/// and hold nothing back.
/// </remarks>
internal sealed class Precedence(Layout layout)
{
    private readonly Network network = layout.Network;
    private readonly Ports ports = layout.Network.Tables.Ports;

    /// <summary>Whether the rules apply to the component, which they do to the attack under forced delivery.</summary>
    public bool IsForced(int component) => network.IsForced && layout.IsAttack(component);

    /// <summary>The rank of a true reading, or of a command that reaches its actuator.</summary>
    public Rank OfAccess(Actor actor) =>
        !IsForced(actor.Component) ? Rank.Ordinary
        : actor.Offer.Direction == Direction.Receive ? Rank.Urgent
        : Rank.Last;

    /// <summary>The rank of a handshake on a channel that is hidden inside one component, and so is its own.</summary>
    public Rank OfPrivateHandshake(int component) => IsForced(component) ? Rank.Urgent : Rank.Ordinary;

    /// <summary>The rank of any other handshake.</summary>
    public Rank OfHandshake(Actor sender, Actor receiver) =>
        (IsForced(sender.Component), IsForced(receiver.Component)) switch
        {
            (false, false) => Rank.Ordinary,
            (true, true) when network.SystemUses(sender.Offer.Port) => Rank.Barred,
            _ => Rank.Urgent,
        };

    /// <summary>
    /// The highest rank among the internal steps of a state, or <see cref="Rank.Last"/> if it has none.
    /// </summary>
    /// <param name="state">The state.</param>
    /// <param name="actors">All that its components offer.</param>
    public Rank Highest(ReadOnlySpan<int> state, List<Actor> actors)
    {
        if (!network.IsForced)
        {
            return Rank.Ordinary;
        }

        var highest = Rank.Last;
        for (var component = 0; component < layout.ComponentCount; component++)
        {
            if (layout.TermOf(state, component).Handshakes.Length > 0)
            {
                highest = Higher(highest, OfPrivateHandshake(component));
            }
        }

        foreach (var actor in actors)
        {
            highest = Higher(highest, HighestOf(actor, actors));
        }

        return highest;
    }

    // The ranks are numbered from the highest down.
    private static Rank Higher(Rank left, Rank right) => left < right ? left : right;

    private bool IsInternalOutput(int port) =>
        network.Closure is not null
        && ports[port].Kind == DeviceKind.Channel
        && !network.Compositions[0].Hidden.Hides(port);

    private Rank HighestOf(Actor actor, List<Actor> actors)
    {
        var (port, direction, _, _) = actor.Offer;
        var highest = ports[port].IsAccess(direction) ? OfAccess(actor) : Rank.Last;
        if (direction == Direction.Send)
        {
            highest = IsInternalOutput(port) && !IsForced(actor.Component) ? Rank.Ordinary : highest;
            foreach (var other in actors)
            {
                if (other.Offer.Port == port && other.Offer.Direction == Direction.Receive)
                {
                    highest = Higher(highest, OfHandshake(actor, other));
                }
            }
        }

        return highest;
    }
}
