using System.Linq.Expressions;
using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Running;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Syntax;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

/// <summary>Compiles the physics: a tick, a sensor's reading, the invariants and the watches.</summary>
internal sealed class WorldCompiler(ExpressionCompiler expressions, ModelTables tables)
{
    // Each member of a small family gets code of its own, in which its index is a constant. A larger one gets a loop.
    private const int MostUnrolled = 16;

    private readonly Calculator calculator = expressions.Calculator;
    private readonly PortMap ports = expressions.Ports;

    /// <summary>Draws the inputs, then the declared draws, and then moves all state variables on at once.</summary>
    public Action<Machine> Tick()
    {
        var steps = new Steps();
        foreach (var input in tables.Model.Devices.Where(device => device.Kind == DeviceKind.Input))
        {
            steps.Do(ForEach(ports.AllOf(input), port => Expression.Block(
                BeginDraws(port), Expression.Assign(expressions.CellOf(input, port), AnyValueOf(input)))));
        }

        var draws = tables.Ports.DrawsInOrder(Slice.Whole(tables).Quantities).Select(port => tables.Ports[port]);
        foreach (var family in draws.GroupBy(port => port.Device))
        {
            steps.Do(Draw(family.Key, [.. family.Select(ports.NumberOf)]));
        }

        // All next values are worked out before any is stored, since each may name the old values of the others.
        List<Expression> updates = [];
        foreach (var variable in tables.Model.Devices.Where(device => device.Next is not null))
        {
            updates.AddRange(Evolve(variable, steps));
        }

        updates.ForEach(steps.Do);
        return Method(steps);
    }

    /// <summary>A true reading of the sensor at a port. The port's code must be safe to use again.</summary>
    public Code Read(Device sensor, Expression port)
    {
        var (steps, reading) = (new Steps(), sensor.Value!);
        if (reading.HasChance())
        {
            steps.Do(Emit.Random.Call(nameof(RandomSource.BeginReading), port));
        }

        EvaluationException Fault(int at, Rational bad) =>
            Faults.OutOfType($"the reading of {ports[at].Name}", bad, sensor.Type!, reading.Location);

        var value = expressions.Compile(reading, expressions.IndexAt(sensor, port));
        return steps.Yield(calculator.ForDevice(value, sensor.Type!, reading.Location, bad => Fail(port, bad, Fault)));
    }

    /// <summary>Reads every sensor once, for the sake of its faults.</summary>
    public Action<Machine> ReadAll()
    {
        var steps = new Steps();
        foreach (var sensor in tables.Model.Devices.Where(device => device.Kind == DeviceKind.Sensor))
        {
            steps.Do(ForEach(ports.AllOf(sensor), port => Read(sensor, port).Body));
        }

        return Method(steps);
    }

    /// <summary>
    /// A value for a quantity. One outside its type is no fault if it breaks an invariant, so that has to be asked
    /// first.
    /// </summary>
    /// <param name="device">The quantity.</param>
    /// <param name="port">Its port, safe to use again.</param>
    /// <param name="value">The value.</param>
    /// <param name="what">What a fault calls the value, such as "the next value of".</param>
    /// <param name="source">Where a fault points.</param>
    /// <param name="mayDeadlock">
    /// Whether <see cref="Machine.Survives"/> will be called before the value is used.
    /// </param>
    public Code Storable(
        Device device, Expression port, Code value, string what, BoundExpression source, bool mayDeadlock)
    {
        EvaluationException Fault(int at, Rational bad) =>
            Faults.OutOfType($"{what} {ports[at].Name}", bad, device.Type!, source.Location);
        return calculator.ForDevice(value, device.Type!, source.Location, bad => mayDeadlock
            ? Hand(port, bad, (machine, at, known) => machine.Strays.Add(at, known, Fault))
            : Fail(port, bad, Fault));
    }

    /// <summary>Gives the position of the first invariant that is broken, or -1.</summary>
    public Func<Machine, int> FirstBroken()
    {
        var end = Expression.Label(typeof(int));
        List<Expression> tests = [];
        foreach (var (position, invariant) in tables.Model.Invariants.Index())
        {
            var holds = Calculator.Holds(expressions.Compile(invariant, ExpressionCompiler.NoVariables));
            tests.Add(Expression.IfThen(Expression.Not(holds), Expression.Return(end, Literal(position))));
        }

        var body = Expression.Block([.. tests, Expression.Label(end, Literal(-1))]);
        return Expression.Lambda<Func<Machine, int>>(body, Emit.Machine).Compile();
    }

