using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics.Processes;

/// <summary>
/// What a term becomes when it acts or time passes. Each result is worked out the first time that the step really
/// occurs, so that a fault in a branch that no run takes is no error.
/// </summary>
internal sealed class ProcessRules(TermTable terms, Unfolder unfolder, Ports ports, CacheGate gate)
{
    private readonly Dictionary<(int Leaf, int Value), Term> received = [];
    private readonly Dictionary<(int Group, Change First, Change Second), Term> replaced = [];

    /// <summary>
    /// The position in the port's type of the value that is sent, or -1 if the type does not have it.
    /// </summary>
    public int TrySent(Leaf sender)
    {
        if (sender.Sent is not { } index)
        {
            gate.BeforeWrite();
            sender.Sent = index = ports[sender.Offers[0].Port].Values?.IndexOf(RawSent(sender)) ?? 0;
        }

        return index;
    }

    /// <exception cref="EvaluationException">The port's type does not have the value.</exception>
    public int Sent(Leaf sender)
    {
        if (TrySent(sender) is >= 0 and var index)
        {
            return index;
        }

        gate.BeforeWrite();
        var port = ports[sender.Offers[0].Port];
        var what = $"the value sent to {port.Name}";
        throw Faults.OutOfType(what, RawSent(sender), port.Device.Type!, Action(sender).Value!.Location);
    }

    public Rational RawSent(Leaf sender) =>
        Action(sender).Value is { } value ? Evaluator.Evaluate(value, terms.Variables(sender), null) : 0;

    /// <summary>
    /// The leaf after its action, in which a receiver gets the value at this position of the port's type.
    /// </summary>
    public Term After(Leaf leaf, int value)
    {
        if (leaf.Continuation is { } next || received.TryGetValue((leaf.Id, value), out next))
        {
            return next;
        }

        gate.BeforeWrite();
        var prefix = (BoundPrefix)leaf.Site.Node;
        var variables = terms.Variables(leaf);
        if (prefix.Action.Variable is not { } variable)
        {
            return leaf.Continuation = unfolder.Unfold(prefix.Next, leaf.Site.Definition, variables);
        }

        variables[variable.Position] = ports[leaf.Offers[0].Port].ValueAt(value);
        return received[(leaf.Id, value)] = unfolder.Unfold(prefix.Next, leaf.Site.Definition, variables);
    }

    /// <summary>For each term that a receiver can become, the first value that leads to it.</summary>
    public int[] DistinctValues(Leaf receiver)
    {
        if (receiver.DistinctValues is null)
        {
            gate.BeforeWrite();
            var values = Enumerable.Range(0, ports[receiver.Offers[0].Port].ValueCount);
            receiver.DistinctValues = [.. values.DistinctBy(value => After(receiver, value).Id)];
        }

        return receiver.DistinctValues;
    }

    public Term Tick(Term term)
    {
        if (term.Ticked is null)
        {
            gate.BeforeWrite();
            term.Ticked = term is Group group
                ? terms.Group([.. group.Parts.Select(Tick)], group.Restriction)
                : TickLeaf((Leaf)term);
        }

        return term.Ticked;
    }

    /// <summary>The term with one of its leaves replaced, or two.</summary>
    public Term Replace(Term term, Change first, Change second = default)
    {
        if (term is not Group group)
        {
            return first.Replacement ?? second.Replacement ?? term;
        }

        if (!replaced.TryGetValue((group.Id, first, second), out var result))
        {
            gate.BeforeWrite();
            var parts = new Term[group.Parts.Length];
            var start = 0;
            for (var i = 0; i < parts.Length; i++)
            {
                var (one, other) = (first.Within(start, group.Parts[i]), second.Within(start, group.Parts[i]));
                parts[i] = one == default && other == default ? group.Parts[i] : Replace(group.Parts[i], one, other);
                start += group.Parts[i].LeafCount;
            }

            replaced[(group.Id, first, second)] = result = terms.Group(parts, group.Restriction);
        }

        return result;
    }

    /// <summary>Forgets all results, as it must when the terms are numbered afresh.</summary>
    public void Forget()
    {
        received.Clear();
        replaced.Clear();
    }

    private static BoundAction Action(Leaf leaf) => ((BoundPrefix)leaf.Site.Node).Action;

    private Term TickLeaf(Leaf leaf)
    {
        var (_, node, definition, _) = leaf.Site;
        var next = node switch
        {
            BoundDelay delay => delay.Next,
            BoundTamper tamper => tamper.Next,
            _ => ((BoundPrefix)node).Timeout,
        };
        if (next is null)
        {
            // An action without a timeout goes on waiting.
            return leaf;
        }

        var ticksLeft = terms.TicksLeft(leaf);
        return ticksLeft > 1
            ? terms.Leaf(node, definition, terms.Variables(leaf), ticksLeft - 1)
            : unfolder.Unfold(next, definition, terms.Variables(leaf));
    }
}

/// <summary>The term to put in place of the leaf at a position. The default changes nothing.</summary>
internal readonly record struct Change(int Position, Term? Replacement)
{
    /// <summary>The same change as seen from a part whose first leaf is at <paramref name="start"/>.</summary>
    public Change Within(int start, Term part)
    {
        var isInPart = Replacement is not null && Position >= start && Position < start + part.LeafCount;
        return isInPart ? this with { Position = Position - start } : default;
    }
}
