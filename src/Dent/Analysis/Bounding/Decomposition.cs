using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;
using Dent.Semantics.Reduction;

namespace Dent.Analysis.Bounding;

/// <summary>
/// Why components that might have been apart are in one part. The device is null if none is to blame.
/// </summary>
internal sealed record Tie(string? Device, string Reason);

/// <summary>
/// The smallest parts of a network for which the compositional bound holds. Starting from single components and
/// devices, it joins whatever a side condition does not allow to be apart: an attack with all users of a channel or
/// actuator that it uses and all readers of a sensor that it writes; a component with the actuators that it writes and
/// the state behind the sensors that it reads; and a state variable, observation or invariant with all that it names.
/// Only inputs may be shared. <see cref="Clusters"/> says why its own conditions differ.
/// </summary>
internal sealed class Decomposition
{
    private readonly Network network;
    private readonly Ports ports;
    private readonly Slice slice;
    private readonly IReadOnlyList<Component> components;
    private readonly DisjointSets<Item> sets = new();

    // For each group with honest components, one of them, to name it by.
    private readonly Dictionary<Item, string> names = [];
    private readonly List<(Item Group, Tie Tie)> ties = [];

    /// <param name="network">With its relevant physics chosen.</param>
    public Decomposition(Network network)
    {
        this.network = network;
        ports = network.Tables.Ports;
        slice = network.Slice ?? Slice.Whole(network.Tables);
        components = network.Compositions[0].Components;
        Users = network.Compositions[0].Users();
        foreach (var (i, component) in components.Index().Where(entry => !entry.Item.IsAttack))
        {
            names[new(ItemKind.Component, i)] = component.Name;
        }

        if (ReasonAgainstParts() is { } reason)
        {
            JoinEverything(reason);
            return;
        }

        JoinPhysics();
        foreach (var i in Enumerable.Range(0, components.Count))
        {
            JoinUses(i);
        }
    }

    public ILookup<(int Port, Direction Direction), int> Users { get; }

    private IEnumerable<Item> Items =>
    [
        .. Clusters.Items(ItemKind.Component, components.Count),
        .. slice.Quantities
            .Where(port => ports[port].Kind != DeviceKind.Input)
            .Select(port => new Item(ItemKind.Port, port)),
        .. Clusters.Items(ItemKind.Observation, slice.Observations.Count),
        .. Clusters.Items(ItemKind.Invariant, slice.Invariants.Count),
    ];

    /// <summary>The parts that hold some of the attack, each with the inputs that it depends on.</summary>
    public List<(Cluster Cluster, IReadOnlyList<Tie> Ties)> AttackedParts()
    {
        var tiesOf = ties.ToLookup(entry => sets.Find(entry.Group), entry => entry.Tie);
        List<(Cluster, IReadOnlyList<Tie>)> parts = [];
        foreach (var group in Items.GroupBy(sets.Find))
        {
            if (group.Any(item => item.Kind == ItemKind.Component && components[item.Index].IsAttack))
            {
                var cluster = WithInputs(Clusters.ClusterOf(group, slice));
                parts.Add((cluster, [.. tiesOf[group.Key].DistinctBy(tie => tie.Device)]));
            }
        }

        return parts;
    }

    /// <summary>Whether nothing was left out of the part that could make its impact differ from the system's.</summary>
    public bool IsWhole(Cluster part) =>
        part.Members.Count == components.Count
        && part.Slice.Invariants.Count == slice.Invariants.Count
        && part.Slice.Observations.Count == slice.Observations.Count;

    /// <summary>Takes in the part's partners on hidden channels, or failing those everything.</summary>
    public void Widen(Cluster part)
    {
        const string Trouble =
            "on its own the part runs into an error or a loop that the rest of the system may prevent";
        var own = new Item(ItemKind.Component, part.Members[0]);
        var widened = false;
        var used = part.Members.SelectMany(member => components[member].Uses).Select(use => use.Port);
        foreach (var port in used.Where(network.Compositions[0].Hidden.Hides).Distinct())
        {
            foreach (var user in UsersOf(port, Enum.GetValues<Direction>()))
            {
                widened |= Join(own, user, port, $"they share the channel {ports[port].Name}, and {Trouble}");
            }
        }

        if (!widened)
        {
            JoinEverything(new Tie(null, $"The whole system is one part, because {Trouble}."));
        }
    }

