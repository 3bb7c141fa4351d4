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

    /// <summary>Takes a hidden handshake at once if nothing can disturb it.</summary>
    TakeHandshakes = 2,

    All = ForgetInputs | TakeHandshakes,
}

/// <summary>Replaces each new state by an equivalent one that more paths lead to.</summary>
/// <remarks>
/// The language has no choice, so a process that offers a handshake can do nothing else, and time cannot pass before it.
/// If no other component can ever send, receive or tamper on that hidden channel, the handshake commutes with every other
/// move and the states before and after it are equivalent. Sensor readings are not of this kind: their order matters.
/// </remarks>
internal sealed class Reducer
{
    // A loop of handshakes must surface as a cycle of states, to be reported.
    private const int MostHandshakesAtOnce = 10_000;

    private readonly Layout layout;
    private readonly Universe universe;

    // For each frame, the only receiver on each channel that nothing can disturb.
    private readonly Dictionary<int, int>[] receivers;
    private readonly int[] forgettableFields;
    private readonly bool sensorsReadInputs;

    // For each term, the places in forgettableFields of the inputs that it might still read in this slot.
    private readonly Dictionary<int, int[]> liveInputs = [];

    public Reducer(Layout layout, Reductions reductions)
    {
        this.layout = layout;
        universe = layout.Network.Universe;

        // Under forced delivery a handshake may make a step of the attack urgent, and so hold others back.
        var takesHandshakes = reductions.HasFlag(Reductions.TakeHandshakes) && !layout.Network.IsForced;
        receivers = [.. layout.Network.Frames.Select(frame => takesHandshakes ? Undisturbed(frame) : [])];
        var world = layout.World;
        forgettableFields = reductions.HasFlag(Reductions.ForgetInputs) ? [.. world.Quantities[..world.Inputs.Length].Except(world.Watched).Select(world.FieldOf)] : [];
        sensorsReadInputs = forgettableFields.Length > 0
            && layout.Network.Frames.SelectMany(frame => frame.Components).Any(component => InputsRead(component.Uses).Length > 0);
    }

    public void Reduce(Span<int> state)
    {
        if (!Layout.IsDead(state))
        {
            TakeHandshakes(state);
            ForgetInputs(state);
        }
    }

    public void TakeHandshakes(Span<int> state)
    {
        var receiverOn = receivers[Layout.FrameIndex(state)];
        for (int taken = 0, before = -1; receiverOn.Count > 0 && taken != before && taken < MostHandshakesAtOnce;)
        {
            before = taken;
            for (var component = 0; component < layout.ComponentCount; component++)
            {
                if (layout.TermOf(state, component) is Leaf { Offers: [{ Direction: Direction.Send, Port: var port }] } sender
                    && receiverOn.TryGetValue(port, out var partner)
                    && layout.TermOf(state, partner) is Leaf { Offers: [{ Direction: Direction.Receive } offer] } receiver && offer.Port == port)
                {
                    var value = universe.Processes.Sent(sender);
                    state[Layout.FirstComponent + component] = universe.Processes.After(sender, value).Id;
                    state[Layout.FirstComponent + partner] = universe.Processes.After(receiver, value).Id;
                    taken++;
                }
            }
        }
    }

    public void ForgetInputs(Span<int> state)
    {
        var live = forgettableFields.Length <= 256 ? stackalloc bool[forgettableFields.Length] : new bool[forgettableFields.Length];
        for (var component = 0; sensorsReadInputs && component < layout.ComponentCount; component++)
        {
            var term = layout.TermOf(state, component);
            if (!liveInputs.TryGetValue(term.Id, out var places))
            {
                universe.Gate.BeforeWrite();
                liveInputs[term.Id] = places = InputsRead(Footprint.Of(term, thisSlotOnly: true, universe));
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

    private static Dictionary<int, int> Undisturbed(Frame frame)
    {
        var users = frame.Users();
        return users
            .Where(group => group.Key.Direction == Direction.Receive && frame.Hidden.Hides(group.Key.Port) && group.Count() == 1
                && users[(group.Key.Port, Direction.Send)].Count() == 1 && !users.Contains((group.Key.Port, Direction.Tamper)))
            .ToDictionary(group => group.Key.Port, group => group.Single());
    }

    private int[] InputsRead(HashSet<(int Port, Direction Direction)> uses) =>
    [
        .. universe.Ports.SensorsRead(uses).SelectMany(sensor => universe.Ports.Sources(sensor)).Where(layout.World.Follows)
            .Select(source => Array.BinarySearch(forgettableFields, layout.World.FieldOf(source))).Where(place => place >= 0).Distinct(),
    ];
}
