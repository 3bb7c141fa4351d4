using Dent.Analysis;
using Dent.Binding;
using Dent.Systems;

namespace Dent.Tests.Reference;

/// <summary>All that can happen in one slot.</summary>
/// <param name="CanBreak">Whether a run can become deadlocked in it.</param>
/// <param name="CanEnd">Whether time can pass at its end.</param>
/// <param name="AttackActs">Whether the attack can interfere in it.</param>
/// <param name="AttackIsReady">Whether the attack can be about to do more than read a sensor.</param>
/// <param name="EndValues">Each <c>name = value</c> with which it can end.</param>
internal sealed record ReferenceSlot(
    bool CanBreak, bool CanEnd, bool AttackActs, bool AttackIsReady, HashSet<string> EndValues);

/// <summary>The unreduced system, followed slot by slot with the whole physics.</summary>
internal sealed partial class ReferenceSemantics
{
    private bool MarksAttack { get; init; }

    /// <summary>The first slots, or null if they have too many states. The attack must not seize an actuator.</summary>
    public static List<ReferenceSlot>? Slots(
        BoundModel model, ProcessDefinition system, ProcessDefinition? attack, Delivery delivery,
        int count, int maxStates)
    {
        var systemDevices = delivery == Delivery.Forced ? ReferenceDelivery.DevicesOf(system) : null;
        var semantics = new ReferenceSemantics(model, hideEnvironment: false, systemDevices) { MarksAttack = true };
        Dictionary<int, Facts> known = [];
        HashSet<int> beginnings = [semantics.Initial(system, attack)];
        List<ReferenceSlot> slots = [];
        while (slots.Count < count)
        {
            List<int> members = [.. beginnings];
            for (var i = 0; i < members.Count; i++)
            {
                if (semantics.states.Count > maxStates)
                {
                    return null;
                }

                known[members[i]] = known.GetValueOrDefault(members[i]) ?? semantics.FactsOf(members[i]);
                members.AddRange(known[members[i]].InSlot.Where(beginnings.Add));
            }

            var facts = members.ConvertAll(state => known[state]);
            slots.Add(new(
                members.Exists(state => semantics.states[state].Term is null),
                facts.Exists(each => each.NextSlot.Length > 0),
                facts.Exists(each => each.Acts),
                facts.Exists(each => each.IsReady),
                [.. facts.Where(each => each.NextSlot.Length > 0).SelectMany(each => each.Values)]));
            beginnings = [.. facts.SelectMany(each => each.NextSlot)];
        }

        return slots;
    }

    private static bool Interferes(Candidate step)
    {
        var involvesSystem = step.Actors.Any(actor => !actor.Process.IsAttack);
        return step.Rule is Rule.Read or Rule.Handshake
            ? involvesSystem && (step.InvolvesAttack || step.IsByAnyValue)
            : step.InvolvesAttack || step.IsByAnyValue;
    }

    private static bool IsReady(Site site) => site.Process.IsAttack && site.Process.Node switch
    {
        BoundPrefix { Action: var action } => site.Resolve(action.Device).Port.Device.Kind switch
        {
            DeviceKind.Sensor => action.IsSend,
            _ => !site.Process.OwnChannels.Contains(site.Resolve(action.Device).Port),
        },
        var other => other is BoundTamper,
    };

    private Facts FactsOf(int state)
    {
        if (states[state] is not (var world, { } term))
        {
            return new([], [], Acts: false, IsReady: false, []);
        }

        var moves = Moves(world, term).ToList();
        int[] Targets(bool timed) =>
        [
            .. moves.Where(move => Labels.IsTimed(move.Label) == timed)
                .SelectMany(move => OutcomesOf(move.Target)).Select(outcome => outcome.State),
        ];
        return new(
            Targets(timed: false),
            Targets(timed: true),
            Allowed(world, term).Exists(Interferes),
            term.Sites(Root, []).Any(IsReady),
            [.. quantities.Select(port => $"{port} = {port.Device.Type!.Format(world[port])}")]);
    }

    private sealed record Facts(int[] InSlot, int[] NextSlot, bool Acts, bool IsReady, string[] Values);
}
