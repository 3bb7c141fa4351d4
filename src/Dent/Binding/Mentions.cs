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

internal sealed record Mention(Use Use, Name Name);

/// <summary>
/// Finds the names that some syntax takes from the model, as the binder will look them up. The lists are lazy, and
/// must be read only once all names are declared. It does not use the call stack.
/// </summary>
internal sealed class Mentions(Globals globals)
{
    /// <summary>What the syntax names, but for devices. Naming one is an error there, and no part of a cycle.</summary>
    public IEnumerable<Mention> OfConstant(params object?[] syntax) =>
        In(syntax, own: null).Where(mention => mention.Use is not (Use.Quantity or Use.Channel));

    /// <summary>Of a function or a draw. Its variables hide names in the body, but not in their types.</summary>
    public IEnumerable<Mention> OfBody(IReadOnlyList<VariableSyntax> variables, ExpressionSyntax body)
    {
        var inTypes = OfConstant([.. variables.Select(variable => variable.Type)]);
        var own = variables.Aggregate((OwnName?)null, (outer, variable) => new(variable.Name.Text, outer));
        return inTypes.Concat(In([body], own));
    }

    private IEnumerable<Mention> In(object?[] roots, OwnName? own)
    {
        Stack<Unread> unread = new(roots.Select(root => new Unread(root, own)));
        while (unread.TryPop(out var next))
        {
            var (syntax, hidden) = next;
            if (syntax is FunctionSyntax { Arguments: [ReferenceSyntax channel, ..] } sent && IsSent(sent.Name))
            {
                yield return new(Use.Channel, channel.Name);
                unread.Push(new(channel.Index, hidden));
                unread.Push(new(sent.Arguments.ElementAtOrDefault(1), hidden));
                continue;
            }

            foreach (var child in Children(syntax))
            {
                unread.Push(new(child, hidden));
            }

            switch (syntax)
            {
                case LetSyntax let:
                    unread.Push(new(let.Body, new(let.Name.Text, hidden)));
                    break;
                case AggregateSyntax aggregate:
                    unread.Push(new(aggregate.Body, new(aggregate.Index.Name.Text, hidden)));
                    break;
                case ReferenceSyntax reference when !IsAmong(hidden, reference.Name.Text):
                    yield return new(UseOfPlain(reference.Name.Text), reference.Name);
                    break;
                case FunctionSyntax function:
                    yield return new(Use.Call, function.Name);
                    break;
                case NamedTypeSyntax named:
                    yield return new(Use.Type, named.Name);
                    break;
            }
        }
    }

    private static bool IsAmong(OwnName? names, string name)
    {
        while (names is not null && names.Text != name)
        {
            names = names.Outer;
        }

        return names is not null;
    }

    private bool IsSent(Name name) => name.Text == ExpressionBinder.Sent && !globals.Functions.ContainsKey(name.Text);

    private Use UseOfPlain(string name) =>
        globals.Values.ContainsKey(name) ? Use.Constant : globals.HasQuantity(name) ? Use.Quantity : Use.Call;

    /// <summary>The parts that see the same names as the whole does.</summary>
    public static IEnumerable<object?> Children(object? syntax) => syntax switch
    {
        null or NumeralSyntax or BooleanSyntax or NamedTypeSyntax => [],
        ReferenceSyntax reference => [reference.Index],
        UnarySyntax unary => [unary.Operand],
        ChainSyntax chain => [chain.First, .. chain.Links.Select(link => link.Operand)],
        PowerSyntax power => [power.Base, power.Exponent],
        ConditionalSyntax conditional =>
            [.. conditional.Cases.SelectMany(each => new[] { each.Condition, each.Value }), conditional.Else],
        LetSyntax let => [let.Value],
        AggregateSyntax aggregate => [aggregate.Index.Type],
        FunctionSyntax function => function.Arguments,
        ChoiceSyntax choice => choice.Outcomes.SelectMany(outcome => new[] { outcome.Weight, outcome.Value }),
        UniformSyntax uniform => [uniform.Over],
        RangeSyntax range => [range.First, range.Last, range.Step],
        _ => throw new UnreachableException($"{syntax.GetType().Name} is a new kind of syntax."),
    };

    /// <summary>A variable that hides the model's name of that spelling, and those further out.</summary>
    private sealed record OwnName(string Text, OwnName? Outer);

    private sealed record Unread(object? Syntax, OwnName? Hidden);
}
