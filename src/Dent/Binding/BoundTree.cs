using System.Diagnostics;

namespace Dent.Binding;

/// <summary>
/// What each node of the bound tree holds. Every walk goes through here, and no switch has a case for "the rest". So a
/// new kind of node cannot silently lose its dependencies, which would make the reductions unsound.
/// </summary>
internal static class BoundTree
{
    /// <summary>The expressions written inside this one. The body of a called function is not among them.</summary>
    public static IReadOnlyList<BoundExpression> Children(this BoundExpression expression) => expression switch
    {
        BoundLiteral or BoundVariable or BoundUniform => [],
        BoundQuantity quantity => Present(quantity.Device.Index),
        BoundSent sent => Present(sent.Channel.Index, sent.Value),
        BoundOperation operation => operation.Operands,
        BoundConditional conditional =>
            [.. conditional.Cases.SelectMany(each => new[] { each.Condition, each.Value }), conditional.Else],
        BoundLet let => [let.Value, let.Body],
        BoundApplication call => call.Arguments,
        BoundNoise noise => noise.Operands,
        BoundTape tape => Present(tape.Recorded),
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
        BoundDefine define => [define.Next],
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
        BoundDefine define => [define.Value],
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

    /// <summary>The process and what lies inside it, by way of the children that are picked.</summary>
    public static IEnumerable<BoundProcess> Parts(
        this BoundProcess root, Func<BoundProcess, IReadOnlyList<BoundProcess>> childrenOf)
    {
        Stack<BoundProcess> pending = new([root]);
        while (pending.TryPop(out var process))
        {
            yield return process;
            foreach (var child in childrenOf(process))
            {
                pending.Push(child);
            }
        }
    }

    /// <summary>All parts of these processes and of the definitions that they lead to, the nearest first.</summary>
    public static IEnumerable<BoundProcess> Reachable(params IEnumerable<BoundProcess> roots)
    {
        HashSet<BoundProcess> seen = [];
        Queue<BoundProcess> bodies = new(roots.Where(seen.Add));
        while (bodies.TryDequeue(out var body))
        {
            foreach (var process in body.Parts(Children))
            {
                yield return process;
                if (process is BoundCall call && seen.Add(call.Definition.Body))
                {
                    bodies.Enqueue(call.Definition.Body);
                }
            }
        }
    }

    /// <summary>The variable that the node itself gives a value, if it does.</summary>
    public static Variable? Declared(this BoundProcess process) => process switch
    {
        BoundPrefix prefix => prefix.Action.Variable,
        BoundReplication replication => replication.Index,
        BoundDefine define => define.Variable,
        BoundNil or BoundDelay or BoundTamper or BoundBranch or BoundParallel or BoundRestriction or BoundCall => null,
        _ => throw Unknown(process),
    };

    /// <summary>
    /// The variables that the expression uses, other than those of its own <c>let</c>s. One may be listed twice.
    /// </summary>
    public static IEnumerable<Variable> FreeVariables(this BoundExpression expression)
    {
        // A let comes before its body, and no other variable of the declaration has its position.
        HashSet<int>? own = null;
        foreach (var part in expression.Parts())
        {
            if (part is BoundLet let)
            {
                (own ??= []).Add(let.Variable.Position);
            }
            else if (part is BoundVariable { Variable: var used } && own?.Contains(used.Position) != true)
            {
                yield return used;
            }
        }
    }

    /// <summary>Whether the node itself draws at random, or calls a function that does.</summary>
    public static bool IsRandom(this BoundExpression expression) => expression switch
    {
        BoundChoice or BoundUniform or BoundNoise => true,
        BoundApplication call => call.Function.IsRandom,
        BoundLiteral or BoundVariable or BoundQuantity or BoundSent or BoundTape => false,
        BoundOperation or BoundConditional or BoundLet => false,
        _ => throw Unknown(expression),
    };

    /// <summary>Whether the node itself looks at the state of a run, or calls a function that does.</summary>
    public static bool LooksAtState(this BoundExpression expression) => expression switch
    {
        BoundQuantity or BoundSent or BoundTape => true,
        BoundApplication call => call.Function.LooksAtState,
        BoundLiteral or BoundVariable or BoundChoice or BoundUniform or BoundNoise => false,
        BoundOperation or BoundConditional or BoundLet => false,
        _ => throw Unknown(expression),
    };

    public static bool HasChance(this BoundExpression expression) => expression.Parts().Any(IsRandom);

    public static UnreachableException Unknown(object node) => new($"{node.GetType().Name} is a new kind of node.");

    private static BoundExpression[] Present(params BoundExpression?[] expressions) =>
        [.. expressions.OfType<BoundExpression>()];
}
