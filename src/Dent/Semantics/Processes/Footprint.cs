using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics.Processes;

/// <summary>
/// Everything that a term might do with devices, whatever it receives. It follows the definitions with the values it
/// knows, so that <c>Ctrl(1)</c> is seen to use <c>s[1]</c> alone, and takes both ways where it knows none. It may list
/// too much, never too little.
/// </summary>
internal sealed class Footprint
{
    // After this many different calls of one definition, the arguments that keep changing count as unknown.
    private const int MostCalls = 40;
    private const int MostForks = 1_000;

    private readonly ModelTables tables;
    private readonly bool thisSlotOnly;
    private readonly HashSet<(int Port, Direction Direction)> uses = [];
    private readonly HashSet<(Device Family, Direction Direction)> wholeFamilies = [];
    private readonly HashSet<int> hidden = [];
    private readonly Dictionary<ProcessDefinition, List<Rational?[]>> calls = [];
    private readonly Stack<(BoundProcess Process, Rational?[] Variables)> pending = [];
    private int forksLeft = MostForks;
    private bool forks;

    private Footprint(Leaf leaf, bool thisSlotOnly, ModelTables tables)
    {
        this.tables = tables;
        this.thisSlotOnly = thisSlotOnly;
        var variables = Array.ConvertAll(tables.Terms.Variables(leaf), value => (Rational?)value);
        if (!thisSlotOnly || leaf.Site.Node is not BoundDelay)
        {
            pending.Push((leaf.Site.Node, variables));
        }

        while (pending.TryPop(out var next))
        {
            tables.Budget.Check();
            Visit(next.Process, next.Variables);
        }
    }

    /// <summary>The ports that the term might use in each direction, ever or before its next tick.</summary>
    public static HashSet<(int Port, Direction Direction)> Of(Term term, bool thisSlotOnly, ModelTables tables)
    {
        if (term is not Group group)
        {
            return new Footprint((Leaf)term, thisSlotOnly, tables).uses;
        }

        var usesOfParts = group.Parts.Distinct().SelectMany(part => Of(part, thisSlotOnly, tables));
        return [.. usesOfParts.Where(use => !group.Restriction.Hides(use.Port))];
    }

    /// <summary>Whether the term has, or might ever make, a restriction of its own on the port.</summary>
    public static bool MightHide(Term term, int port, ModelTables tables)
    {
        if (term is Group group)
        {
            return group.Restriction.Hides(port) || group.Parts.Distinct().Any(part => MightHide(part, port, tables));
        }

        var hidden = new Footprint((Leaf)term, thisSlotOnly: false, tables).hidden;
        return hidden.Contains(port) || hidden.Contains(tables.Ports.WholeFamily(tables.Ports[port].Device));
    }

    /// <summary>Whether the term is, or might ever become, more than one process.</summary>
    public static bool MightFork(Term term, ModelTables tables) =>
        term is not Leaf leaf || new Footprint(leaf, thisSlotOnly: false, tables).forks;

    /// <summary>All that a leaf might ever do, and whether it stays one process that hides nothing.</summary>
    public static (HashSet<(int Port, Direction Direction)> Uses, bool KeepsShape) Survey(Leaf leaf, ModelTables tables)
    {
        var footprint = new Footprint(leaf, thisSlotOnly: false, tables);
        return (footprint.uses, !footprint.forks && footprint.hidden.Count == 0);
    }

