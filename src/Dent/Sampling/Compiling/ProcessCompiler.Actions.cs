using System.Linq.Expressions;
using Dent.Binding;
using Dent.Sampling.Running;
using Dent.Semantics;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

// Sending and receiving. A process that comes to an action takes it at once if its gate is open, and else waits for a
// scheduler.
internal sealed partial class ProcessCompiler
{
    private static Expression Inbox(Expression process, Type holder) => Cell(process, holder, Literal(0));

    private static Role RoleOf(BoundAction action) => Roles.Of(action.Device.Device.Kind, action.IsSend);

    private void AddPrefix(BoundPrefix prefix, ProcessDefinition definition)
    {
        // The entries follow each other in the order of Way.
        var (role, alone, meeting) = (RoleOf(prefix.Action), Expression.Label(), Expression.Label());
        var afterTimeout = prefix.Timeout is null ? StateMachine.Stop : LabelOf(prefix.Timeout, definition);
        var entry = code.AddEntry(afterTimeout, definition);
        code.AddEntry(role is Role.Faking or Role.Stealing ? StateMachine.Stop : alone, definition);
        code.AddEntry(meeting, definition);

        var port = expressions.PortOf(prefix.Action.Device, VariablesOf(definition));
        var notePort = Set(nameof(Process.Port), port);
        if (port is not ConstantExpression)
        {
            code.Add(definition, notePort);
            (port, notePort) = (notePort.Left, null);
        }

        var wait = Wait(role, entry, prefix.Timeout is null ? Literal(long.MaxValue) : SlotsAhead(Literal(1L)));
        wait = notePort is null ? wait : Expression.Block(notePort, wait);
        var hasGate = role is Role.Reading or Role.Writing or Role.Sending;
        code.Add(definition, hasGate ? Expression.IfThen(IsShut(port), wait) : wait);
        if (role is not (Role.Faking or Role.Stealing))
        {
            AddWay(alone, steps => ActAlone(prefix.Action, port, definition, steps));
        }

        AddWay(meeting, steps => Meet(prefix.Action, port, definition, steps));

        void AddWay(LabelTarget label, Action<Steps> act)
        {
            var steps = new Steps();
            act(steps);
            code.Add(definition, Expression.Label(label), steps.AsStatement(), GoTo(prefix.Next, definition));
        }
    }

    private static BinaryExpression IsShut(Expression port)
    {
        var gate = Expression.ArrayIndex(Emit.Machine.Field(nameof(Running.Machine.Gates)), port);
        var side = Self.Field(nameof(Process.Party));
        var open = Expression.And(Expression.Convert(gate, typeof(int)), Expression.Convert(side, typeof(int)));
        return Expression.Equal(open, Literal(0));
    }

    /// <summary>A true reading, a command that arrives, an output, or a message from the surroundings.</summary>
    private void ActAlone(BoundAction action, Expression port, ProcessDefinition definition, Steps steps)
    {
        var device = action.Device.Device;
        switch (RoleOf(action))
        {
            case Role.Reading:
                Receive(world.Read(device, port));
                break;
            case Role.Receiving when device.Type is RealType { Bounds: null }:
                steps.Do(Fail(() => Faults.UnboundedMessage(action.Device)));
                break;
            case Role.Receiving:
                steps.Do(Emit.Random.Call(nameof(RandomSource.BeginReading), port));
                Receive(device.Type is null ? calculator.Constant(0) : expressions.AnyValueOf(device));
                break;
            case Role.Writing:
                Write(action, port, definition, steps);
                break;
            default:
                var sent = steps.Keep(Sent(action, port, definition));
                Narrate(action, port, sent, Way.Alone, definition, steps);
                if (needs.Watched.Contains(device))
                {
                    var outputs = Emit.Machine.Field(nameof(Running.Machine.Outputs));
                    steps.Do(outputs.Call(nameof(SlotOutputs.Add), port, expressions.OutputKey(device, sent)));
                }

                break;
        }

        void Receive(Code value)
        {
            value = steps.Keep(value);
            Narrate(action, port, value, Way.Alone, definition, steps);
            if (action.Variable is { } variable)
            {
                steps.Do(Store(definition, variable, value));
            }
        }
    }

    private void Write(BoundAction action, Expression port, ProcessDefinition definition, Steps steps)
    {
        var (actuator, command) = (action.Device.Device, steps.Keep(ValueOf(action.Value!, definition)));
        var mayDeadlock = needs.Constrained.Contains(actuator);
        var stored = world.Storable(actuator, port, command, "the value sent to", action.Value!, mayDeadlock);
        steps.Do(Expression.Assign(expressions.CellOf(actuator, port), stored.Body));
        var survives = mayDeadlock ? steps.Keep(Emit.Machine.Call(nameof(Running.Machine.Survives))) : null;
        Narrate(action, port, command, Way.Alone, definition, steps);
        if (survives is not null)
        {
            steps.DoIf(Expression.Not(survives), Expression.Goto(StateMachine.Stop));
        }
    }

    /// <summary>One half of a handshake. The sender goes first, and leaves the value in the receiver's inbox.</summary>
    private void Meet(BoundAction action, Expression port, ProcessDefinition definition, Steps steps)
    {
        var kind = expressions.KindOf(action.Device.Device);
        if (action.IsSend)
        {
            var sent = steps.Keep(Sent(action, port, definition));
            Narrate(action, port, sent, Way.Meeting, definition, steps);
            var inbox = Inbox(Self.Field(nameof(Process.Partner)), calculator.HolderOf(kind));
            steps.Do(Expression.Assign(inbox, sent.Body));
        }
        else if (action.Variable is { } variable)
        {
            steps.Do(Store(definition, variable, new(Inbox(Self, calculator.HolderOf(kind)), kind)));
        }
    }

    private Code Sent(BoundAction action, Expression port, ProcessDefinition definition)
    {
        if (action.Value is not { } source)
        {
            return calculator.Constant(0);
        }

        var value = ValueOf(source, definition);
        return world.Storable(action.Device.Device, port, value, "the value sent to", source, mayDeadlock: false);
    }

    private void Narrate(
        BoundAction action, Expression port, Code value, Way way, ProcessDefinition definition, Steps steps)
    {
        if (needs.IsNarrated)
        {
            var fraction = calculator.As(value, Kind.Fraction);
            Expression[] deed = [Self, Literal(definition), Literal(RoleOf(action)), Literal(way), port, fraction];
            steps.Do(Emit.Machine.Call(nameof(Running.Machine.Tell), deed));
        }
    }
}