    /// <summary>Notes the watches' values in the machine's record, and forgets the slot's outputs.</summary>
    public Action<Machine> Judge(Watches watches)
    {
        var steps = new Steps();
        var record = steps.Keep(Emit.Machine.Field(nameof(Running.Machine.Record)));
        var slot = Emit.Machine.Field(nameof(Running.Machine.Slot));
        foreach (var (member, number) in watches.InOrder)
        {
            var value = expressions.Compile(member.Watch.Value, _ => calculator.Constant(member.Variables[0]));
            if (member.Watch.Kind == WatchKind.Measure)
            {
                var real = calculator.ToFiniteReal(value, member.Watch.Location);
                steps.Do(record.Call(nameof(RunRecord.NoteMeasure), Literal(number), real.Body));
            }
            else
            {
                var note = member.Watch.Kind == WatchKind.Hazard
                    ? nameof(RunRecord.NoteHazard)
                    : nameof(RunRecord.NoteDetector);
                steps.DoIf(Calculator.Holds(value), record.Call(note, Literal(number), slot));
            }
        }

        if (watches.Channels.Count > 0)
        {
            steps.Do(Emit.Machine.Field(nameof(Running.Machine.Outputs)).Call(nameof(SlotOutputs.Clear)));
        }

        return Method(steps);
    }

    /// <summary>Gives the value of an expression without variables, and whether it is a real.</summary>
    public (Func<Machine, Rational> Value, bool IsReal) Observe(BoundExpression expression)
    {
        var value = expressions.Compile(expression, ExpressionCompiler.NoVariables);
        var method = Expression.Lambda<Func<Machine, Rational>>(calculator.As(value, Kind.Fraction), Emit.Machine);
        return (method.Compile(), value.Kind == Kind.Real);
    }

    private static Action<Machine> Method(Steps steps) =>
        Expression.Lambda<Action<Machine>>(steps.AsStatement(), Emit.Machine).Compile();

    private static Expression BeginDraws(Expression port) => Emit.Random.Call(nameof(RandomSource.BeginDraws), port);

    /// <summary>The same code for each of some ports.</summary>
    private static BlockExpression ForEach(int[] members, Func<Expression, Expression> body)
    {
        if (members.Length <= MostUnrolled)
        {
            return Expression.Block(typeof(void), members.Select(port => body(Literal(port))));
        }

        var all = Expression.Variable(typeof(int[]));
        var next = Expression.Variable(typeof(int));
        var port = Expression.Variable(typeof(int));
        var end = Expression.Label();
        var round = Expression.Block(
            Expression.IfThen(Expression.GreaterThanOrEqual(next, Expression.ArrayLength(all)), Expression.Break(end)),
            Expression.Assign(port, Expression.ArrayIndex(all, Expression.PostIncrementAssign(next))),
            body(port));
        return Expression.Block(
            typeof(void),
            [all, next, port],
            Expression.Assign(all, Literal(members)),
            Expression.Assign(next, Literal(0)),
            Expression.Loop(round, end));
    }

    private Expression AnyValueOf(Device input) =>
        calculator.As(expressions.AnyValueOf(input), expressions.KindOf(input));

    private Code ValueOf(Device device, BoundExpression formula, Expression port)
    {
        var steps = new Steps();
        if (formula.HasChance())
        {
            steps.Do(BeginDraws(port));
        }

        return steps.Yield(expressions.Compile(formula, expressions.IndexAt(device, port)));
    }

    private BlockExpression Draw(Device draw, int[] members)
    {
        // The members are compiled once to learn a kind that holds them all, and again to store them as that.
        List<Kind> kinds = [];
        ForEach(members, port =>
        {
            kinds.Add(ValueOf(draw, draw.Value!, port).Kind);
            return port;
        });
        var kind = kinds.Aggregate(calculator.Join);
        expressions.SetKind(draw, kind);
        Expression Drawn(Expression port) => calculator.As(ValueOf(draw, draw.Value!, port), kind);
        return ForEach(members, port => Expression.Assign(expressions.CellOf(draw, port), Drawn(port)));
    }

    /// <summary>
    /// Adds the steps that work out a variable's next values, and returns the statements that make them current.
    /// </summary>
    private List<Expression> Evolve(Device variable, Steps steps)
    {
        var (members, formula) = (ports.AllOf(variable), variable.Next!);
        var mayDeadlock = tables.Model.Invariants.Count > 0;
        Expression CellAt(Expression port) => expressions.CellOf(variable, port);
        Expression Next(Expression port) =>
            Storable(variable, port, ValueOf(variable, formula, port), "the next value of", formula, mayDeadlock).Body;

        if (members.Length <= MostUnrolled)
        {
            var ownPorts = members.Select(Literal);
            return [.. ownPorts.Select(port => Expression.Assign(CellAt(port), steps.Keep(Next(port))))];
        }

        // The machine has a spare cell for each port, where the next value waits.
        steps.Do(ForEach(members, port => Expression.Assign(CellAt(Offset(port, ports.Count)), Next(port))));
        var holder = calculator.HolderOf(expressions.KindOf(variable));
        var cells = Expression.Convert(ArrayOf(Emit.Machine, holder), typeof(Array));
        var (spare, own) = (Literal(members[0] + ports.Count), Literal(members[0]));
        return [typeof(Array).Call(nameof(Array.Copy), cells, spare, cells, own, Literal(members.Length))];
    }
}
