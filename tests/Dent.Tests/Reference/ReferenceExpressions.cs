using System.Collections.Immutable;
using Dent.Binding;
using Dent.Numerics;

namespace Dent.Tests.Reference;

/// <summary>One device, or one member of a family. The index of a lone device is 0.</summary>
internal sealed record Port(Device Device, Rational Index)
{
    /// <summary>If set, this stands in a world for the fact that the channel had this output in the slot.</summary>
    public Rational? Output { get; init; }

    public static IEnumerable<Port> Members(Device device) =>
        device.Index?.Type is FiniteType family ? ReferenceExpressions.Values(family).Select(index => new Port(device, index)) : [new(device, 0)];

    public override string ToString() => Device.Index is null ? Device.Name : $"{Device.Name}[{Device.Index.Type.Format(Index)}]";
}

/// <summary>Evaluates expressions by listing every way their draws can fall, under the given variables and physical values.</summary>
internal sealed record ReferenceExpressions(ImmutableSortedDictionary<int, Rational> Variables, ImmutableDictionary<Port, Rational> World)
{
    public static ReferenceExpressions Empty { get; } = new(ImmutableSortedDictionary<int, Rational>.Empty, []);

    public static IEnumerable<Rational> Values(FiniteType type) => Enumerable.Range(0, type.Count).Select(index => type.First + (type.Step * index));

    public static Rational Within(DataType type, Rational value) =>
        type.Contains(value) ? value : throw new InvalidOperationException($"{value} is outside {type.Name}.");

    /// <summary>Every combination of independent draws.</summary>
    public static IEnumerable<(ImmutableList<Rational> Values, Rational Chance)> Jointly(IEnumerable<IEnumerable<(Rational Value, Rational Chance)>> draws) =>
        draws.Aggregate(
            (IEnumerable<(ImmutableList<Rational> Values, Rational Chance)>)[([], 1)],
            (joint, draw) => from before in joint from last in draw select (before.Values.Add(last.Value), before.Chance * last.Chance));

    public ReferenceExpressions With(Variable? variable, Rational value) =>
        variable is null ? this : this with { Variables = Variables.SetItem(variable.Position, value) };

    public Rational Value(BoundExpression expression) => Draw(expression).Single().Value;

    public Port Port(DeviceReference reference) => Member(reference.Device, reference.Index is null ? 0 : Value(reference.Index));

    /// <summary>The outcomes of positive probability. A value may be listed more than once.</summary>
    public IEnumerable<(Rational Value, Rational Chance)> Draw(BoundExpression expression) => expression switch
    {
        BoundLiteral literal => [(literal.Value, 1)],
        BoundVariable variable => [(Variables[variable.Variable.Position], 1)],
        BoundQuantity { Device.Index: { } index } quantity => Then(Draw(index), member => [(World[Member(quantity.Device.Device, member)], 1)]),
        BoundQuantity quantity => [(World[Port(quantity.Device)], 1)],
        BoundSent sent => [(WasSent(sent) ? 1 : 0, 1)],
        BoundConditional conditional => Select(conditional, 0),
        BoundLet let => Then(Draw(let.Value), value => With(let.Variable, value).Draw(let.Body)),
        BoundApplication call => Call(call),
        BoundUniform { Over: FiniteType type } => Values(type).Select(value => (value, new Rational(1, type.Count))),
        BoundChoice choice => Choose(choice),
        BoundNoise noise => Spread(noise),
        BoundOperation { Operation: Operation.Or } or => UntilDecided(or.Operands, 1),
        BoundOperation { Operation: Operation.And } and => UntilDecided(and.Operands, 0),
        BoundOperation operation => Jointly(operation.Operands.Select(Draw)).Select(operands => (Apply(operation.Operation, operands.Values), operands.Chance)),
        _ => throw new ArgumentOutOfRangeException(nameof(expression)),
    };

    private IEnumerable<(Rational Value, Rational Chance)> Select(BoundConditional conditional, int first) =>
        first == conditional.Cases.Count
            ? Draw(conditional.Else)
            : Then(Draw(conditional.Cases[first].Condition), holds => holds == 1 ? Draw(conditional.Cases[first].Value) : Select(conditional, first + 1));

