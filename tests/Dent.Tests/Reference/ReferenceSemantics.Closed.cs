using Dent.Analysis;
using Dent.Binding;
using Dent.Numerics;
using Dent.Systems;
using World = System.Collections.Immutable.ImmutableDictionary<Dent.Tests.Reference.Port, Dent.Numerics.Rational>;

namespace Dent.Tests.Reference;

/// <summary>
/// The system that a risk is about. Unlike the product it has no phases and no labels on states: a move that ends a slot
/// carries what was judged, and <c>Seize</c> sets its actuators as part of the move that follows.
/// </summary>
internal sealed partial class ReferenceSemantics
{
    private bool IsClosed { get; init; }

    /// <summary>
    /// The moves of each state, of which 0 is the initial one, or null if there are too many. What is judged is each member
    /// of each watch, and last whether an invariant is broken.
    /// </summary>
    public static List<List<JudgedMove>>? BuildClosed(
        BoundModel model, ProcessDefinition system, ProcessDefinition? attack, Delivery delivery, bool drawsInputs, int maxStates)
    {
        var systemDevices = delivery == Delivery.Forced ? ReferenceDelivery.DevicesOf(system) : null;
        var semantics = new ReferenceSemantics(model, hideEnvironment: false, systemDevices) { IsClosed = true };
        semantics.Initial(system, attack);
        List<List<JudgedMove>> moves = [];
        while (moves.Count < semantics.states.Count && semantics.states.Count <= maxStates)
        {
            var (world, term) = semantics.states[moves.Count];
            moves.Add([.. semantics.ClosedMoves(world, term, drawsInputs)]);
        }

        return moves.Count == semantics.states.Count ? moves : null;
    }

    private static string ClosedKey(World world) =>
        string.Join(' ', world.Select(entry => $"{entry.Key}!{entry.Key.Output}={entry.Value}").Order(StringComparer.Ordinal));

    private static World WithoutOutputs(World world) => world.RemoveRange(world.Keys.Where(port => port.Output is not null));

    private static List<Port> Seized(IEnumerable<Site> sites) =>
    [
        .. sites.Select(site => site.Process.Node is BoundTamper { Seizes: true } seizure ? site.Resolve(seizure.Device).Port : null)
            .OfType<Port>().Distinct(),
    ];

    private Outcome[] OutcomesOf(int target) => writer.Distributions[target].ToArray();

    private Rational[] Judged(World world) =>
    [
        .. model.Watches.SelectMany(watch => watch.Index?.Type is FiniteType family
            ? ReferenceExpressions.Values(family).Select(index => In(world).With(watch.Index, index).Value(watch.Value))
            : [In(world).Value(watch.Value)]),
        Holds(world) ? 0 : 1,
    ];

    private IEnumerable<JudgedMove> ClosedMoves(World world, Term? term, bool drawsInputs)
    {
        if (term is null)
        {
            return [new(Judged(world), OutcomesOf(State(WithoutOutputs(world), () => Term.Nil)))];
        }

        var mayForge = systemDevices is null || ReferenceDelivery.AdmitsForgery(Allowed(world, term));
        var seized = mayForge ? Seized(term.Sites(Root, [])) : [];
        var settings = ReferenceExpressions.Jointly(seized.Select(port => Values(port).Select(value => (value, Rational.One))));
        return settings.Select(setting => world.SetItems(seized.Zip(setting.Values, KeyValuePair.Create)))
            .SelectMany(set => Holds(set) ? MovesAsItIs(set, term, drawsInputs) : [new(null, OutcomesOf(State(set, () => term)))]);
    }

    private IEnumerable<JudgedMove> MovesAsItIs(World world, Term term, bool drawsInputs)
    {
        var allowed = Allowed(world, term);
        var steps = allowed.Select(action => new JudgedMove(null, OutcomesOf(action.Target())));
        if (allowed.Exists(action => action.Label == Labels.TauName))
        {
            return steps;
        }

        var ticks = Ticks(WithoutOutputs(world), term).Select(tick => OutcomesOf(tick.Target)).ToList();
        Outcome[] evenly = [.. ticks.SelectMany(tick => tick).Select(outcome => outcome with { Probability = outcome.Probability / ticks.Count })];
        return steps.Concat((drawsInputs ? [evenly] : ticks).Select(outcomes => new JudgedMove(Judged(world), outcomes)));
    }
}
