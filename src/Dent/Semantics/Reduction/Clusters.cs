using Dent.Binding;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Reduction;

internal enum ItemKind
{
    Component,
    Port,
    Observation,
    Invariant,
}

/// <summary>Something that belongs to one part of a network, by its position or its port.</summary>
internal readonly record struct Item(ItemKind Kind, int Index);

/// <summary>Components with the physics that only they touch.</summary>
internal sealed record Cluster(IReadOnlyList<int> Members, Slice Slice);

/// <summary>
/// Splits a network into clusters that affect each other only by handshakes on channels, and by sharing time.
/// </summary>
/// <remarks>
/// The parts of <c>dent bound</c> answer another question, and so have other conditions. Clusters are composed again,
/// and must give the very same system. So they cannot share an input, but an offered attack may meet the system across
/// them. A bound drops all but the attacked parts. Those may share inputs, but must hold all whom the attack meets.
/// </remarks>
internal static class Clusters
{
    private const int FewestWorthComposing = 3;

    /// <summary>
    /// Null if there are too few, if an invariant could stop all of them at once, if any step at all lets a seized
    /// actuator be set again, or if the ranks do not compose.
    /// </summary>
    public static IReadOnlyList<Cluster>? Of(Network network)
    {
        if (network is not
            { Compositions: [var composition], Slice: { Invariants.Count: 0 } slice, SeizesActuators: false })
        {
            return null;
        }

        // A step of AnyValue does not wait while another cluster is urgent, but the inert taus that lead to it do. So a
        // minimised cluster could take it too early.
        var forcedUses = composition.Components.Where(component => network.IsForced && component.IsAttack)
            .SelectMany(component => component.Uses).ToList();
        var tampers = forcedUses.Exists(use => use.Direction == Direction.Tamper);
        if (tampers && composition.Components.Any(component => component.IsAttack && component.MightHaveRank))
        {
            return null;
        }

        var ports = network.Tables.Ports;
        var users = composition.Users();
        HashSet<int> forcedPorts = [.. forcedUses.Select(use => use.Port)];
        bool TiesItsUsers(int port) => users.Contains((port, Direction.Tamper)) || ports[port].Kind switch
        {
            DeviceKind.Sensor => users.Contains((port, Direction.Send)),

            // Whether a state is urgent must be plain from one cluster.
            DeviceKind.Channel => forcedPorts.Contains(port),
            _ => true,
        };

        var sets = new DisjointSets<Item>();
        void Join(Item item, IEnumerable<int> others)
        {
            foreach (var port in others)
            {
                sets.Join(item, new(ItemKind.Port, port));
            }
        }

        foreach (var (i, component) in composition.Components.Index())
        {
            foreach (var (port, direction) in component.Uses)
            {
                var isReading = ports[port].Kind == DeviceKind.Sensor && direction == Direction.Receive;
                Join(new(ItemKind.Component, i), TiesItsUsers(port) ? [port] : []);
                Join(new(ItemKind.Component, i), isReading ? ports.Sources(port) : []);
            }
        }

        foreach (var port in slice.Quantities)
        {
            Join(new(ItemKind.Port, port), ports.Sources(port));
        }

        foreach (var (i, observation) in slice.Observations.Index())
        {
            Join(new(ItemKind.Observation, i), ports.Sources(observation.Value));
        }

        IEnumerable<Item> items =
        [
            .. Items(ItemKind.Component, composition.Components.Count),
            .. slice.Quantities.Select(port => new Item(ItemKind.Port, port)),
            .. Items(ItemKind.Observation, slice.Observations.Count),
        ];
        List<Cluster> clusters = [.. items.GroupBy(sets.Find).Select(group => ClusterOf(group, slice))];
        return clusters.Count >= FewestWorthComposing ? clusters : null;
    }

    public static IEnumerable<Item> Items(ItemKind kind, int count) =>
        Enumerable.Range(0, count).Select(index => new Item(kind, index));

    /// <summary>
    /// The items as a cluster, with observations and invariants numbered as in <paramref name="slice"/>.
    /// </summary>
    public static Cluster ClusterOf(IEnumerable<Item> items, Slice slice)
    {
        var indices = items.ToLookup(item => item.Kind, item => item.Index);
        var physics = new Slice(
            [.. indices[ItemKind.Port]],
            [.. indices[ItemKind.Invariant].Select(i => slice.Invariants[i])],
            [.. indices[ItemKind.Observation].Select(i => slice.Observations[i])]);
        return new Cluster([.. indices[ItemKind.Component]], physics);
    }
}
