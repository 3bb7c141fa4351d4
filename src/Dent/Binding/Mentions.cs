using System.Collections.Immutable;
using System.Diagnostics;
using Dent.Syntax;

namespace Dent.Binding;

/// <summary>How a name is used, which decides where to look it up.</summary>
internal enum Use
{
    /// <summary>A plain name, which may be a constant or a function without parameters.</summary>
    Value,

    /// <summary>The same, as an input, a state variable, an actuator or a draw.</summary>
    Quantity,

    /// <summary>The first argument of <c>sent</c>. A channel may share its name with a constant.</summary>
    Channel,
    Type,
    Call,
}

/// <summary>Finds the names that some syntax takes from the model, before anything is bound. It does not use the call stack.</summary>
internal static class Mentions
{
    /// <param name="roots">Expressions and types.</param>
    /// <param name="own">The names of parameters or an index, which hide those of the model.</param>
    public static IEnumerable<(Use Use, Name Name)> In(IEnumerable<object?> roots, IEnumerable<string> own)
    {
        ImmutableHashSet<string> outermost = [.. own];
        Stack<(object? Syntax, ImmutableHashSet<string> Hidden)> unread = new(roots.Select(root => (root, outermost)));
        while (unread.TryPop(out var next))
        {
            var (syntax, hidden) = next;
            foreach (var child in Children(syntax))
            {
                unread.Push((child, hidden));
            }

            switch (syntax)
            {
                case LetSyntax let:
                    unread.Push((let.Body, hidden.Add(let.Name.Text)));
                    break;
                case AggregateSyntax aggregate:
                    unread.Push((aggregate.Body, hidden.Add(aggregate.Index.Name.Text)));
                    break;
                case ReferenceSyntax reference when !hidden.Contains(reference.Name.Text):
                    yield return (Use.Value, reference.Name);
                    yield return (Use.Quantity, reference.Name);
                    break;
                case FunctionSyntax function:
                    yield return (Use.Call, function.Name);
                    if (function is { Name.Text: "sent", Arguments: [ReferenceSyntax channel, ..] })
                    {
                        yield return (Use.Channel, channel.Name);
                    }

                    break;
                case NamedTypeSyntax named:
                    yield return (Use.Type, named.Name);
                    break;
            }
        }
    }

    /// <summary>The parts that see the same names as the whole does.</summary>
    private static IEnumerable<object?> Children(object? syntax) => syntax switch
    {
        null or NumeralSyntax or BooleanSyntax or NamedTypeSyntax => [],
        ReferenceSyntax reference => [reference.Index],
        UnarySyntax unary => [unary.Operand],
        ChainSyntax chain => [chain.First, .. chain.Links.Select(link => link.Operand)],
        PowerSyntax power => [power.Base, power.Exponent],
        ConditionalSyntax conditional => [.. conditional.Cases.SelectMany(each => new[] { each.Condition, each.Value }), conditional.Else],
        LetSyntax let => [let.Value],
        AggregateSyntax aggregate => [aggregate.Index.Type],
        FunctionSyntax function => function.Arguments,
        ChoiceSyntax choice => choice.Outcomes.SelectMany(outcome => new[] { outcome.Weight, outcome.Value }),
        UniformSyntax uniform => [uniform.Over],
        RangeSyntax range => [range.First, range.Last, range.Step],
        _ => throw new UnreachableException($"{syntax.GetType().Name} is a new kind of syntax."),
    };
}
