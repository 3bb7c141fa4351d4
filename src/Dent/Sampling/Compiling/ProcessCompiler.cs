using System.Linq.Expressions;
using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Running;
using Dent.Semantics;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

/// <summary>
/// Compiles all processes into a state machine, which takes a process on from an <em>entry</em> until it has to wait.
/// Each node of the bound tree becomes a label, a call becomes a jump, and the variables live in the process's cells.
/// </summary>
internal sealed partial class ProcessCompiler
{
    private static readonly ParameterExpression Self = ExpressionCompiler.Process;

    private readonly ExpressionCompiler expressions;
    private readonly Calculator calculator;
    private readonly WorldCompiler world;
    private readonly VariableKinds kinds;
    private readonly ProcessNeeds needs;
    private readonly Dictionary<BoundProcess, LabelTarget> labels = [];
    private readonly Dictionary<BoundProcess, int> entriesOfNodes = [];
    private readonly Stack<(BoundProcess Node, ProcessDefinition Definition)> pending = [];

    // Nodes that only a tick leads to.
    private readonly HashSet<BoundProcess> afterTicks = [];
    private readonly StateMachine code = new();

    public ProcessCompiler(ExpressionCompiler expressions, WorldCompiler world, VariableKinds kinds, ProcessNeeds needs)
    {
        (this.expressions, this.world, this.kinds, this.needs) = (expressions, world, kinds, needs);
        calculator = expressions.Calculator;
    }

    /// <summary>
    /// The entry at which a process begins a node. The kinds of the variables that it uses must be known.
    /// </summary>
    public int EntryAt(BoundProcess node, ProcessDefinition definition)
    {
        if (!entriesOfNodes.TryGetValue(node, out var entry))
        {
            entriesOfNodes[node] = entry = code.AddEntry(LabelOf(node, definition), definition);
        }

        return entry;
    }

    /// <summary>The code of all that the entries so far can lead to.</summary>
    public StateMachine Finish()
    {
        while (pending.TryPop(out var next))
        {
            var steps = new Steps();
            code.Add(next.Definition, Expression.Label(labels[next.Node]));
            if (next.Node is BoundPrefix prefix)
            {
                AddPrefix(prefix, next.Definition);
                continue;
            }

            steps.Do(Compile(next.Node, next.Definition, steps));
            code.Add(next.Definition, steps.AsStatement());
        }

        return code;
    }

    private static BinaryExpression Set(string field, Expression value) => Expression.Assign(Self.Field(field), value);

    private static BinaryExpression SlotsAhead(Expression count) =>
        Expression.Add(Expression.Convert(Emit.Machine.Field(nameof(Running.Machine.Slot)), typeof(long)), count);

    private LabelTarget LabelOf(BoundProcess node, ProcessDefinition definition)
    {
        if (!labels.TryGetValue(node, out var label))
        {
            labels[node] = label = Expression.Label();
            pending.Push((node, definition));
        }

        return label;
    }

    private GotoExpression GoTo(BoundProcess node, ProcessDefinition definition) =>
        Expression.Goto(LabelOf(node, definition));

    private Variables VariablesOf(ProcessDefinition definition) => variable =>
    {
        var kind = kinds.Of(definition, variable);
        return new(Cell(Self, calculator.HolderOf(kind), Literal(VariableKinds.CellOf(variable))), kind);
    };

    private Code ValueOf(BoundExpression expression, ProcessDefinition definition) =>
        expressions.Compile(expression, VariablesOf(definition));

    private BinaryExpression Store(ProcessDefinition definition, Variable variable, Code value)
    {
        var kind = kinds.Admit(definition, variable, value.Kind);
        return Expression.Assign(VariablesOf(definition)(variable).Body, calculator.As(value, kind));
    }

    /// <summary>Adds a node's steps, and returns the statement that leaves it.</summary>
    private Expression Compile(BoundProcess node, ProcessDefinition definition, Steps steps)
    {
        switch (node)
        {
            case BoundNil:
                return End();
            case BoundDelay delay:
                return Delay(delay, definition, steps);
            case BoundBranch branch:
                var test = Calculator.Holds(ValueOf(branch.Condition, definition));
                return test is ConstantExpression { Value: bool holds }
                    ? GoTo(holds ? branch.Then : branch.Else, definition)
                    : Expression.IfThenElse(test, GoTo(branch.Then, definition), GoTo(branch.Else, definition));
            case BoundDefine define:
                steps.Do(Store(definition, define.Variable, ValueOf(define.Value, definition)));
                return GoTo(define.Next, definition);
            case BoundCall call:
                return Call(call, definition, steps);
            case BoundParallel parallel:
                var forks = parallel.Parts.Skip(1).Select(part => Fork(part, definition));
                return Expression.Block([.. forks, GoTo(parallel.Parts[0], definition)]);
            case BoundReplication replication:
                return Replicate(replication, definition, steps);
            case BoundRestriction restriction:
                var hidings = restriction.Channels.Select(channel => Hide(channel, definition));
                return Expression.Block([.. hidings, GoTo(restriction.Body, definition)]);
            case BoundTamper:
                return Fail(() => new System.Diagnostics.UnreachableException(
                    "An attack that might tamper is refused before it is compiled."));
            default:
                throw BoundTree.Unknown(node);
        }
    }

