using System.Linq.Expressions;
using Dent.Binding;
using Dent.Sampling.Running;
using Dent.Semantics;
using Dent.Syntax;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

/// <summary>Gives the code that reads a variable. It must be safe to use more than once.</summary>
internal delegate Code Variables(Variable variable);

/// <summary>Turns the expressions of a model into code, and works out at once whatever is constant.</summary>
internal sealed class ExpressionCompiler
{
    private readonly RandomCompiler random;
    private readonly FunctionCompiler functions;
    private readonly Dictionary<Device, Kind> kindsOfDraws = [];

    public ExpressionCompiler(Calculator calculator, PortMap ports)
    {
        Calculator = calculator;
        Ports = ports;
        random = new RandomCompiler(calculator);
        functions = new FunctionCompiler(this);
    }

    /// <summary>The process whose code is running, in the method that has one.</summary>
    public static ParameterExpression Process { get; } = Expression.Parameter(typeof(Process), "process");

    public static Variables NoVariables { get; } = variable => throw BoundTree.Unknown(variable);

    public Calculator Calculator { get; }

    public PortMap Ports { get; }

    public Code Compile(BoundExpression expression, Variables variables) => expression switch
    {
        BoundLiteral literal => Calculator.Constant(literal.Value, literal.Location),
        BoundVariable variable => variables(variable.Variable),
        _ when !StackGuard.HasRoom => StackGuard.Run(() => Compile(expression, variables)),
        BoundQuantity { Device: var device } =>
            new(CellOf(device.Device, PortOf(device, variables)), KindOf(device.Device)),
        BoundOperation { Operation: Operation.And or Operation.Or } logic => Decide(logic, variables),
        BoundOperation operation =>
            Calculator.Apply(operation.Operation, operation.Location, CompileAll(operation.Operands, variables)),
        BoundConditional conditional => Select(conditional, variables),
        BoundLet let => Define(let, variables),
        BoundApplication call => functions.Call(call, CompileAll(call.Arguments, variables)),
        BoundUniform uniform => random.Uniform(uniform.Over, uniform.Location),
        BoundNoise noise => random.Spread(noise, CompileAll(noise.Operands, variables)),
        BoundChoice choice => random.Choose(choice, part => Compile(part, variables)),
        BoundTape tape => UseTape(tape, variables),
        BoundSent sent => WasSent(sent, variables),
        _ => throw BoundTree.Unknown(expression),
    };

    /// <summary>One of the values of a finite type or a range of reals, each as likely.</summary>
    public Code AnyValueOf(Device device) => random.Uniform(device.Type!, device.Location);

    /// <summary>The number of a device's port. An index that the family does not have is a fault.</summary>
    public Expression PortOf(DeviceReference reference, Variables variables)
    {
        var first = Ports.FirstOf(reference.Device);
        if (reference.Index is null)
        {
            return Literal(first);
        }

        var steps = new Steps();
        var index = steps.Keep(Compile(reference.Index, variables));
        var member = steps.Keep(Calculator.PositionIn((FiniteType)reference.Device.Index!.Type, index));
        if (member is not ConstantExpression { Value: >= 0 })
        {
            var isMissing = Expression.LessThan(member, Literal(0));
            steps.DoIf(isMissing, Fail(index, value => Faults.IndexOutOfRange(reference, value)));
        }

        return steps.Yield(Offset(member, first));
    }

    /// <summary>
    /// The variables of a device's own expressions, for the member at a port. The port's code must be safe to use
    /// again.
    /// </summary>
    public Variables IndexAt(Device device, Expression port) =>
        _ => Calculator.ValueAt((FiniteType)device.Index!.Type, Offset(port, -Ports.FirstOf(device)));

    /// <summary>Where the machine holds a quantity or a draw.</summary>
    public Expression CellOf(Device device, Expression port) =>
        Cell(Emit.Machine, Calculator.HolderOf(KindOf(device)), port);