    private IEnumerable<(Rational Value, Rational Chance)> Call(BoundApplication call) =>
        from arguments in Jointly(call.Arguments.Select(Draw))
        let inside = call.Function.Parameters.Zip(arguments.Values).Aggregate(
            Empty with { World = World }, (passed, pair) => passed.With(pair.First, Within(pair.First.Type, pair.Second)))
        from outcome in inside.Draw(call.Function.Body)
        select (outcome.Value, arguments.Chance * outcome.Chance);

    private IEnumerable<(Rational Value, Rational Chance)> Spread(BoundNoise noise) =>
        from operands in Jointly(noise.Operands.Select(Draw))
        let values = operands.Values
        from outcome in noise.Noise == Noise.Dither
            ? ReferenceArithmetic.Dither(values[0], values[1])
            : ReferenceArithmetic.Normal(values[0], values[1], values[2])
        where outcome.Chance > 0
        select (outcome.Value, operands.Chance * outcome.Chance);

    private bool WasSent(BoundSent sent) => World.Keys.Any(
        key => key.Output is { } value && key with { Output = null } == Port(sent.Channel) && (sent.Value is null || Value(sent.Value) == value));

    private static Port Member(Device device, Rational index) => new(device, device.Index is null ? 0 : Within(device.Index.Type, index));

    private static IEnumerable<(Rational Value, Rational Chance)> Then(
        IEnumerable<(Rational Value, Rational Chance)> draw, Func<Rational, IEnumerable<(Rational Value, Rational Chance)>> next) =>
        from first in draw from second in next(first.Value) select (second.Value, first.Chance * second.Chance);

    private static Rational Apply(Operation operation, ImmutableList<Rational> operands) => operation switch
    {
        Operation.Not => 1 - operands[0],
        Operation.Equal => operands[0] == operands[1] ? 1 : 0,
        Operation.NotEqual => operands[0] != operands[1] ? 1 : 0,
        Operation.Less => operands[0] < operands[1] ? 1 : 0,
        Operation.LessOrEqual => operands[0] <= operands[1] ? 1 : 0,
        Operation.Greater => operands[0] > operands[1] ? 1 : 0,
        Operation.GreaterOrEqual => operands[0] >= operands[1] ? 1 : 0,
        Operation.Add => operands.Aggregate((a, b) => a + b),
        Operation.Multiply => operands.Aggregate((a, b) => a * b),
        Operation.Divide => operands[0] / operands[1],
        Operation.Remainder => operands[0] - (operands[1] * (operands[0] / operands[1]).Floor()),
        Operation.Negate => -operands[0],
        Operation.Min => operands.Min(),
        Operation.Max => operands.Max(),
        Operation.Abs => operands[0].Abs(),
        Operation.Floor => operands[0].Floor(),
        Operation.Ceiling => operands[0].Ceiling(),
        Operation.Round => ReferenceArithmetic.Round(operands[0], operands[1]),
        Operation.Power => ReferenceArithmetic.Power(operands[0], operands[1]),
        Operation.SquareRoot => ReferenceArithmetic.Rounded(Math.Sqrt, operands[0]),
        Operation.Exponential => ReferenceArithmetic.Rounded(Math.Exp, operands[0]),
        Operation.Logarithm => ReferenceArithmetic.Rounded(Math.Log, operands[0]),
        Operation.Sine => ReferenceArithmetic.Rounded(Math.Sin, operands[0]),
        Operation.Cosine => ReferenceArithmetic.Rounded(Math.Cos, operands[0]),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    private IEnumerable<(Rational Value, Rational Chance)> UntilDecided(IEnumerable<BoundExpression> operands, Rational deciding) =>
        operands.Aggregate(
            (IEnumerable<(Rational Value, Rational Chance)>)[(1 - deciding, 1)],
            (draw, operand) => Then(draw, value => value == deciding ? [(value, 1)] : Draw(operand)));

    private IEnumerable<(Rational Value, Rational Chance)> Choose(BoundChoice choice)
    {
        foreach (var (weights, chance) in Jointly(choice.Branches.Select(branch => Draw(branch.Weight))))
        {
            if (weights.Min() < 0 || weights.Aggregate((a, b) => a + b) != 1)
            {
                throw new InvalidOperationException($"{string.Join(", ", weights)} are not the weights of a distribution.");
            }

            foreach (var (branch, weight) in choice.Branches.Zip(weights).Where(pair => pair.Second > 0))
            {
                foreach (var outcome in Draw(branch.Value))
                {
                    yield return (outcome.Value, chance * weight * outcome.Chance);
                }
            }
        }
    }
}
