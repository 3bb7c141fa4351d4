using System.Collections.Immutable;
using System.Diagnostics;
using Dent.Syntax;

namespace Dent.Binding;

/// <summary>How a name is used, which decides where to look it up.</summary>
internal enum Use
{
    Constant,

    /// <summary>An input, a state variable, an actuator or a draw.</summary>
    Quantity,

    /// <summary>The first argument of <c>sent</c>. A channel may share its name with a constant.</summary>
    Channel,
    Type,
    Call,
}

/// <summary>
/// Finds the names that some syntax takes from the model, as the binder will look them up. The lists are lazy, and
/// must be read only once all names are declared. It does not use the call stack.
/// </summary>
internal sealed class Mentions(Globals globals)
{
    /// <summary>What the syntax names, but for devices. Naming one is an error there, and no part of a cycle.</summary>
    public IEnumerable<(Use Use, Name Name)> OfConstant(params object?[] syntax) =>
        In(syntax, []).Where(mention => mention.Use is not (Use.Quantity or Use.Channel));

    /// <summary>Of a function or a draw. Its variables hide names in the body, but not in their types.</summary>
    public IEnumerable<(Use Use, Name Name)> OfBody(IReadOnlyList<VariableSyntax> variables, ExpressionSyntax body)
    {
        var inTypes = OfConstant([.. variables.Select(variable => variable.Type)]);
        return inTypes.Concat(In([body], [.. variables.Select(variable => variable.Name.Text)]));
    }

    private IEnumerable<(Use Use, Name Name)> In(object?[] roots, ImmutableHashSet<string> own)
    {
        Stack<(object? Syntax, ImmutableHashSet<string> Hidden)> unread = new(roots.Select(root => (root, own)));
        while (unread.TryPop(out var next))
        {
            var (syntax, hidden) = next;
            if (syntax is FunctionSyntax { Arguments: [ReferenceSyntax channel, ..] } sent && IsSent(sent.Name))
            {
                yield return (Use.Channel, channel.Name);
                unread.Push((channel.Index, hidden));
                unread.Push((sent.Arguments.ElementAtOrDefault(1), hidden));
                continue;
            }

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
                    yield return (UseOfPlain(reference.Name.Text), reference.Name);
                    break;
                case FunctionSyntax function:
                    yield return (Use.Call, function.Name);
                    break;
                case NamedTypeSyntax named:
                    yield return (Use.Type, named.Name);
                    break;
            }
        }
    }

    private bool IsSent(Name name) => name.Text == ExpressionBinder.Sent && !globals.Functions.ContainsKey(name.Text);

    private Use UseOfPlain(string name) =>
        globals.Values.ContainsKey(name) ? Use.Constant : globals.HasQuantity(name) ? Use.Quantity : Use.Call;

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
