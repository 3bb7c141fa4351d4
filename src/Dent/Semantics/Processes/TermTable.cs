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
    private readonly List<Term> terms = [];
    private Interner<Rational> values = new();

    // A key starts with a head. A leaf's goes on with its ticks left and its values, and a group's with its parts.
    private SequenceTable keys = new();
    private readonly List<int> key = [];
    private readonly SequenceTable restrictionKeys = new();
    private readonly List<Restriction> restrictions = [];
    private ForgottenTerms? forgotten;
    private int termsMet = 1;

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
    public Term Leaf(
        BoundProcess node, ProcessDefinition definition, Rational[] variables, Rational ticksLeft = default)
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
            BoundPrefix { Action: var action } =>
                [OfferOf(action.Device, action.IsSend ? Direction.Send : Direction.Receive)],
            BoundTamper tamper => [OfferOf(tamper.Device, Direction.Tamper)],
            _ => [],
        };
        return Add(leaf);

        Offer OfferOf(DeviceReference device, Direction direction)
        {
            Rational? index = device.Index is null ? null : Evaluator.Evaluate(device.Index, variables, null);
            return new(ports.Resolve(device, index), direction, leaf, 0);
        }
    }

    public Term Group(IEnumerable<Term> members, Restriction restriction)
    {
        var flattened = members.SelectMany(
            member => member is Group { Restriction.IsEmpty: true } open ? open.Parts : [member]);
        Term[] parts = [.. flattened.OrderBy(part => part.Seniority)];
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
            throw new OutOfBudgetException(
                StopCause.States,
                $"a process keeps forking: it has grown to {group.LeafCount} parallel processes, "
                    + $"most of them in {commonest}");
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

    /// <summary>
    /// Forgets all terms but these and their parts, and numbers them afresh. It is for a single run, which unlike an
    /// exploration has no more use for the states behind it.
    /// </summary>
    /// <param name="roots">The terms that are still in use.</param>
    /// <param name="keepsSeniority">Whether a term that is met again must take its old place in a group.</param>
    public void KeepOnly(IEnumerable<Term> roots, bool keepsSeniority)
    {
        HashSet<Term> kept = [terms[Term.Nil]];
        for (Stack<Term> pending = new(roots); pending.TryPop(out var term);)
        {
            if (kept.Add(term) && term is Group group)
            {
                Array.ForEach(group.Parts, pending.Push);
            }
        }

        if (keepsSeniority)
        {
            forgotten ??= new ForgottenTerms();
            foreach (var term in terms.Where(term => !kept.Contains(term)))
            {
                forgotten.Add(Fingerprint(term), term.Seniority);
            }
        }

        terms.RemoveAll(term => !kept.Contains(term));
        Renumber();
    }

    /// <summary>A group comes after its parts, so they have their new numbers by its turn.</summary>
    private void Renumber()
    {
        var (oldKeys, oldValues) = (keys, values);
        (keys, values) = (new(), new());

        // A table that is half numbered is of no use to anyone.
        using var uninterrupted = Deadline.None.Enforce();
        foreach (var term in terms)
        {
            var renewed = oldKeys[term.Id].ToArray();
            for (var i = 1; i < renewed.Length; i++)
            {
                renewed[i] = term is Group group ? group.Parts[i - 1].Id : values.Intern(oldValues[renewed[i]]);
            }

            term.Id = keys.Intern(renewed);
            term.ForgetSuccessors();
        }
    }

    /// <summary>Gathers the parts' offers, and turns those on hidden channels into handshakes.</summary>
    private static void Connect(Group group)
    {
        List<Offer> offers = [];
        List<Handshake> handshakes = [];
        var first = 0;
        Offer Shifted(Offer offer) => offer with { Position = offer.Position + first };
        Handshake BothShifted(Handshake inner) =>
            inner with { Sender = Shifted(inner.Sender), Receiver = Shifted(inner.Receiver) };

        for (var i = 0; i < group.Parts.Length; i++)
        {
            // A leaf's twin would only repeat its moves.
            if (i == 0 || group.Parts[i] != group.Parts[i - 1] || group.Parts[i] is Group)
            {
                offers.AddRange(group.Parts[i].Offers.Select(Shifted));
                handshakes.AddRange(group.Parts[i].Handshakes.Select(BothShifted));
            }

            first += group.Parts[i].LeafCount;
        }

        foreach (var channel in offers.Where(offer => group.Restriction.Hides(offer.Port)).GroupBy(offer => offer.Port))
        {
            var users = channel.ToLookup(offer => offer.Direction);
            var isTampered = users.Contains(Direction.Tamper);
            foreach (var sender in users[Direction.Send])
            {
                foreach (var receiver in users[Direction.Receive])
                {
                    handshakes.Add(new Handshake(sender, receiver, isTampered));
                }
            }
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
            throw new OutOfBudgetException(
                StopCause.States,
                $"the limit of {limit} states of single processes was reached{Growth.Describe(this, limit)}");
        }

        keys.Intern(CollectionsMarshal.AsSpan(key));
        Debug.Assert(term.Id == terms.Count && term.Id == keys.Count - 1, "A term is numbered as its key is.");
        terms.Add(term);
        term.Seniority = forgotten?.SeniorityOf(Fingerprint(term)) ?? termsMet++;
        return term;
    }

    /// <summary>The same for equal terms, however the table numbers them.</summary>
    private ulong Fingerprint(Term term)
    {
        var own = keys[term.Id];
        var print = ForgottenTerms.Mix(0, own[0]);
        foreach (var item in own[1..])
        {
            print = term is Leaf
                ? ForgottenTerms.Mix(print, values[item])
                : ForgottenTerms.Mix(print, terms[item].Seniority);
        }

        return print;
    }

    /// <summary>The first number of a key, which no leaf shares with a group.</summary>
    private readonly record struct Head(int Code)
    {
        public static Head OfLeaf(Site site) => new(2 * site.Id);

        public static Head OfGroup(Restriction restriction) => new((2 * restriction.Id) + 1);
    }
}
