using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Semantics;

/// <summary>One of the parallel processes that a system or an attack starts as.</summary>
internal sealed class Component(Term term, Origin origin, bool isAttack, ModelTables tables)
{
    public Term Term { get; } = term;

    public string Name => field ??= origin.ToString();

    public bool IsAttack { get; } = isAttack;

    /// <summary>All that it might ever do.</summary>
    public HashSet<(int Port, Direction Direction)> Uses => field ??= Footprint.Of(Term, thisSlotOnly: false, tables);

    /// <summary>Whether it might do more than tamper. A group may have handshakes of its own.</summary>
    public bool MightHaveRank =>
        Term is Group || Uses.Any(use => use.Direction is Direction.Send or Direction.Receive);
}

/// <summary>Components in parallel under the outermost restriction.</summary>
internal sealed record Composition(Restriction Hidden, IReadOnlyList<Component> Components)
{
    /// <summary>The positions of the components that might use each port in each direction.</summary>
    public ILookup<(int Port, Direction Direction), int> Users() => Components
        .SelectMany((component, position) => component.Uses.Select(use => (use, position)))
        .ToLookup(entry => entry.use, entry => entry.position);
}

/// <summary>An initial state: a composition, with or without its attack components.</summary>
internal readonly record struct Start(int Composition, bool IsAttacked);

/// <summary>
/// What closes a network, as questions of risk need it: the surroundings take every output at once, and the watches are
/// judged as each slot ends.
/// </summary>
/// <param name="Watches">The hazards, detectors and measures.</param>
/// <param name="DrawsInputs">Whether the inputs are drawn evenly at each tick, and not chosen.</param>
internal sealed record Closure(IReadOnlyList<WatchMember> Watches, bool DrawsInputs);

