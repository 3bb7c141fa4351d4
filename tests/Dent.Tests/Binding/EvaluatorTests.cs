using Dent.Analysis;
using Dent.Binding;
using Dent.Numerics;

namespace Dent.Tests.Binding;

public class EvaluatorTests
{
    // The binder regroups chains and works out constants. The oracle applies one operator at a time, from the left.
    [Fact]
    public void ARandomExpressionHasTheValueOfItsOperatorsAppliedInTurn()
    {
        for (var seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            var x = new Rational(random.Next(-9, 10), 2);
            var (text, expected) = Chain(random, x, depth: 4);
            var bound = Model.Parse($"state s[x in -5..5 step 0.5] : 0..1 = {text}").Bound.Devices[0].Value!;

            Rational? actual = null;
            var fault = Record.Exception(() => actual = Evaluator.Evaluate(bound, [x], null));

            Assert.True(expected == actual && fault is null or EvaluationException { Diagnostic.Code: "D301" }, $"Seed {seed}: at x = {x}, {text} is {expected}, not {actual}. {fault}");
        }
    }

    [Theory]
    [InlineData("level[1] + level[open + 1]", "30")]
    [InlineData("open == 1 or 1 / (open - 1) > 0", "1")]
    [InlineData("open == 0 and 1 / (open - 1) > 0", "0")]
    [InlineData("if open >= 1 then max(open, 2, -3) else 1 / 0", "2")]
    public void QuantitiesAreLookedUpAndWhatCannotMatterIsNotEvaluated(string text, string expected)
    {
        var model = Model.Parse($"actuator open : 0..1 = 0 state level[i in 1..2] : 0..20 = 0 observe o = {text}");

        Assert.Equal(expected, Evaluator.Evaluate(model.Bound.Observations[0].Value, [], new World()).ToString());
    }

    [Fact]
    public void AnOperationAppliesToAllItsOperands()
    {
        static Rational Apply(Operation operation, params Rational[] values)
        {
            BoundExpression[] operands = [.. values.Select(value => Expressions.Number(value, default))];
            return Evaluator.Evaluate(new BoundOperation(operation, operands, NumberType.Number, default), [], null);
        }

        Assert.Equal(24, Apply(Operation.Multiply, 2, 3, 4));
        Assert.Equal(-2, Apply(Operation.Negate, 2));
        Assert.Equal(1, Apply(Operation.Or, 0, 1, 0));
        Assert.Equal(0, Apply(Operation.And, 1, 0, 1));
    }

    /// <summary>Sums at even depths and products at odd ones. The value is null after a division by zero.</summary>
    private static (string Text, Rational? Value) Chain(Random random, Rational x, int depth)
    {
        if (depth == 0 || (depth % 2 == 0 && random.Next(4) == 0))
        {
            var number = random.Next(-3, 9);
            return random.Next(3) == 0 ? ("x", x) : ($"{number}", number);
        }

        var (text, value) = Chain(random, x, depth - 1);
        for (var links = random.Next(4); links > 0; links--)
        {
            var symbol = depth % 2 == 0 ? "+-"[random.Next(2)] : "*/%"[random.Next(3)];
            var (operand, right) = Chain(random, x, depth - 1);
            text = $"{text} {symbol} {operand}";
            value = symbol switch
            {
                '+' => value + right,
                '-' => value - right,
                '*' => value * right,
                _ when right == 0 => null,
                '/' => value / right,
                _ => value - (right * (value / right)?.Floor()),
            };
        }

        return (depth % 2 == 0 ? $"({text})" : text, value);
    }

    private sealed class World : IQuantities
    {
        public bool WasSent(DeviceReference channel, Rational? index, Rational? value) => throw new NotSupportedException();

        public Rational ValueOf(DeviceReference device, Rational? index) => index * 10 ?? 1;
    }
}
