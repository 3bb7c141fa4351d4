using System.Runtime.CompilerServices;
using Dent.Binding;
using Dent.Numerics;

namespace Dent.Tests.Reference;

/// <summary>Turns a node of the bound tree into a <see cref="Term"/>: the rules for calls, conditions and the shorthands.</summary>
internal static class Unfolding
{
    /// <summary>The process, with <paramref name="guest"/> beside it inside its outermost restrictions.</summary>
    public static Term Unfold(BoundProcess node, ReferenceExpressions bindings, Term guest)
    {
        // Recursion that reaches no prefix must fail a test, not kill the test run.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return node switch
        {
            BoundCall call => Unfold(call.Definition.Body, Arguments(call, bindings), guest),
            BoundBranch branch => Unfold(bindings.Value(branch.Condition) == 1 ? branch.Then : branch.Else, bindings, guest),
            BoundDefine let => Unfold(let.Next, bindings.With(let.Variable, bindings.Value(let.Value)), guest),
            BoundDelay delay when Ticks(delay, bindings) == 0 => Unfold(delay.Next, bindings, guest),
            BoundRestriction restriction => Term.Restrict(
                Unfold(restriction.Body, bindings, guest),
                restriction.Channels.SelectMany(channel => channel.Index is null ? Port.Members(channel.Device) : [bindings.Port(channel)])),
            _ => Term.Compose(Components(node, bindings).Append(guest)),
        };
    }

    public static Term Unfold(BoundProcess node, ReferenceExpressions bindings) => Unfold(node, bindings, Term.Nil);

    public static Term Tick(Sequential process) => process.Node switch
    {
        BoundDelay delay => process.TicksLeft > 1 ? process with { TicksLeft = process.TicksLeft - 1 } : Unfold(delay.Next, process.Bindings),
        BoundPrefix { Timeout: { } timeout } => Unfold(timeout, process.Bindings),
        BoundTamper tamper => Unfold(tamper.Next, process.Bindings),
        _ => process,
    };

    private static IEnumerable<Term> Components(BoundProcess node, ReferenceExpressions bindings) => node switch
    {
        BoundNil => [],
        BoundParallel parallel => parallel.Parts.Select(part => Unfold(part, bindings)),
        BoundReplication copies => Indices(copies.Range, bindings).Select(index => Unfold(copies.Body, bindings.With(copies.Index, index))),
        BoundDelay delay => [new Sequential(node, Substitute(delay.Next, bindings), Ticks(delay, bindings))],
        _ => [new Sequential(node, Substitute(node, bindings), 0)],
    };

    private static ReferenceExpressions Arguments(BoundCall call, ReferenceExpressions bindings) =>
        call.Definition.Parameters.Zip(call.Arguments).Aggregate(
            ReferenceExpressions.Empty,
            (passed, pair) => passed.With(pair.First, ReferenceExpressions.Within(pair.First.Type, bindings.Value(pair.Second))));

    private static Rational Ticks(BoundDelay delay, ReferenceExpressions bindings) =>
        bindings.Value(delay.Count) is { IsInteger: true, Sign: >= 0 } count ? count : throw new InvalidOperationException("A tick count is negative or not whole.");

    private static IEnumerable<Rational> Indices(BoundRange range, ReferenceExpressions bindings)
    {
        var step = bindings.Value(range.Step) is { Sign: > 0 } positive ? positive : throw new InvalidOperationException("A step is not positive.");
        for (var index = bindings.Value(range.First); index <= bindings.Value(range.Last); index += step)
        {
            yield return index;
        }
    }

    // Substitution leaves no trace of a variable that the text does not mention.
    private static ReferenceExpressions Substitute(BoundProcess node, ReferenceExpressions bindings) =>
        bindings with { Variables = bindings.Variables.RemoveRange(bindings.Variables.Keys.Except(Mentions(node))) };

    private static IEnumerable<int> Mentions(object? node) => node is BoundVariable variable ? [variable.Variable.Position] : Children(node).SelectMany(Mentions);

    public static IEnumerable<object?> Children(object? node) => node switch
    {
        BoundDelay delay => [delay.Count, delay.Next],
        BoundPrefix prefix => [prefix.Action.Device.Index, prefix.Action.Value, prefix.Next, prefix.Timeout],
        BoundTamper tamper => [tamper.Device.Index, tamper.Next],
        BoundBranch branch => [branch.Condition, branch.Then, branch.Else],
        BoundDefine define => [define.Value, define.Next],
        BoundParallel parallel => parallel.Parts,
        BoundReplication copies => [copies.Range.First, copies.Range.Last, copies.Range.Step, copies.Body],
        BoundRestriction restriction => [restriction.Body, .. restriction.Channels.Select(channel => channel.Index)],
        BoundCall call => call.Arguments,
        BoundOperation operation => operation.Operands,
        BoundLet let => [let.Value, let.Body],
        BoundApplication call => call.Arguments,
        BoundConditional conditional => [.. conditional.Cases.SelectMany(each => new[] { each.Condition, each.Value }), conditional.Else],
        _ => [],
    };
}