    public Kind KindOf(Device device) =>
        device.Kind == DeviceKind.Draw ? kindsOfDraws[device] : Calculator.KindOf(device.Type);

    /// <summary>The kinds that the machine's cells hold, once the draws are compiled.</summary>
    public IEnumerable<Kind> KindsOfCells(IEnumerable<Device> devices) => devices
        .Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator)
        .Select(KindOf)
        .Concat(kindsOfDraws.Values);

    /// <summary>A draw has no declared type, so its kind is that of its code.</summary>
    public void SetKind(Device draw, Kind kind) => kindsOfDraws[draw] = kind;

    /// <summary>
    /// A key that tells an output's value from the other values of its channel. A value that the channel does not have
    /// gets a key that none of them has.
    /// </summary>
    public Expression OutputKey(Device channel, Code value) => channel.Type switch
    {
        FiniteType grid => Expression.Convert(Calculator.PositionIn(grid, value), typeof(double)),
        null => Literal(0.0),
        _ => Calculator.As(value, Kind.Real),
    };

    private Code[] CompileAll(IEnumerable<BoundExpression> expressions, Variables variables) =>
        [.. expressions.Select(expression => Compile(expression, variables))];

    private Code Decide(BoundOperation logic, Variables variables)
    {
        var isOr = logic.Operation == Operation.Or;
        List<Expression> tests = [];
        foreach (var operand in logic.Operands)
        {
            var test = Calculator.Holds(Compile(operand, variables));
            if (test is not ConstantExpression { Value: bool known })
            {
                tests.Add(test);
            }
            else if (known == isOr)
            {
                return tests.Count == 0
                    ? Calculator.Constant(Operations.Truth(isOr))
                    : Code.Condition(Joined([.. tests, test]));
            }
        }

        return tests.Count == 0 ? Calculator.Constant(Operations.Truth(!isOr)) : Code.Condition(Joined([.. tests]));

        // In halves, so that a long chain is not a deep tree.
        Expression Joined(ReadOnlySpan<Expression> parts)
        {
            if (parts.Length == 1)
            {
                return parts[0];
            }

            var middle = parts.Length / 2;
            var connective = isOr ? ExpressionType.OrElse : ExpressionType.AndAlso;
            return Expression.MakeBinary(connective, Joined(parts[..middle]), Joined(parts[middle..]));
        }
    }

    private Code Select(BoundConditional conditional, Variables variables)
    {
        List<(Expression Condition, Code Value)> open = [];
        foreach (var (condition, value) in conditional.Cases)
        {
            var test = Calculator.Holds(Compile(condition, variables));
            if (test is not ConstantExpression { Value: bool holds })
            {
                open.Add((test, Compile(value, variables)));
            }
            else if (holds)
            {
                return Calculator.Select(open, Compile(value, variables));
            }
        }

        return Calculator.Select(open, Compile(conditional.Else, variables));
    }

    private Code Define(BoundLet let, Variables variables)
    {
        var steps = new Steps();
        var value = steps.Keep(Compile(let.Value, variables));
        Code InBody(Variable variable) => variable.Position == let.Variable.Position ? value : variables(variable);
        return steps.Yield(Compile(let.Body, InBody));
    }

    private Code UseTape(BoundTape tape, Variables variables)
    {
        var result = tape.Recorded is null
            ? Process.Call(nameof(Running.Process.TakeOldest))
            : Process.Call(nameof(Running.Process.Record), Calculator.As(Compile(tape.Recorded, variables), Kind.Real));
        return new(result, Kind.Real);
    }

    private Code WasSent(BoundSent sent, Variables variables)
    {
        var outputs = Emit.Machine.Field(nameof(Running.Machine.Outputs));
        var port = PortOf(sent.Channel, variables);
        if (sent.Value is null)
        {
            return Code.Condition(outputs.Call(nameof(SlotOutputs.HasAny), port));
        }

        var key = OutputKey(sent.Channel.Device, Compile(sent.Value, variables));
        return Code.Condition(outputs.Call(nameof(SlotOutputs.Has), port, key));
    }
}
