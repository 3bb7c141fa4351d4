using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Processes;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>
/// The slots in which an attack is ready to act. It is worked out from the attack alone, letting each of its actions
/// happen or not and with any value, so it may list too many slots and never too few.
/// </summary>
internal sealed class AttackActivity
{
    private const int MostStates = 200_000;

    // For each component, whether it is active in each slot, up to where its slots start to repeat from the given
    // index.
    private readonly List<(List<bool> Active, int LoopStart)> components = [];

    private AttackActivity()
    {
    }

    /// <summary>The last slot in which it can act: 0 if it never can, and null if it may go on for ever.</summary>
    public int? LastSlot => components.Exists(component => component.Active.IndexOf(true, component.LoopStart) >= 0)
        ? null
        : components.Select(component => component.Active.LastIndexOf(true) + 1).DefaultIfEmpty().Max();

    /// <summary>Null if the attack has too many states of its own.</summary>
    public static AttackActivity? Of(Network network)
    {
        var activity = new AttackActivity();
        var statesLeft = MostStates;
        foreach (var component in network.Compositions[0].Components.Where(component => component.IsAttack))
        {
            var slots = new SequenceTable();
            List<bool> active = [];
            List<int> entering = [component.Term.Id];
            var slot = slots.Intern(entering.SortDistinct());

            // A slot that begins with the terms of an earlier one gets that one's number, and closes the loop.
            while (slot == active.Count)
            {
                if (WithinSlot(entering, network.Tables, ref statesLeft) is not { } terms)
                {
                    return null;
                }

                active.Add(terms.Exists(term => term.Offers.Length > 0));
                var waiting = terms.Where(term => CanWait(term, network.Tables));
                var ticked = waiting.SelectMany(term => Unless(() => network.Tables.Processes.Tick(term)));
                entering = [.. ticked.Select(term => term.Id)];
                slot = slots.Intern(entering.SortDistinct());
            }

            activity.components.Add((active, slot));
        }

        return activity;
    }

    public bool IsActive(int slot)
    {
        foreach (var (active, loopStart) in components)
        {
            var loopLength = active.Count - loopStart;
            var index = slot <= active.Count ? slot - 1 : loopStart + ((slot - 1 - loopStart) % loopLength);
            if (active[index])
            {
                return true;
            }
        }

        return false;
    }

    private static List<Term>? WithinSlot(List<int> entering, ModelTables tables, ref int statesLeft)
    {
        List<Term> terms = [.. entering.Select(id => tables.Terms[id])];
        HashSet<Term> seen = [.. terms];
        for (var next = 0; next < terms.Count; next++)
        {
            tables.Budget.Check();
            foreach (var successor in Successors(terms[next], tables).Prepend(terms[next]))
            {
                if (--statesLeft < 0)
                {
                    return null;
                }

                terms.AddRange(seen.Add(successor) ? [successor] : []);
            }
        }

        return terms;
    }

    private static IEnumerable<Term> Successors(Term term, ModelTables tables)
    {
        var processes = tables.Processes;
        Change After(Offer offer, int value) => new(offer.Position, processes.After(offer.Leaf, value));
        IEnumerable<int> Values(Offer offer) =>
            Enumerable.Range(0, offer.Direction == Direction.Receive ? tables.Ports[offer.Port].ValueCount : 1);
        IEnumerable<Term> Alone(Offer offer, int value) => Unless(() => processes.Replace(term, After(offer, value)));
        IEnumerable<Term> Together(Offer sender, Offer receiver, int value) =>
            Unless(() => processes.Replace(term, After(sender, value), After(receiver, value)));

        var afterOffers = term.Offers.Where(offer => offer.Direction != Direction.Tamper)
            .SelectMany(offer => Values(offer).SelectMany(value => Alone(offer, value)));
        var afterHandshakes = term.Handshakes.SelectMany(
            meeting => Values(meeting.Receiver).SelectMany(value => Together(meeting.Sender, meeting.Receiver, value)));
        return afterOffers.Concat(afterHandshakes);
    }

    /// <summary>
    /// Reading a sensor, writing an actuator and a hidden handshake need no partner, so time cannot pass before them.
    /// </summary>
    private static bool CanWait(Term term, ModelTables tables) => term.Handshakes.Length == 0
        && !Array.Exists(term.Offers, offer => tables.Ports[offer.Port].IsAccess(offer.Direction));

    /// <summary>The analysis met no fault, so a step that has one does not occur in any real run.</summary>
    private static Term[] Unless(Func<Term> step)
    {
        try
        {
            return [step()];
        }
        catch (EvaluationException)
        {
            return [];
        }
    }
}
