using Dent.Semantics.Physical;
using Dent.Semantics.Processes;
using Dent.Semantics.Rules;

namespace Dent.Semantics.Reduction;

[Flags]
internal enum Reductions
{
    None = 0,

    /// <summary>
    /// Resets an input once nothing can read it again in this slot. The next tick overwrites it anyway.
    /// </summary>
    ForgetInputs = 1,

    /// <summary>Takes a handshake at once if nothing can disturb it.</summary>
    TakeHandshakes = 2,

    /// <summary>The same for a reading with one possible value, and for a command to an actuator.</summary>
    TakeAccesses = 4,

    /// <summary>All that keep the metric.</summary>
    All = ForgetInputs | TakeHandshakes | TakeAccesses,

    /// <summary>
    /// Takes a noisy reading that nothing can disturb before any other step. A chooser loses nothing by learning its
    /// outcome sooner, though an onlooker could tell.
    /// </summary>
    ReadFirst = 8,

    /// <summary>
    /// Leaves out those of an attacker's choices that cannot beat its others: a true reading where it may choose any, a
    /// fake that acts like another, and a change to a command where setting the actuator later does as much.
    /// </summary>
    DropIdleChoices = 16,

    /// <summary>All that keep the least and the most that a chooser can bring about in a closed network.</summary>
    ForRisk = All | ReadFirst | DropIdleChoices,
}

/// <summary>Replaces each new state by an equivalent one that more paths lead to.</summary>
internal sealed class Reducer
{
    private readonly Layout layout;
    private readonly ModelTables tables;
    private readonly InertSteps? inertSteps;
    private readonly int[] forgettableFields;
    private readonly bool sensorsReadInputs;
    private readonly bool readsFirst;

    // Only if idle choices are dropped: the quantities that a sensor of the network names.
    private readonly HashSet<int> sensed = [];

    // For each term, the places in forgettableFields of the inputs that it might still read in this slot.
    private readonly Dictionary<int, int[]> liveInputs = [];

    public Reducer(Layout layout, Precedence precedence, Reductions reductions)
    {
        this.layout = layout;
        tables = layout.Network.Tables;

        // Where a seized actuator can be set before any step, each step lets it be set again. That changes no risk, but
        // the states before and after are then no longer branching bisimilar.
        var noStepIsInert = layout is { SeizesActuators: true, Network: { IsForced: false, Closure: null } };
        var takesSteps = !noStepIsInert && (reductions & (Reductions.TakeHandshakes | Reductions.TakeAccesses)) != 0;
        inertSteps = takesSteps ? new InertSteps(layout, precedence, reductions) : null;
        var world = layout.World;
        forgettableFields = reductions.HasFlag(Reductions.ForgetInputs)
            ? [.. world.Quantities[..world.Inputs.Length].Except(layout.Watched).Select(world.FieldOf)]
            : [];
        var components = layout.Network.Compositions.SelectMany(composition => composition.Components);
        sensorsReadInputs = forgettableFields.Length > 0
            && components.Any(component => InputsRead(component.Uses).Length > 0);
        readsFirst = reductions.HasFlag(Reductions.ReadFirst);
        DropsIdleChoices = reductions.HasFlag(Reductions.DropIdleChoices);
        if (DropsIdleChoices)
        {
            var uses = layout.Network.Compositions[0].Components.SelectMany(component => component.Uses);
            sensed.UnionWith(tables.Ports.SensorsRead(uses).SelectMany(sensor => tables.Ports.Sources(sensor)));
        }
    }

    public bool DropsIdleChoices { get; }

    /// <summary>
    /// Whether nothing depends on a seized actuator before the attack's last chance in the slot to set it.
    /// </summary>
    public bool MaySetLater(int actuator) =>
        DropsIdleChoices && !sensed.Contains(actuator) && !layout.BearsOnDeadlock(actuator);

    /// <summary>One of the actors whose reading may stand for all steps of the state, if there is one.</summary>
    public Actor? ReaderToGoFirst(ReadOnlySpan<int> state, List<Actor> actors, Rank turn) =>
        readsFirst ? inertSteps?.UndisturbedReader(state, actors, turn) : null;

    /// <summary>
    /// Takes one of the steps that <see cref="Reduce"/> would take, and returns false if there is none.
    /// </summary>
    public bool TakeInertStep(Span<int> state) =>
        !Layout.IsDead(state) && inertSteps is not null && inertSteps.TakeOne(state);

    /// <summary>Returns what the attack did in the steps that it took.</summary>
    public Involvement Reduce(Span<int> state)
    {
        if (Layout.IsDead(state))
        {
            return Involvement.None;
        }

        var involvement = inertSteps?.TakeAll(state) ?? Involvement.None;
        ForgetInputs(state);
        return involvement;
    }

    private void ForgetInputs(Span<int> state)
    {
        var count = forgettableFields.Length;
        var live = count <= 256 ? stackalloc bool[count] : new bool[count];
        for (var component = 0; sensorsReadInputs && component < layout.ComponentCount; component++)
        {
            var term = layout.TermOf(state, component);
            if (!liveInputs.TryGetValue(term.Id, out var places))
            {
                tables.Gate.BeforeWrite();
                liveInputs[term.Id] = places = InputsRead(Footprint.Of(term, thisSlotOnly: true, tables));
            }

            foreach (var place in places)
            {
                live[place] = true;
            }
        }

        for (var place = 0; place < live.Length; place++)
        {
            if (!live[place])
            {
                state[forgettableFields[place]] = 0;
            }
        }
    }

    /// <summary>The places in <see cref="forgettableFields"/> of the inputs that these uses read.</summary>
    private int[] InputsRead(HashSet<(int Port, Direction Direction)> uses)
    {
        var sources = tables.Ports.SensorsRead(uses).SelectMany(sensor => tables.Ports.Sources(sensor));
        var places = sources.Where(layout.World.Follows)
            .Select(source => Array.BinarySearch(forgettableFields, layout.World.FieldOf(source)));
        return [.. places.Where(place => place >= 0).Distinct()];
    }
}