/// <summary>
/// What is to be explored. The honest and the attacked system are two starts of one composition, so that once the
/// attack is over they share their states.
/// </summary>
internal sealed record Network(
    ModelTables Tables, IReadOnlyList<Composition> Compositions, IReadOnlyList<Start> Starts, bool HideEnvironment)
{
    /// <summary>Whether the initial values break an invariant.</summary>
    public bool StartsDead { get; } = !InitialValues.Check(Tables);

    /// <summary>Whether the attack wins its races, by the rules of <see cref="Rules.Precedence"/>.</summary>
    public bool IsForced => SystemPorts is not null;

    /// <summary>The physics to follow, or null for all of it.</summary>
    public Slice? Slice { get; init; }

    /// <summary>Null where the network is open to an onlooker, as the metric needs it.</summary>
    public Closure? Closure { get; private init; }

    /// <summary>Whether some process might seize an actuator.</summary>
    public bool SeizesActuators => Compositions.SelectMany(composition => composition.Components)
        .Any(component => component.IsAttack && component.Uses.Any(use => use.Direction == Direction.Seize));

    /// <summary>An attack that begins by waiting leaves the system to itself for this many slots.</summary>
    public Rational QuietSlots => Compositions.SelectMany(composition => composition.Components)
        .Where(component => component.IsAttack)
        .Select(component => component.Term is Leaf { Site.Node: BoundDelay } delay ? Tables.Terms.TicksLeft(delay) : 0)
        .DefaultIfEmpty().Min();

    private IReadOnlyList<Observation> Observations => Closure is null ? Tables.Model.Observations : [];

    // Under forced delivery, the devices of the whole system. A part keeps them, so that it bars the same handshakes.
    private HashSet<int>? SystemPorts { get; init; }

    /// <summary>The honest system and then, if there is an attack, the attacked one.</summary>
    public static Network Of(
        ModelTables tables, ProcessDefinition system, ProcessDefinition? attack, bool hideEnvironment)
    {
        var composition = CompositionOf(tables, system, attack);
        var honest = new Start(Composition: 0, IsAttacked: false);
        var attacked = new Start(Composition: 0, IsAttacked: true);
        return new(tables, [composition], attack is null ? [honest] : [honest, attacked], hideEnvironment);
    }

    /// <summary>Two systems to compare, neither of them attacked.</summary>
    public static Network Between(
        ModelTables tables, ProcessDefinition left, ProcessDefinition right, bool hideEnvironment) => new(
            tables,
            [CompositionOf(tables, left, attack: null), CompositionOf(tables, right, attack: null)],
            [new Start(Composition: 0, IsAttacked: false), new Start(Composition: 1, IsAttacked: false)],
            hideEnvironment);

    /// <summary>The same system and attack under forced delivery.</summary>
    public Network Forced()
    {
        // A group's uses leave out the channels that it hides, which count here as they do when a process hides them
        // later.
        var honest = Compositions[0].Components.Where(component => !component.IsAttack);
        var uses = honest.SelectMany(component => component.Term is Leaf
            ? component.Uses
            : component.Term.Leaves().Distinct().SelectMany(leaf => Footprint.Of(leaf, thisSlotOnly: false, Tables)));
        return this with { SystemPorts = [.. uses.Select(use => use.Port)] };
    }

    /// <summary>The last start alone, closed. Its ticks show nothing.</summary>
    public Network Closed(Closure closure) => this with
    {
        Closure = closure,
        Starts = [Starts[^1]],
        HideEnvironment = true,
        Slice = Slice.Whole(Tables) with { Observations = [] },
    };

    /// <summary>The quantities that the invariants name, and the observations or watches.</summary>
    public IEnumerable<int> Watched() => Tables.Ports.Watched(Tables.Model.Invariants, Observations).Concat(
        (Closure?.Watches ?? []).SelectMany(member => Tables.Ports.Sources(member.Watch.Value, member.Variables)));

    /// <summary>Under forced delivery, whether some process of the system has an action on the device.</summary>
    public bool SystemUses(int port) => SystemPorts!.Contains(port);

    /// <summary>
    /// Leaves out the physics that nothing reads, observes or constrains. Both sides face the same choices of a dropped
    /// input and ignore them, so no distance changes.
    /// </summary>
    public Network WithRelevantPhysics()
    {
        var (model, ports) = (Tables.Model, Tables.Ports);
        var components = Compositions.SelectMany(composition => composition.Components);
        var read = ports.SensorsRead(components.SelectMany(component => component.Uses));
        var relevant = ports.Cone(read.Concat(Watched()));
        var unproven = model.Devices.Where(device => device.Next is not null).SelectMany(ports.Members)
            .Where(variable => !relevant.Contains(variable) && !RangeProof.Holds(variable, Tables));
        relevant.UnionWith(ports.Cone(unproven));
        return this with { Slice = new Slice(relevant, model.Invariants, Observations) };
    }

    /// <summary>
    /// Some components of the only composition, alone with some of the physics. Channels that other components use
    /// become visible, as the part's surroundings might use them at any time.
    /// </summary>
    public Network Part(IReadOnlyList<int> members, Slice slice, ILookup<(int Port, Direction Direction), int> users)
    {
        var (hidden, components) = Compositions[0];
        HashSet<int> inside = [.. members];
        bool IsUsedOnlyInside(int port) =>
            Enum.GetValues<Direction>().All(direction => users[(port, direction)].All(inside.Contains));

        var used = members.SelectMany(member => components[member].Uses).Select(use => use.Port).Distinct();
        List<int> stillHidden = [.. used.Where(port => hidden.Hides(port) && IsUsedOnlyInside(port))];
        var part = new Composition(
            Tables.Terms.Restrict(stillHidden), [.. members.Select(member => components[member])]);
        return this with { Compositions = [part], Slice = slice };
    }

    private static Composition CompositionOf(ModelTables tables, ProcessDefinition system, ProcessDefinition? attack)
    {
        var (hidden, honest) = tables.Unfolder.Open(system);
        var attacking = attack is null ? [] : tables.Unfolder.Components(attack);
        var ofSystem = honest.Select(part => new Component(part.Term, part.Origin, isAttack: false, tables));
        var ofAttack = attacking.Select(part => new Component(part.Term, part.Origin, isAttack: true, tables));
        return new Composition(hidden, [.. ofSystem, .. ofAttack]);
    }
}