    private static BlockExpression End() => Expression.Block(
        Set(nameof(Process.Role), Literal(Role.Finished)),
        Set(nameof(Process.Due), Literal(long.MaxValue)),
        Expression.Goto(StateMachine.Stop));

    private static BlockExpression Wait(Role role, int entry, Expression due) => Expression.Block(
        Set(nameof(Process.Role), Literal(role)),
        Set(nameof(Process.Entry), Literal(entry)),
        Set(nameof(Process.Due), due),
        Expression.Goto(StateMachine.Stop));

    private BlockExpression Delay(BoundDelay delay, ProcessDefinition definition, Steps steps)
    {
        Expression Refuse(Code count) => Fail(count, value => Faults.BadTickCount(value, delay.Count.Location));
        var ticks = steps.Keep(calculator.Narrow(ValueOf(delay.Count, definition), NumberType.Int, Refuse));
        steps.DoIf(calculator.Test(ticks, Operation.Less, 0), Refuse(ticks));
        steps.DoIf(calculator.Test(ticks, Operation.Equal, 0), GoTo(delay.Next, definition));

        if (delay.Count is BoundLiteral { Value.Sign: > 0 })
        {
            afterTicks.Add(delay.Next);
        }

        // No horizon is as long as this, so a longer delay need not be told from it.
        var shortened = calculator.Apply(Operation.Min, delay.Location, ticks, calculator.Constant(int.MaxValue));
        var capped = calculator.As(shortened, Kind.Whole);
        var count = capped.Type == typeof(Rational)
            ? typeof(Intrinsics).Call(nameof(Intrinsics.Numerator), capped, Literal(1L))
            : capped;
        return Wait(Role.Sleeping, EntryAt(delay.Next, definition), SlotsAhead(count));
    }

    private GotoExpression Call(BoundCall call, ProcessDefinition caller, Steps steps)
    {
        // Every loop goes through a call, so counting them finds a slot that never ends.
        if (!afterTicks.Contains(call))
        {
            var callsLeft = Expression.PreDecrementAssign(Emit.Machine.Field(nameof(Running.Machine.CallsLeft)));
            steps.DoIf(Expression.LessThan(callsLeft, Literal(0)), Fail(() => Faults.EndlessSlot(call)));
        }

        // All arguments are worked out before any is stored, since the callee takes over the caller's cells.
        var callee = call.Definition;
        var arguments = call.Arguments.Zip(callee.Parameters, (argument, parameter) =>
        {
            var what = $"the argument '{parameter.Name}' of {callee.Name}";
            Expression Refuse(Code bad) =>
                Fail(bad, value => Faults.OutOfType(what, value, parameter.Type, argument.Location));
            return steps.Keep(calculator.Narrow(ValueOf(argument, caller), parameter.Type, Refuse));
        }).ToList();
        foreach (var (argument, parameter) in arguments.Zip(callee.Parameters))
        {
            steps.Do(Store(callee, parameter, argument));
        }

        code.AddCall(caller, EntryAt(callee.Body, callee));
        return GoTo(callee.Body, callee);
    }

    private Expression Fork(BoundProcess part, ProcessDefinition definition) =>
        Emit.Machine.Call(nameof(Running.Machine.Fork), Self, Literal(EntryAt(part, definition)));

    private LoopExpression Replicate(BoundReplication replication, ProcessDefinition definition, Steps steps)
    {
        var (range, at) = (replication.Range, replication.Location);
        var first = steps.Keep(ValueOf(range.First, definition));
        var step = steps.Keep(ValueOf(range.Step, definition));
        var isBadStep = calculator.Test(step, Operation.LessOrEqual, 0);
        steps.DoIf(isBadStep, Fail(step, value => Faults.BadStep(value, range.Step.Location)));
        var last = steps.Keep(ValueOf(range.Last, definition));

        var kind = calculator.Join(first.Kind, step.Kind);
        var index = new Code(steps.Declare(calculator.As(first, kind)), kind);
        return Expression.Loop(Expression.Block(
            Expression.IfThen(Calculator.Holds(calculator.Apply(Operation.Greater, at, index, last)), End()),
            Store(definition, replication.Index, index),
            Fork(replication.Body, definition),
            Expression.Assign(index.Body, calculator.As(calculator.Apply(Operation.Add, at, index, step), kind))));
    }

    private Expression Hide(DeviceReference channel, ProcessDefinition definition)
    {
        var count = channel.Index is null ? PortMap.SizeOf(channel.Device) : 1;
        var firstPort = expressions.PortOf(channel, VariablesOf(definition));
        return Emit.Machine.Call(nameof(Running.Machine.Hide), Self, firstPort, Literal(count));
    }
}

/// <summary>What the code of the processes has to do besides running them.</summary>
/// <param name="Constrained">
/// The devices that an invariant names, so that a command to one may deadlock the run.
/// </param>
/// <param name="Watched">The channels that some <c>sent</c> asks about.</param>
/// <param name="IsNarrated">Whether each step is told to the machine's listener.</param>
internal sealed record ProcessNeeds(HashSet<Device> Constrained, HashSet<Device> Watched, bool IsNarrated);
