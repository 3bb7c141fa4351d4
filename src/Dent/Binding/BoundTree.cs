using System.Diagnostics;

namespace Dent.Binding;

/// <summary>
/// What each node of the bound tree holds. Every walk goes through here, and no switch has a case for "the rest". So a
/// new kind of node cannot silently lose its dependencies, which would make the reductions unsound.
/// </summary>
internal static class BoundTree
{
    public static IReadOnlyList<BoundExpression> Children(this BoundExpression expression) => expression switch
    {
        BoundLiteral or BoundVariable or BoundUniform => [],
        BoundQuantity quantity => Present(quantity.Device.Index),
        BoundSent sent => Present(sent.Channel.Index, sent.Value),
        BoundOperation operation => operation.Operands,
        BoundConditional conditional => [conditional.Condition, conditional.Then, conditional.Else],
        BoundChoice choice => [.. choice.Branches.SelectMany(branch => new[] { branch.Weight, branch.Value })],
        _ => throw Unknown(expression),
    };

    /// <summary>The processes written inside this one. The body of a called definition is not among them.</summary>
    public static IReadOnlyList<BoundProcess> Children(this BoundProcess process) => process switch
    {
        BoundNil or BoundCall => [],
        BoundDelay delay => [delay.Next],
        BoundPrefix prefix => prefix.Timeout is null ? [prefix.Next] : [prefix.Next, prefix.Timeout],
        BoundTamper tamper => [tamper.Next],
        BoundBranch branch => [branch.Then, branch.Else],
        BoundParallel parallel => parallel.Parts,
        BoundReplication replication => [replication.Body],
        BoundRestriction restriction => [restriction.Body],
        _ => throw Unknown(process),
    };

    /// <summary>The expressions of the node itself, without those of its children.</summary>
    public static IReadOnlyList<BoundExpression> Expressions(this BoundProcess process) => process switch
    {
        BoundNil or BoundParallel => [],
        BoundDelay delay => [delay.Count],
        BoundPrefix prefix => Present(prefix.Action.Device.Index, prefix.Action.Value),
        BoundTamper tamper => Present(tamper.Device.Index),
        BoundBranch branch => [branch.Condition],
        BoundReplication { Range: var range } => [range.First, range.Last, range.Step],
        BoundRestriction restriction => Present([.. restriction.Channels.Select(channel => channel.Index)]),
        BoundCall call => call.Arguments,
        _ => throw Unknown(process),
    };

    /// <summary>
    /// The expression and everything inside it, each before its children. It does not use the call stack.
    /// </summary>
    public static IEnumerable<BoundExpression> Parts(this BoundExpression? root)
    {
        Stack<BoundExpression> pending = new(Present(root));
        while (pending.TryPop(out var expression))
        {
            yield return expression;
            var children = expression.Children();
            for (var i = 0; i < children.Count; i++)
            {
                pending.Push(children[i]);
            }
        }
    }

    /// <summary>Whether the node itself draws at random.</summary>
    public static bool IsDraw(this BoundExpression expression) => expression is BoundChoice or BoundUniform;

    public static bool HasChance(this BoundExpression expression) => expression.Parts().Any(IsDraw);

    public static UnreachableException Unknown(object node) => new($"{node.GetType().Name} is a new kind of node.");

    private static BoundExpression[] Present(params BoundExpression?[] expressions) =>
        [.. expressions.OfType<BoundExpression>()];
}
