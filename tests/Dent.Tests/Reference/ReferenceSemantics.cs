using System.Collections.Immutable;
using Dent.Analysis;
using Dent.Binding;
using Dent.Numerics;
using Dent.Systems;
using World = System.Collections.Immutable.ImmutableDictionary<Dent.Tests.Reference.Port, Dent.Numerics.Rational>;

namespace Dent.Tests.Reference;

/// <summary>
/// The language's transition rules, interpreted over the bound tree with no reduction and no code of the product's explorer.
/// It is for valid models: a value out of range or a bad weight throws, and a cycle without a tick is not looked for.
/// </summary>
internal sealed partial class ReferenceSemantics
{
    private const string Root = "";

    private readonly BoundModel model;
    private readonly bool hideEnvironment;

    // Null under offered delivery.
    private readonly HashSet<Device>? systemDevices;
    private readonly Port[] quantities;
    private readonly SystemWriter writer = new();
    private readonly Dictionary<BoundProcess, int> nodeNumbers = [];
    private readonly Dictionary<string, int> stateNumbers = [];

    // A state that breaks an invariant has no term. Unless the system is closed, all such states are one.
    private readonly List<(World World, Term? Term)> states = [];

    private ReferenceSemantics(BoundModel model, bool hideEnvironment, HashSet<Device>? systemDevices)
    {
        this.systemDevices = systemDevices;
        this.model = model;
        this.hideEnvironment = hideEnvironment;
        quantities = [.. model.Devices.Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator).SelectMany(Port.Members)];
    }

    /// <summary>The system with the initials honest and attacked, or null if it has more than <paramref name="maxStates"/> states.</summary>
    public static TransitionSystem? Build(
        BoundModel model, ProcessDefinition system, ProcessDefinition? attack, bool hideEnvironment, int maxStates,
        Delivery delivery = Delivery.Offered)
    {
        var systemDevices = delivery == Delivery.Forced ? ReferenceDelivery.DevicesOf(system) : null;
        return new ReferenceSemantics(model, hideEnvironment, systemDevices).Explore(system, attack, maxStates);
    }

    private static ReferenceExpressions In(World world) => ReferenceExpressions.Empty with { World = world };

    private static ReferenceExpressions At(Port port, World world) => In(world).With(port.Device.Index, port.Index);

    // A channel without a type carries the one value 0.
    private static IEnumerable<Rational> Values(Port port) => port.Device.Type is FiniteType type ? ReferenceExpressions.Values(type) : [0];

    private static Rational Checked(Port port, Rational value) => port.Device.Type is { } type ? ReferenceExpressions.Within(type, value) : value;

    private static BoundPrefix Prefix(Site site) => (BoundPrefix)site.Process.Node;

    private static Term After(Term term, Rational value, params Site[] acting) => term.Replace(Root, (path, process) =>
        acting.FirstOrDefault(site => site.Path == path) is { } site
            ? Unfolding.Unfold(Prefix(site).Next, process.Bindings.With(Prefix(site).Action.Variable, value))
                .DescendingFrom(process)
            : process);

    private int Initial(ProcessDefinition system, ProcessDefinition? attack)
    {
        var world = quantities.ToImmutableDictionary(port => port, port => At(port, []).Value(port.Device.Value!));
        var guest = attack is null ? Term.Nil : Unfolding.Unfold(attack.Body, ReferenceExpressions.Empty);
        guest = systemDevices is null && !MarksAttack ? guest : guest.AsAttack([]);
        return State(world, () => Unfolding.Unfold(system.Body, ReferenceExpressions.Empty, guest));
    }

    private TransitionSystem? Explore(ProcessDefinition system, ProcessDefinition? attack, int maxStates)
    {
        var (honest, attacked) = (Initial(system, null), Initial(system, attack));
        for (var state = 0; state < states.Count; state++)
        {
            if (states.Count > maxStates)
            {
                return null;
            }

            foreach (var (label, target) in states[state] is (var here, { } term) ? Moves(here, term) : [])
            {
                writer.Add(writer.Label(label), target);
            }

            writer.EndState(state);
        }

        return writer.Build(states.Count, honest, attacked);
    }

    // The term is delayed because its errors do not count in a state that breaks an invariant.
    private int State(World world, Func<Term> unfold)
    {
        var term = Holds(world) ? unfold() : null;
        var key = term is null ? "dead" : $"{string.Join(',', quantities.Select(port => Checked(port, world[port])))} {term.Key(Number)}";
        key += IsClosed ? ClosedKey(world) : "";
        if (stateNumbers.TryAdd(key, states.Count))
        {
            states.Add((world, term));
        }

        return stateNumbers[key];
    }

    private bool Holds(World world) => model.Invariants.All(invariant => In(world).Value(invariant) == 1);

    private int Number(BoundProcess node)
    {
        nodeNumbers.TryAdd(node, nodeNumbers.Count);
        return nodeNumbers[node];
    }

    private List<Candidate> Allowed(World world, Term term)
    {
        var sites = term.Sites(Root, []).ToList();
        var actions = sites.Where(site => site.Process.Node is BoundPrefix)
            .SelectMany(site => Actions(world, term, site, sites)).ToList();
        return systemDevices is null ? actions : ReferenceDelivery.Forced(actions, systemDevices);
    }

    private IEnumerable<(string Label, int Target)> Moves(World world, Term term)
    {
        var allowed = Allowed(world, term);
        var moves = allowed.Select(action => (action.Label, action.Target())).ToList();
        return (allowed.Exists(action => action.Label == Labels.TauName) ? moves : moves.Concat(Ticks(world, term)))
            .Distinct();
    }

    private IEnumerable<Candidate> Actions(World world, Term term, Site site, List<Site> sites)
    {
        var action = Prefix(site).Action;
        var device = site.Resolve(action.Device);
        var port = device.Port;
        var kind = port.Device.Kind;
        var tampered = sites.Exists(other => other.Process.Node is BoundTamper tamper && other.Resolve(tamper.Device) == device);
        Rational Sent() => action.Value is null ? 0 : Checked(port, site.Process.Bindings.Value(action.Value));
        IEnumerable<Rational> Delivered(bool anyValue) => (anyValue ? Values(port) : []).Prepend(Sent());

        var receivers = sites.Where(other => other.Process.Node is BoundPrefix { Action: { IsSend: false } receive } && other.Resolve(receive.Device) == device);
        foreach (var receiver in action.IsSend ? receivers : [])
        {
            foreach (var value in Delivered(tampered && kind == DeviceKind.Channel))
            {
                yield return new(Rule.Handshake, Labels.TauName, port, [site, receiver], () =>
                    State(world, () => After(term, value, site, receiver)))
                {
                    IsByAnyValue = value != Sent(),
                };
            }
        }

        if (kind == DeviceKind.Channel && device.Scope is null && action.IsSend && IsClosed)
        {
            yield return new(Rule.Output, Labels.TauName, port, [site], () =>
                State(world.SetItem(port with { Output = Sent() }, 1), () => After(term, Sent(), site)));
        }
        else if (kind == DeviceKind.Channel && device.Scope is null)
        {
            foreach (var value in action.IsSend ? [Sent()] : Values(port))
            {
                var label = $"{port}{(action.IsSend ? '!' : '?')}{port.Device.Type?.Format(value)}";
                yield return new(Rule.Visible, label, port, [site], () => State(world, () => After(term, value, site)));
            }
        }
        else if (kind == DeviceKind.Sensor && !action.IsSend)
        {
            yield return new(Rule.Read, Labels.TauName, port, [site], () => writer.Distributions.Intern(
                [.. At(port, world).Draw(port.Device.Value!).Select(reading => new Outcome(State(world, () => After(term, Checked(port, reading.Value), site)), reading.Chance))]));
            foreach (var value in tampered ? Values(port) : [])
            {
                yield return new(Rule.Read, Labels.TauName, port, [site], () =>
                    State(world, () => After(term, value, site)))
                {
                    IsByAnyValue = true,
                };
            }
        }
        else if (kind == DeviceKind.Actuator && action.IsSend)
        {
            foreach (var value in Delivered(tampered))
            {
                yield return new(Rule.Write, Labels.TauName, port, [site], () =>
                    State(world.SetItem(port, value), () => After(term, value, site)))
                {
                    IsByAnyValue = value != Sent(),
                };
            }

            if (Seized(sites).Contains(port))
            {
                yield return new(Rule.Write, Labels.TauName, port, [site], () => State(world, () => After(term, Sent(), site)))
                {
                    IsByAnyValue = true,
                };
            }
        }
    }

    private IEnumerable<(string Label, int Target)> Ticks(World world, Term term)
    {
        var inputs = quantities.Where(port => port.Device.Kind == DeviceKind.Input).ToList();
        var evolving = quantities.Where(port => port.Device.Next is not null).ToList();
        var observed = model.Observations.Select(seen => $"{seen.Name}={seen.Value.Type.Format(In(world).Value(seen.Value))}").ToList();
        var ticked =
            new Lazy<Term>(() => term.Replace(Root, (_, process) => Unfolding.Tick(process).DescendingFrom(process)));
        foreach (var (choice, _) in ReferenceExpressions.Jointly(inputs.Select(input => Values(input).Select(value => (value, Rational.One)))))
        {
            var chosen = world.SetItems(inputs.Zip(choice, KeyValuePair.Create));
            List<string> shown = [.. inputs.Where(_ => !hideEnvironment).Select(input => $"{input}={input.Device.Type!.Format(chosen[input])}"), .. observed];
            var outcomes =
                from drawn in ReferenceDraws.Of(model, chosen)
                let nexts = evolving.Select(port => At(port, drawn.World).Draw(port.Device.Next!))
                from next in ReferenceExpressions.Jointly(nexts)
                let after = chosen.SetItems(evolving.Zip(next.Values, KeyValuePair.Create))
                select new Outcome(State(after, () => ticked.Value), drawn.Chance * next.Chance);
            yield return (shown.Count == 0 ? Labels.TickName : $"{Labels.TickName}({string.Join(", ", shown)})", writer.Distributions.Intern([.. outcomes]));
        }
    }
}