    private Tie? ReasonAgainstParts()
    {
        var actuator = slice.Invariants.SelectMany(invariant => ports.Sources(invariant)).Select(port => ports[port])
            .FirstOrDefault(port => port.Kind == DeviceKind.Actuator);
        if (actuator is not null)
        {
            return new Tie(
                actuator.Name,
                $"The whole system is one part, because an invariant names the actuator {actuator.Name}, "
                    + "so one component can stop all others in the middle of a slot.");
        }

        if (Users.FirstOrDefault(users => users.Key.Direction == Direction.Seize) is { } seizers)
        {
            var name = ports[seizers.Key.Port].Name;
            return new Tie(
                name,
                $"The whole system is one part, because the attack seizes the actuator {name}, "
                    + "and may set it between the steps of any component.");
        }

        if (network.HideEnvironment)
        {
            return new Tie(
                null, "The whole system is one part, because the bound does not hold when the environment is hidden.");
        }

        return network.IsForced ? new ForcedConditions(network, Users).FirstBroken() : null;
    }

    private void JoinEverything(Tie tie)
    {
        var first = new Item(ItemKind.Component, 0);
        Items.ToList().ForEach(item => sets.Join(first, item));
        ties.Add((first, tie));
    }

    private void JoinPhysics()
    {
        var quantities = slice.Quantities.Select(port => (new Item(ItemKind.Port, port), ports.Sources(port)));
        var observations = slice.Observations.Select(
            (observation, i) => (new Item(ItemKind.Observation, i), ports.Sources(observation.Value)));
        var invariants = slice.Invariants.Select(
            (invariant, i) => (new Item(ItemKind.Invariant, i), ports.Sources(invariant)));
        var dependents = quantities.Concat(observations).Concat(invariants);
        foreach (var (dependent, sources) in dependents)
        {
            foreach (var source in Owned(sources))
            {
                sets.Join(dependent, new(ItemKind.Port, source));
            }
        }
    }

    private void JoinUses(int index)
    {
        var (component, item) = (components[index], new Item(ItemKind.Component, index));
        foreach (var (port, direction) in component.Uses.Order())
        {
            var (kind, name) = (ports[port].Kind, ports[port].Name);
            if (kind == DeviceKind.Sensor && direction == Direction.Receive)
            {
                foreach (var source in Owned(ports.Sources(port)))
                {
                    var because = $"{component.Name} reads {name}, which depends on {ports[source].Name}";
                    Join(item, new(ItemKind.Port, source), source, because);
                }
            }
            else if (kind == DeviceKind.Actuator)
            {
                var because = $"{component.Name} uses the actuator {name}, and both depend on it or on what it drives";
                Join(item, new(ItemKind.Port, port), port, because);
            }
            else if (component.IsAttack)
            {
                var directions = kind == DeviceKind.Sensor ? [Direction.Receive] : Enum.GetValues<Direction>();
                foreach (var user in UsersOf(port, directions))
                {
                    var verb = kind == DeviceKind.Sensor ? "reads" : "uses";
                    var because = $"{component.Name} attacks {name}, which {components[user.Index].Name} {verb}";
                    Join(item, user, port, because);
                }
            }
        }
    }

    private IEnumerable<int> Owned(int[] quantities) => quantities.Where(port => ports[port].Kind != DeviceKind.Input);

    private IEnumerable<Item> UsersOf(int port, Direction[] directions) =>
        directions.SelectMany(direction => Users[(port, direction)]).Select(user => new Item(ItemKind.Component, user));

    private bool Join(Item left, Item right, int port, string because)
    {
        var leftName = names.GetValueOrDefault(sets.Find(left));
        var rightName = names.GetValueOrDefault(sets.Find(right));
        if (!sets.Join(left, right))
        {
            return false;
        }

        if (leftName is not null && rightName is not null)
        {
            var sentence = $"{leftName} and {rightName} are in one part because {because}.";
            ties.Add((left, new Tie(ports[port].Name, sentence)));
        }

        if ((leftName ?? rightName) is { } name)
        {
            names[sets.Find(left)] = name;
        }

        return true;
    }

    private Cluster WithInputs(Cluster part)
    {
        var sensors = ports.SensorsRead(part.Members.SelectMany(member => components[member].Uses));
        var watched = ports.Watched(part.Slice.Invariants, part.Slice.Observations);
        var quantities = ports.Cone([.. part.Slice.Quantities, .. sensors, .. watched]);
        return part with { Slice = part.Slice with { Quantities = quantities } };
    }
}
