using Dent.Binding;
using Dent.Sampling.Running;
using Dent.Semantics;
using Dent.Semantics.Processes;

namespace Dent.Sampling;

/// <summary>One of the sequential processes that a run starts with.</summary>
/// <param name="Leaf">Where it is, with its variables.</param>
/// <param name="Component">The component that it belongs to.</param>
/// <param name="Hidden">The channels that are hidden round it, besides those of the outermost restriction.</param>
internal sealed record StartingProcess(Leaf Leaf, Component Component, HiddenChannels Hidden)
{
    public Party Party => Component.IsAttack ? Party.Attack : Party.System;
}

/// <summary>A network in the terms of the sampler: its ports, and the processes that it starts as.</summary>
internal sealed class SystemLayout
{
    private readonly List<StartingProcess> starts = [];

    public SystemLayout(Network network)
    {
        var (hidden, components) = network.Compositions[0];
        Network = network;
        Ports = new PortMap(network.Tables.Model);
        foreach (var component in components.OrderByDescending(component => component.IsAttack))
        {
            AddStarts(component.Term, component, HiddenChannels.Outermost);
        }

        AttackProcesses = starts.Count(start => start.Party == Party.Attack);
        IsPublic = new bool[Ports.Count];
        foreach (var channel in network.Tables.Model.Devices.Where(device => device.Kind == DeviceKind.Channel))
        {
            IsPublic.AsSpan(Ports.FirstOf(channel), PortMap.SizeOf(channel)).Fill(true);
        }

        foreach (var (first, count) in RangesOf(hidden))
        {
            IsPublic.AsSpan(first, count).Clear();
        }

        IsSystems = new bool[Ports.Count];
        var attacked = starts.Take(AttackProcesses)
            .SelectMany(start => Footprint.Of(start.Leaf, thisSlotOnly: false, network.Tables));
        foreach (var (port, direction) in attacked)
        {
            IsSystems[NumberOf(port)] = network.IsForced && network.SystemUses(port);
            LeavesValuesOpen |= direction == Direction.Tamper;
        }
    }

    public Network Network { get; }

    public PortMap Ports { get; }

    /// <summary>Those of the attack come first.</summary>
    public IReadOnlyList<StartingProcess> Starts => starts;

    public int AttackProcesses { get; }

    /// <summary>How many numbers the restrictions round the starting processes have taken.</summary>
    public long Rooms { get; private set; }

    /// <summary>
    /// For each port, whether it is a channel that the outermost restriction leaves to the surroundings.
    /// </summary>
    public bool[] IsPublic { get; }

    /// <summary>
    /// For each port of the attack, whether forced delivery bars two of its processes from meeting there.
    /// </summary>
    public bool[] IsSystems { get; }

    /// <summary>Whether the attack has <c>AnyValue</c> or <c>Seize</c> in it.</summary>
    public bool LeavesValuesOpen { get; }

    /// <summary>The sampler's number for a port of the network's tables.</summary>
    public int NumberOf(int port) => Ports.NumberOf(Network.Tables.Ports[port]);

    private IEnumerable<(int First, int Count)> RangesOf(Restriction restriction) =>
        restriction.Members.Select(port => Ports.RangeOf(Network.Tables.Ports[port]));

    private void AddStarts(Term term, Component component, HiddenChannels hidden)
    {
        if (term is not Group group)
        {
            starts.Add(new((Leaf)term, component, hidden));
            return;
        }

        var inner = hidden;
        foreach (var (first, count) in RangesOf(group.Restriction))
        {
            Rooms++;
            inner = inner.Hiding(first, count, Rooms);
        }

        foreach (var part in group.Parts)
        {
            AddStarts(part, component, inner);
        }
    }
}
