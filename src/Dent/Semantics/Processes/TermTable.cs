using System.Diagnostics;
using System.Runtime.InteropServices;
using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Semantics.Processes;

/// <summary>
/// Makes terms, each once. Groups are kept in a normal form: parts are sorted and flattened, <c>nil</c> is dropped, and
/// restrictions directly inside each other merge. That keeps recursion through a fork or a restriction finite.
/// </summary>
internal sealed class TermTable
{
    // A model with more of these is growing without end, and would take all memory long before the limit on states.
    private const int MostLeavesInTerm = 2_000;
    private const int MostNestedRestrictions = 200;
    private const int LeastTermLimit = 1_000_000;
    private const int StatesPerTerm = 20;

    private readonly Ports ports;
    private readonly Budget budget;
    private readonly Sites sites = new();
    private readonly Interner<Rational> values = new();
    private readonly List<Term> terms = [];

    // A key starts with a head. A leaf's goes on with its ticks left and its values, and a group's with its parts.
    private readonly SequenceTable keys = new();
    private readonly List<int> key = [];
    private readonly SequenceTable restrictionKeys = new();
    private readonly List<Restriction> restrictions = [];

    public TermTable(Ports ports, Budget budget)
    {
        this.ports = ports;
        this.budget = budget;
        Unrestricted = Restrict([]);
        keys.Intern([Head.OfGroup(Unrestricted).Code]);
        terms.Add(new Group([], Unrestricted) { Id = Term.Nil });
    }

    public Restriction Unrestricted { get; }

    public IReadOnlyList<Term> All => terms;

    public Term this[int id] => terms[id];

    public Restriction Restrict(List<int> hidden)
    {
        var id = restrictionKeys.Intern(hidden.SortDistinct());
        if (id == restrictions.Count)
        {
            restrictions.Add(new Restriction(id, [.. hidden], ports));
        }

        return restrictions[id];
    }

    /// <param name="node">A delay, a prefix or a tamper.</param>
    /// <param name="definition">The definition that holds it.</param>
    /// <param name="variables">The definition's variables.</param>
    /// <param name="ticksLeft">For a delay, how many ticks remain.</param>
    public Term Leaf(BoundProcess node, ProcessDefinition definition, Rational[] variables, Rational ticksLeft = default)
    {
        var site = sites.Of(node, definition);
        key.Clear();
        key.Add(Head.OfLeaf(site).Code);
        key.Add(values.Intern(ticksLeft));
        foreach (var variable in site.Live)
        {
            key.Add(values.Intern(variables[variable.Position]));
        }

        if (Find() is { } known)
        {
            return known;
        }

        var leaf = new Leaf(site) { Id = terms.Count };
        leaf.Offers = node switch
        {
            BoundPrefix { Action: var action } => [OfferOf(action.Device, action.IsSend ? Direction.Send : Direction.Receive)],
            BoundTamper tamper => [OfferOf(tamper.Device, Direction.Tamper)],
            _ => [],
        };
        return Add(leaf);

        Offer OfferOf(DeviceReference device, Direction direction) =>
            new(ports.Resolve(device, device.Index is null ? null : Evaluator.Evaluate(device.Index, variables, null)), direction, leaf, 0);
    }

    public Term Group(IEnumerable<Term> members, Restriction restriction)
    {
        Term[] parts = [.. members.SelectMany(member => member is Group { Restriction.IsEmpty: true } open ? open.Parts : [member]).OrderBy(part => part.Id)];
        if (parts.Length == 0 || (parts.Length == 1 && restriction.IsEmpty))
        {
            return parts.Length == 0 ? terms[Term.Nil] : parts[0];
        }

        if (parts is [Group inner])
        {
            return Group(inner.Parts, Restrict([.. restriction.Members, .. inner.Restriction.Members]));
        }

        key.Clear();
        key.Add(Head.OfGroup(restriction).Code);
        key.AddRange(parts.Select(part => part.Id));
        if (Find() is { } known)
        {
            return known;
        }

        var group = new Group(parts, restriction) { Id = terms.Count };
        if (group.LeafCount > MostLeavesInTerm || group.Depth > MostNestedRestrictions)
        {
            var commonest = group.Leaves().CountBy(leaf => leaf.Site.Definition.Name).MaxBy(entry => entry.Value).Key;
            throw new OutOfBudgetException(StopCause.States, $"a process keeps forking: it has grown to {group.LeafCount} parallel processes, most of them in {commonest}");
        }

        Connect(group);
        return Add(group);
    }

    public Rational TicksLeft(Leaf leaf) => values[keys[leaf.Id][1]];

    /// <summary>The variables of the leaf's definition. Those that are not live are 0.</summary>
    public Rational[] Variables(Leaf leaf)
    {
        var variables = new Rational[leaf.Site.Definition.VariableCount];
        for (var i = 0; i < leaf.Site.Live.Length; i++)
        {
            variables[leaf.Site.Live[i].Position] = values[keys[leaf.Id][i + 2]];
        }

        return variables;
    }

    /// <summary>Gathers the parts' offers, and turns those on hidden channels into handshakes.</summary>
    private static void Connect(Group group)
    {
        List<Offer> offers = [];
        List<Handshake> handshakes = [];
        var first = 0;
        Offer Shifted(Offer offer) => offer with { Position = offer.Position + first };
        for (var i = 0; i < group.Parts.Length; i++)
        {
            // A leaf's twin would only repeat its moves.
            if (i == 0 || group.Parts[i] != group.Parts[i - 1] || group.Parts[i] is Group)
            {
                offers.AddRange(group.Parts[i].Offers.Select(Shifted));
                handshakes.AddRange(group.Parts[i].Handshakes.Select(inner => inner with { Sender = Shifted(inner.Sender), Receiver = Shifted(inner.Receiver) }));
            }

            first += group.Parts[i].LeafCount;
        }

        foreach (var channel in offers.Where(offer => group.Restriction.Hides(offer.Port)).GroupBy(offer => offer.Port))
        {
            var users = channel.ToLookup(offer => offer.Direction);
            handshakes.AddRange(users[Direction.Send].SelectMany(_ => users[Direction.Receive], (sender, receiver) => new Handshake(sender, receiver, users.Contains(Direction.Tamper))));
        }

        group.Offers = [.. offers.Where(offer => !group.Restriction.Hides(offer.Port))];
        group.Handshakes = [.. handshakes];
    }

    private Term? Find() => keys.Find(CollectionsMarshal.AsSpan(key)) is >= 0 and var id ? terms[id] : null;

    private Term Add(Term term)
    {
        var limit = Math.Max(LeastTermLimit, budget.MaxStates / StatesPerTerm);
        if (terms.Count >= limit)
        {
            throw new OutOfBudgetException(StopCause.States, $"the limit of {limit} states of single processes was reached{Growth.Describe(this, limit)}");
        }

        keys.Intern(CollectionsMarshal.AsSpan(key));
        Debug.Assert(term.Id == terms.Count && term.Id == keys.Count - 1, "A term is numbered as its key is.");
        terms.Add(term);
        return term;
    }

    /// <summary>The first number of a key, which no leaf shares with a group.</summary>
    private readonly record struct Head(int Code)
    {
        public static Head OfLeaf(Site site) => new(2 * site.Id);

        public static Head OfGroup(Restriction restriction) => new((2 * restriction.Id) + 1);
    }
}
