using Dent.Binding;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Semantics;

/// <summary>Tells an attack that the system withstands from one that never touches it.</summary>
internal static class Interaction
{
    // Each costs a walk over the system, and one is enough for a warning.
    private const int MostChannelsChecked = 8;

    /// <summary>
    /// False only if no run can have the attack meet the system, drive its physics or do anything visible.
    /// </summary>
    public static bool IsPossible(Network network)
    {
        var (hidden, components) = network.Compositions[0];
        var ports = network.Tables.Ports;
        HashSet<(int Port, Direction Direction)> honest =
            [.. components.Where(component => !component.IsAttack).SelectMany(component => component.Uses)];
        var felt = new Lazy<HashSet<int>>(() => ports.Cone([.. ports.SensorsRead(honest), .. network.Watched()]));

        var attackUses = components.Where(component => component.IsAttack).SelectMany(component => component.Uses);
        return attackUses.Any(use =>
        {
            var sends = honest.Contains((use.Port, Direction.Send));
            var receives = honest.Contains((use.Port, Direction.Receive));
            return (ports[use.Port].Kind, use.Direction) switch
            {
                (DeviceKind.Channel, Direction.Tamper) => sends && receives,
                (DeviceKind.Channel, _) when !hidden.Hides(use.Port) => true,
                (DeviceKind.Actuator, Direction.Send or Direction.Seize) => felt.Value.Contains(use.Port),
                (_, Direction.Send) => receives,
                (_, Direction.Receive) => sends,
                _ => sends || receives,
            };
        });
    }

    /// <summary>
    /// False if the system has no visible channel, observation or invariant, so that only the attack itself could be
    /// seen.
    /// </summary>
    public static bool ShowsAnything(Network network)
    {
        bool UsesVisibleChannel(Composition composition) => composition.Components
            .SelectMany(component => component.Uses)
            .Any(use => IsVisible(use.Port, composition, network));

        var showsPhysics = network.Tables.Model is not { Invariants.Count: 0, Observations.Count: 0 };
        return showsPhysics || network.Compositions.Any(UsesVisibleChannel);
    }

    /// <summary>
    /// A channel of the attack that the system hides again further in, where the attack cannot get at it.
    /// </summary>
    public static Port? ChannelOutOfReach(Network network)
    {
        var honest = network.Compositions[0].Components.Where(component => !component.IsAttack);
        foreach (var (port, _) in AttackedChannels(network))
        {
            if (honest.Any(component => Footprint.MightHide(component.Term, port, network.Tables)))
            {
                return network.Tables.Ports[port];
            }
        }

        return null;
    }

    /// <summary>A channel on which the attack's own sending or receiving is a visible action.</summary>
    public static Port? ChannelInTheOpen(Network network)
    {
        foreach (var (port, direction) in AttackedChannels(network))
        {
            if (direction != Direction.Tamper && IsVisible(port, network.Compositions[0], network))
            {
                return network.Tables.Ports[port];
            }
        }

        return null;
    }

    private static bool IsVisible(int port, Composition composition, Network network) =>
        network.Tables.Ports[port].Kind == DeviceKind.Channel && !composition.Hidden.Hides(port);

    private static IEnumerable<(int Port, Direction Direction)> AttackedChannels(Network network) =>
        network.Compositions[0].Components
            .Where(component => component.IsAttack)
            .SelectMany(component => component.Uses.Order())
            .Where(use => network.Tables.Ports[use.Port].Kind == DeviceKind.Channel)
            .Take(MostChannelsChecked);
}
