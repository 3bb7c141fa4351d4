using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;
using Dent.Systems;

namespace Dent.Analysis.Reasons;

/// <summary>A value with which a slot can end under attack, and with which that slot never ends without it.</summary>
internal sealed record PlantChange(Port Quantity, string Value, int Slot);

/// <summary>
/// Looks for a <see cref="PlantChange"/>. An impact leaves out the physics that nothing observes, so this follows both
/// systems again, slot by slot, with all that their commands can move.
/// </summary>
internal sealed class PlantChangeSearch
{
    // A slot may have the same states as an earlier one. Those cost the graph nothing, and so are counted here.
    private const int MostEdgesFollowed = 1_000_000;

    // A state variable says more than the actuator that moves it, and is worth waiting this many slots for.
    private const int Patience = 4;

    private readonly BoundedGraph graph;
    private readonly Network network;
    private readonly int[] movable;
    private int edgesLeft = MostEdgesFollowed;

    private PlantChangeSearch(Network narrowed, HashSet<int> movable)
    {
        var ports = narrowed.Tables.Ports;
        var followed = ports.Cone([.. narrowed.Slice!.Quantities, .. movable]);
        network = narrowed with { Slice = narrowed.Slice with { Quantities = followed } };
        graph = BoundedGraph.Of(network);
        this.movable = [.. graph.Stepper.Layout.World.Quantities.Where(movable.Contains)];
    }

    /// <summary>Null if there is none, or none was found. The network must have its relevant physics chosen.</summary>
    public static PlantChange? Find(Network narrowed, int? horizon) =>
        Movable(narrowed) is { Count: > 0 } movable ? new PlantChangeSearch(narrowed, movable).Run(horizon) : null;

    /// <summary>All that an attack might change: the actuators that are set, and what depends on them.</summary>
    private static HashSet<int> Movable(Network network)
    {
        var ports = network.Tables.Ports;
        HashSet<int> movable = [];
        foreach (var (port, direction) in network.Compositions[0].Components.SelectMany(component => component.Uses))
        {
            if (ports[port].Kind == DeviceKind.Actuator && direction is Direction.Send or Direction.Seize)
            {
                movable.Add(port);
            }
        }

        var evolving = network.Tables.Model.Devices.Where(device => device.Next is not null).SelectMany(ports.Members);
        var dependants = ports.Cone(movable.Count == 0 ? [] : evolving)
            .SelectMany(port => ports.Sources(port), (port, source) => (Port: port, Source: source))
            .ToLookup(link => link.Source, link => link.Port);
        Stack<int> pending = new(movable);
        while (pending.TryPop(out var port))
        {
            foreach (var dependant in dependants[port].Where(movable.Add))
            {
                pending.Push(dependant);
            }
        }

        return movable;
    }

    private PlantChange? Run(int? horizon)
    {
        List<int> honest = [graph.StateOf(network.Starts[0])];
        List<int> attacked = [graph.StateOf(network.Starts[1])];
        var earlierSlots = new SequenceTable();
        PlantChange? ofActuator = null;
        for (var slot = 1; !(slot > horizon) && !(slot > ofActuator?.Slot + Patience); slot++)
        {
            var isOver = new HashSet<int>(honest).IsSupersetOf(attacked);
            var isRepeat = earlierSlots.Intern([honest.Count, .. honest, .. attacked]) < slot - 1;
            if (isOver || isRepeat || Play(honest) is not { } without || Play(attacked) is not { } under)
            {
                break;
            }

            foreach (var change in Changes(without.Ends, under.Ends, slot))
            {
                if (change.Quantity.Kind == DeviceKind.State)
                {
                    return change;
                }

                ofActuator ??= change;
            }

            (honest, attacked) = (without.Next, under.Next);
        }

        return ofActuator;
    }

    /// <summary>All that can happen in a slot that begins in one of these states, or null if that is unknown.</summary>
    private PlayedSlot? Play(List<int> beginnings)
    {
        List<int> states = [.. beginnings];
        HashSet<int> seen = [.. beginnings];
        List<int[]> ends = [];
        HashSet<int> next = [];
        for (var i = 0; i < states.Count; i++)
        {
            if (edgesLeft <= 0 || graph.EdgesOf(states[i]) is not { } edges)
            {
                return null;
            }

            edgesLeft -= edges.Length;
            if (Array.Exists(edges, edge => edge.IsTick))
            {
                ends.Add(graph.States.Read(states[i]));
            }

            foreach (var (target, isTick) in edges)
            {
                if (isTick)
                {
                    next.Add(target);
                }
                else if (seen.Add(target))
                {
                    states.Add(target);
                }
            }
        }

        return new(ends, [.. next.Order()]);
    }

    private IEnumerable<PlantChange> Changes(List<int[]> honest, List<int[]> attacked, int slot)
    {
        foreach (var port in movable)
        {
            var field = graph.Stepper.Layout.World.FieldOf(port);
            HashSet<int> values = [.. attacked.Select(state => state[field])];
            values.ExceptWith(honest.Select(state => state[field]));
            if (values.Count > 0)
            {
                var quantity = network.Tables.Ports[port];
                yield return new(quantity, quantity.Format(values.Min()), slot);
            }
        }
    }

    /// <summary>The states in which a slot can end, and those in which the next can begin, in rising order.</summary>
    private sealed record PlayedSlot(List<int[]> Ends, List<int> Next);
}
