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

/// <summary>Splits a network into clusters that affect each other only by handshakes on channels, and by sharing time.</summary>
internal static class Clusters
{
    private const int FewestWorthComposing = 3;

    /// <summary>Null if there are too few, or if an invariant could stop all of them at once.</summary>
    public static IReadOnlyList<Cluster>? Of(Network network)
    {
        if (network is not { IsForced: false, Frames: [var frame], Slice: { Invariants.Count: 0 } slice })
        {
            return null;
        }

        var ports = network.Universe.Ports;
        var users = frame.Users();
        var sets = new DisjointSets<Item>();
        void Join(Item item, IEnumerable<int> others) => others.ToList().ForEach(port => sets.Join(item, new(ItemKind.Port, port)));
        foreach (var (i, component) in frame.Components.Index())
        {
            foreach (var (port, direction) in component.Uses)
            {
                var kind = ports[port].Kind;
                var tiesUsers = kind == DeviceKind.Actuator || users.Contains((port, Direction.Tamper)) || (kind == DeviceKind.Sensor && users.Contains((port, Direction.Send)));
                Join(new(ItemKind.Component, i), tiesUsers ? [port] : []);
                Join(new(ItemKind.Component, i), kind == DeviceKind.Sensor && direction == Direction.Receive ? ports.Sources(port) : []);
            }
        }

        slice.Quantities.ToList().ForEach(port => Join(new(ItemKind.Port, port), ports.Sources(port)));
        slice.Observations.Index().ToList().ForEach(entry => Join(new(ItemKind.Observation, entry.Index), ports.Sources(entry.Item.Value)));

        IEnumerable<Item> items = [.. Items(ItemKind.Component, frame.Components.Count), .. slice.Quantities.Select(port => new Item(ItemKind.Port, port)), .. Items(ItemKind.Observation, slice.Observations.Count)];
        List<Cluster> clusters = [.. items.GroupBy(sets.Find).Select(group => ClusterOf(group, slice))];
        return clusters.Count >= FewestWorthComposing ? clusters : null;
    }

    public static IEnumerable<Item> Items(ItemKind kind, int count) => Enumerable.Range(0, count).Select(index => new Item(kind, index));

    /// <summary>The items as a cluster, with observations and invariants numbered as in <paramref name="slice"/>.</summary>
    public static Cluster ClusterOf(IEnumerable<Item> items, Slice slice)
    {
        var indices = items.ToLookup(item => item.Kind, item => item.Index);
        return new Cluster(
            [.. indices[ItemKind.Component]],
            new Slice([.. indices[ItemKind.Port]], [.. indices[ItemKind.Invariant].Select(i => slice.Invariants[i])], [.. indices[ItemKind.Observation].Select(i => slice.Observations[i])]));
    }
}