    private void Visit(BoundProcess process, Rational?[] variables)
    {
        switch (process)
        {
            case BoundNil:
                break;
            case BoundDelay delay:
                if (!thisSlotOnly || PartialValues.Evaluate(delay.Count, variables) is null or { IsZero: true })
                {
                    pending.Push((delay.Next, variables));
                }

                break;
            case BoundPrefix { Action: var action } prefix:
                Use(action.Device, action.IsSend ? Direction.Send : Direction.Receive, variables);
                var afterAction = action.Variable is null
                    ? variables
                    : PartialValues.With(variables, action.Variable, null);
                pending.Push((prefix.Next, afterAction));
                VisitAfterTick(prefix.Timeout, variables);
                break;
            case BoundTamper tamper:
                Use(tamper.Device, Direction.Tamper, variables);
                if (tamper.Seizes)
                {
                    Use(tamper.Device, Direction.Seize, variables);
                }

                VisitAfterTick(tamper.Next, variables);
                break;
            case BoundDefine define:
                var value = PartialValues.Evaluate(define.Value, variables);
                pending.Push((define.Next, PartialValues.With(variables, define.Variable, value)));
                break;
            case BoundBranch branch when PartialValues.Evaluate(branch.Condition, variables) is { } condition:
                pending.Push((condition.IsZero ? branch.Else : branch.Then, variables));
                break;
            case BoundBranch or BoundParallel:
                forks |= process is BoundParallel;
                foreach (var child in process.Children())
                {
                    pending.Push((child, variables));
                }

                break;
            case BoundReplication replication:
                forks = true;
                foreach (var index in Indices(replication.Range, variables))
                {
                    pending.Push((replication.Body, PartialValues.With(variables, replication.Index, index)));
                }

                break;
            case BoundRestriction restriction:
                foreach (var channel in restriction.Channels)
                {
                    Hide(channel, variables);
                }

                pending.Push((restriction.Body, variables));
                break;
            case BoundCall call:
                VisitCall(call, variables);
                break;
            default:
                throw BoundTree.Unknown(process);
        }
    }

    /// <summary>Notes a hidden channel, or its whole family if the index is not known.</summary>
    private void Hide(DeviceReference channel, Rational?[] variables)
    {
        if (channel.Index is null || PartialValues.Evaluate(channel.Index, variables) is not { } index)
        {
            hidden.Add(tables.Ports.WholeFamily(channel.Device));
        }
        else if (tables.Ports.Find(channel.Device, index) is { } port)
        {
            hidden.Add(port);
        }
    }

    private void VisitAfterTick(BoundProcess? process, Rational?[] variables)
    {
        if (process is not null && !thisSlotOnly)
        {
            pending.Push((process, variables));
        }
    }

    private void VisitCall(BoundCall call, Rational?[] variables)
    {
        var arguments = new Rational?[call.Definition.VariableCount];
        for (var i = 0; i < call.Arguments.Count; i++)
        {
            arguments[i] = PartialValues.Evaluate(call.Arguments[i], variables);
        }

        if (!calls.TryGetValue(call.Definition, out var earlier))
        {
            earlier = [];
            calls[call.Definition] = earlier;
        }

        if (earlier.Exists(visited => Covers(visited, arguments)))
        {
            return;
        }

        for (var i = 0; earlier.Count >= MostCalls && i < arguments.Length; i++)
        {
            arguments[i] = arguments[i] == earlier[^1][i] ? arguments[i] : null;
        }

        earlier.Add(arguments);
        pending.Push((call.Definition.Body, arguments));
    }

    /// <summary>Whether visiting a call with the first arguments finds all that the second would.</summary>
    private static bool Covers(Rational?[] general, Rational?[] specific) =>
        general.Zip(specific).All(pair => pair.First is null || pair.First == pair.Second);

    /// <summary>The values of a replication's index, or one unknown value if they are unknown or too many.</summary>
    private List<Rational?> Indices(BoundRange range, Rational?[] variables)
    {
        var bounds = (
            PartialValues.Evaluate(range.First, variables),
            PartialValues.Evaluate(range.Last, variables),
            PartialValues.Evaluate(range.Step, variables));
        if (bounds is not ({ } first, { } last, { Sign: > 0 } step) || (last - first) / step >= forksLeft)
        {
            return [null];
        }

        List<Rational?> indices = [];
        for (var index = first; index <= last; index += step, forksLeft--)
        {
            indices.Add(index);
        }

        return indices;
    }

    private void Use(DeviceReference device, Direction direction, Rational?[] variables)
    {
        var isWhole = device.Index is null || PartialValues.Evaluate(device.Index, variables) is null;
        if (!isWhole || wholeFamilies.Add((device.Device, direction)))
        {
            uses.UnionWith(tables.Ports.Candidates(device, variables).Select(port => (port, direction)));
        }
    }
}
