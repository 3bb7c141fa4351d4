using Dent.Semantics.Physical;
using Dent.Semantics.Processes;
using Dent.Semantics.Rules;

namespace Dent.Semantics.Reduction;

[Flags]
internal enum Reductions
{
    None = 0,

    /// <summary>Resets an input once nothing can read it again in this slot. The next tick overwrites it anyway.</summary>
    ForgetInputs = 1,

    /// <summary>Takes a handshake at once if nothing can disturb it.</summary>
    TakeHandshakes = 2,

    /// <summary>The same for a reading with one possible value, and for a command to an actuator.</summary>
    TakeAccesses = 4,

    All = ForgetInputs | TakeHandshakes | TakeAccesses,
}

/// <summary>Replaces each new state by an equivalent one that more paths lead to.</summary>
internal sealed class Reducer
{
    private readonly Layout layout;
    private readonly ModelTables tables;
    private readonly InertSteps? inertSteps;
    private readonly int[] forgettableFields;
    private readonly bool sensorsReadInputs;

    // For each term, the places in forgettableFields of the inputs that it might still read in this slot.
    private readonly Dictionary<int, int[]> liveInputs = [];

    public Reducer(Layout layout, Precedence precedence, Reductions reductions)
    {
        this.layout = layout;
        tables = layout.Network.Tables;
        var takesSteps = (reductions & (Reductions.TakeHandshakes | Reductions.TakeAccesses)) != 0;
        inertSteps = takesSteps ? new InertSteps(layout, precedence, reductions) : null;
        var world = layout.World;
        forgettableFields = reductions.HasFlag(Reductions.ForgetInputs) ? [.. world.Quantities[..world.Inputs.Length].Except(world.Watched).Select(world.FieldOf)] : [];
        sensorsReadInputs = forgettableFields.Length > 0
            && layout.Network.Compositions.SelectMany(composition => composition.Components).Any(component => InputsRead(component.Uses).Length > 0);
    }

    public void Reduce(Span<int> state)
    {
        if (!Layout.IsDead(state))
        {
            inertSteps?.TakeAll(state);
            ForgetInputs(state);
        }
    }

    private void ForgetInputs(Span<int> state)
    {
        var live = forgettableFields.Length <= 256 ? stackalloc bool[forgettableFields.Length] : new bool[forgettableFields.Length];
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

    private int[] InputsRead(HashSet<(int Port, Direction Direction)> uses) =>
    [
        .. tables.Ports.SensorsRead(uses).SelectMany(sensor => tables.Ports.Sources(sensor)).Where(layout.World.Follows)
            .Select(source => Array.BinarySearch(forgettableFields, layout.World.FieldOf(source))).Where(place => place >= 0).Distinct(),
    ];
}
