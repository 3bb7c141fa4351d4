using Dent.Binding;
using Dent.Sampling.Running;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Sampling;

/// <summary>
/// For each port, the sides whose processes may act there at once, without a scheduler. Null where the order of steps
/// may matter, so that every step has to be drawn.
/// </summary>
/// <param name="Alone">For a slot in which no process of the attack is awake.</param>
/// <param name="UnderAttack">For any other slot.</param>
internal sealed record Gates(Party[]? Alone, Party[]? UnderAttack)
{
    public static Gates None { get; } = new(null, null);
}

/// <summary>
/// Proves that the order of the steps in a slot cannot matter: no step takes away another or changes what it does. The
/// <see cref="DirectScheduler"/> may then run each process until it waits, which is several times faster than drawing
/// each step.
/// </summary>
/// <remarks>
/// It judges by all that each process might ever do, so it may see a race where there is none, but never the reverse.
/// </remarks>
internal sealed class RaceCheck
{
    private readonly SystemLayout layout;
    private readonly List<Use> uses;
    private readonly bool keepShape = true;
    private readonly int systemProcesses;
    private readonly int attackProcesses;

    private RaceCheck(SystemLayout layout, bool withAttack)
    {
        this.layout = layout;
        uses = [];
        attackProcesses = withAttack ? layout.AttackProcesses : 0;
        systemProcesses = layout.Starts.Count - layout.AttackProcesses;
        foreach (var (process, start) in layout.Starts.Index().Skip(layout.AttackProcesses - attackProcesses))
        {
            var (ports, keepsShape) = Footprint.Survey(start.Leaf, layout.Network.Tables);
            keepShape &= keepsShape;
            uses.AddRange(ports.Select(use => new Use(
                process,
                start.Party,
                use.Port,
                start.Hidden.RoomOf(layout.NumberOf(use.Port)),
                Roles.Of(layout.Network.Tables.Ports[use.Port].Kind, isSend: use.Direction == Direction.Send))));
        }
    }

    public static Gates GatesOf(SystemLayout layout)
    {
        var alone = new RaceCheck(layout, withAttack: false).Find();
        var mayHaveNoRace = alone is not null && layout.Network.IsForced;
        return new(alone, mayHaveNoRace ? new RaceCheck(layout, withAttack: true).Find() : null);
    }

    private Party[]? Find() =>
        keepShape && ChannelsHaveNoRace() && ActuatorsHaveNoRace() && AttackHasNoRace() ? OpenGates() : null;

    private IEnumerable<Use> With(Role role) => uses.Where(use => use.Role == role);

    private bool IsPublic(Use use) => use.Room == HiddenChannels.NoRoom && layout.IsPublic[layout.NumberOf(use.Port)];

    /// <summary>A public channel carries only outputs, and a private one joins no more than two processes.</summary>
    private bool ChannelsHaveNoRace()
    {
        var onChannels = With(Role.Sending).Concat(With(Role.Receiving)).ToList();
        var privateOnes = onChannels.Where(use => !IsPublic(use)).GroupBy(use => (use.Port, use.Room));
        return onChannels.TrueForAll(use => use.Party == Party.System)
            && !With(Role.Receiving).Any(IsPublic)
            && privateOnes.All(channel => channel.DistinctBy(use => use.Process).Count() <= 2);
    }

    /// <summary>
    /// No other process can tell when a command comes. The attack's come after all steps of the system.
    /// </summary>
    private bool ActuatorsHaveNoRace()
    {
        var (ports, writers) = (layout.Network.Tables.Ports, With(Role.Writing).ToLookup(use => use.Port));
        bool Notices(Use reader, Use writer) =>
            reader.Process != writer.Process && (reader.Party, writer.Party) != (Party.System, Party.Attack);
        var isNoticed = With(Role.Reading).Any(reader =>
            ports.Sources(reader.Port).SelectMany(source => writers[source]).Any(writer => Notices(reader, writer)));

        // A deadlock stops the other processes wherever they are.
        var mayDeadlock = ports.Watched(layout.Network.Tables.Model.Invariants, []).Any(writers.Contains);
        return !isNoticed
            && writers.All(actuator => actuator.CountBy(use => use.Party).All(party => party.Value == 1))
            && !(mayDeadlock && (systemProcesses > 1 || attackProcesses > 1));
    }

    /// <summary>
    /// Each process of the attack meets one of the system at most, and is the only one to meet it on that port.
    /// </summary>
    private bool AttackHasNoRace()
    {
        var offers = With(Role.Faking).Concat(With(Role.Stealing)).ToList();
        var accesses = With(Role.Reading).Concat(With(Role.Writing)).ToLookup(use => use.Port);
        IEnumerable<Use> Partners(Use offer, Party party) =>
            accesses[offer.Port].Where(use => use.Party == party && use.Process != offer.Process);
        bool MeetsAttack(Use offer) => !layout.Network.SystemUses(offer.Port) && Partners(offer, Party.Attack).Any();
        int SystemProcessesMet(IEnumerable<Use> own) =>
            own.SelectMany(offer => Partners(offer, Party.System)).DistinctBy(partner => partner.Process).Count();

        return !offers.Exists(MeetsAttack)
            && offers.CountBy(offer => offer.Port).All(port => port.Value == 1)
            && offers.GroupBy(offer => offer.Process).All(own => SystemProcessesMet(own) <= 1);
    }

    /// <summary>Whether it is half of a handshake, for which a scheduler has to find the other half.</summary>
    private bool NeedsPartner(Use use) =>
        use.Role is Role.Faking or Role.Stealing || (use.Role.IsOnChannel() && !IsPublic(use));

    private Party[] OpenGates()
    {
        var gates = new Party[layout.Ports.Count];
        foreach (var port in uses.GroupBy(use => use.Port))
        {
            var forSystem = port.Any(NeedsPartner) ? Party.Neither : Party.System;
            var isSensor = layout.Network.Tables.Ports[port.Key].Kind == DeviceKind.Sensor;
            var forAttack = isSensor ? Party.Attack : Party.Neither;
            gates[layout.NumberOf(port.Key)] = forSystem | forAttack;
        }

        return gates;
    }

    /// <summary>Something that a process might do. The port is a number of the network's tables.</summary>
    private readonly record struct Use(int Process, Party Party, int Port, long Room, Role Role);
}
