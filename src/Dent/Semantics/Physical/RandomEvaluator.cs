using System.Runtime.InteropServices;
using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;
using Chances = System.Collections.Generic.Dictionary<Dent.Numerics.Rational, Dent.Numerics.Rational>;

namespace Dent.Semantics.Physical;

/// <summary>Gives an expression's values in one state, with their probabilities. Each random part is drawn independently.</summary>
/// <param name="randomParts">The parts that have chance in them, from <see cref="RandomParts"/>.</param>
/// <param name="quantities">The state.</param>
/// <param name="budget">What may be spent.</param>
internal sealed class RandomEvaluator(HashSet<BoundExpression> randomParts, IQuantities quantities, Budget budget)
{
    // These are apart because a let can be a function's whole body, and has other variables to be known by.
    private Results<Chances> Lets => field ??= new();

    private Results<Chances> Calls => field ??= new();

    /// <summary>All other parts have one value, which is far cheaper to work out than a distribution.</summary>
    public static HashSet<BoundExpression> RandomParts(BoundExpression expression)
    {
        HashSet<BoundExpression> random = new(ReferenceEqualityComparer.Instance);
        HashSet<Function> called = [];
        for (Stack<BoundExpression> bodies = new([expression]); bodies.TryPop(out var body);)
        {
            foreach (var part in body.Parts().Reverse())
            {
                if (part.IsRandom() || part.Children().Any(random.Contains))
                {
                    random.Add(part);
                }

                if (part is BoundApplication { Function: { IsRandom: true } function } && called.Add(function))
                {
                    bodies.Push(function.Body);
                }
            }
        }

        return random;
    }

    /// <summary>No probability is 0, and a branch of probability 0 is not evaluated. The caller must not change the result.</summary>
    /// <exception cref="EvaluationException">The expression has a fault.</exception>
    public Chances Evaluate(BoundExpression expression, Rational[] variables) => expression switch
    {
        _ when !randomParts.Contains(expression) => Certain(Evaluator.Evaluate(expression, variables, quantities)),
        _ when !StackGuard.HasRoom => StackGuard.Run(() => Evaluate(expression, variables)),
        BoundUniform { Over: FiniteType type } => Enumerable.Range(0, type.Count).ToDictionary(type.ValueAt, _ => Rational.One / type.Count),
        BoundChoice choice => Choose(choice, variables),
        BoundNoise noise => Jointly(noise.Operands, variables, operands => Spread(noise.Noise, operands, noise.Location)),
        BoundConditional conditional => Select(conditional, variables),
        BoundOperation operation => Operate(operation, variables),
        BoundLet let => Define(let, variables),
        BoundApplication call => Jointly(call.Arguments, variables, arguments => Call(call, arguments)),
        BoundQuantity { Device.Index: { } index } member =>
            Bind(Evaluate(index, variables), value => Certain(quantities.ValueOf(member.Device, value))),
        _ => throw BoundTree.Unknown(expression),
    };

    private static Chances Certain(Rational value) => new() { [value] = 1 };

    private static Chances Spread(Noise noise, Rational[] operands, Location at)
    {
        var (center, step) = (operands[0], Operations.CheckedStep(operands[^1], at));
        if (noise == Noise.Dither)
        {
            var below = step.IsZero ? center : (center / step).Floor() * step;
            return below == center ? Certain(center) : new() { [below] = 1 - ((center - below) / step), [below + step] = (center - below) / step };
        }

        var deviation = operands[1];
        return deviation.Sign < 0 ? throw new EvaluationException(EvaluationErrors.Negative("standard deviation", deviation.ToLiteral(), at))
            : deviation.IsZero ? Certain(Operations.Combine(Operation.Round, center, step, at))
            : step.IsZero ? throw new EvaluationException(EvaluationErrors.ContinuousNormal(at))
            : NormalCells.Of(center, deviation, step, at);
    }

    private Chances Operate(BoundOperation operation, Rational[] variables)
    {
        var (op, operands, _, at) = operation;
        var result = Evaluate(operands[0], variables);
        if (operands.Count == 1)
        {
            return Bind(result, value => Certain(Operations.Begin(op, value, at)));
        }

        foreach (var operand in operands.Skip(1))
        {
            Chances? next = null;
            result = Bind(result, left => (left.IsZero ? op == Operation.And : op == Operation.Or)
                ? Certain(left)
                : Bind(next ??= Evaluate(operand, variables), right => Certain(Operations.Combine(op, left, right, at))));
        }

        return result;
    }

    private Chances Select(BoundConditional conditional, Rational[] variables)
    {
        Chances result = [];
        var undecided = Rational.One;
        foreach (var (condition, value) in conditional.Cases)
        {
            var holds = Evaluate(condition, variables).GetValueOrDefault(1);
            if (holds.IsOne && undecided.IsOne)
            {
                return Evaluate(value, variables);
            }

            if (!holds.IsZero)
            {
                AddScaled(result, Evaluate(value, variables), undecided * holds);
            }

            if ((undecided *= 1 - holds).IsZero)
            {
                return result;
            }
        }

        AddScaled(result, Evaluate(conditional.Else, variables), undecided);
        return result;
    }

    /// <summary>Ways that differ only in variables which are no longer needed meet again, so a chain of lets does not multiply.</summary>
    private Chances Define(BoundLet let, Rational[] variables)
    {
        Chances Work() => Bind(Evaluate(let.Value, variables), value => Evaluate(let.Body, Evaluator.With(variables, let.Variable, value)));
        return Lets.GetOrRepeat(let, [.. let.FreeVariables().Select(variable => variables[variable.Position])], Work);
    }

    private Chances Call(BoundApplication call, Rational[] arguments)
    {
        Rational[] passed = [.. arguments.Select((argument, i) => Evaluator.CheckedArgument(call, i, argument))];
        var body = call.Function.Body;
        return call.Function.Calls <= RememberedCalls.FewestCalls
            ? Calls.GetOrRepeat(body, passed, () => Evaluate(body, passed))
            : Calls.Get(body, passed, call.Location, () => Evaluate(body, passed));
    }

    private Chances Choose(BoundChoice choice, Rational[] variables)
    {
        // The weights must sum to 1 however they are drawn, and then a branch is as likely as its weight is on average.
        var sums = Certain(0);
        List<Rational> weights = [];
        foreach (var (weight, _) in choice.Branches)
        {
            var drawn = Evaluate(weight, variables);
            weights.Add(drawn.Aggregate(Rational.Zero, (mean, chance) => chance.Key.Sign >= 0 ? mean + (chance.Key * chance.Value) : throw Faults.NegativeWeight(chance.Key, weight.Location)));
            sums = Bind(sums, sum => Bind(drawn, value => Certain(sum + value)));
        }

        foreach (var sum in sums.Keys.Where(sum => !sum.IsOne))
        {
            throw Faults.WeightsDoNotSum(sum, choice.Location);
        }

        Chances result = [];
        foreach (var (weight, branch) in weights.Zip(choice.Branches).Where(entry => !entry.First.IsZero))
        {
            AddScaled(result, Evaluate(branch.Value, variables), weight);
        }

        return result;
    }

    /// <summary>Draws each operand once, and goes on with each combination of their values.</summary>
    private Chances Jointly(IReadOnlyList<BoundExpression> operands, Rational[] variables, Func<Rational[], Chances> then)
    {
        var drawn = operands.Select(operand => Evaluate(operand, variables).ToArray()).ToArray();
        var (picks, sizes) = (new int[drawn.Length], Array.ConvertAll(drawn, values => values.Length));
        Chances result = [];
        do
        {
            var picked = drawn.Select((values, i) => values[picks[i]]).ToArray();
            AddScaled(result, then([.. picked.Select(each => each.Key)]), picked.Aggregate(Rational.One, (chance, each) => chance * each.Value));
        }
        while (Odometer.Advance(picks, sizes));
        return result;
    }

    private Chances Bind(Chances first, Func<Rational, Chances> then)
    {
        if (first.Count == 1)
        {
            return then(first.Keys.First());
        }

        Chances result = [];
        foreach (var (value, probability) in first)
        {
            AddScaled(result, then(value), probability);
        }

        return result;
    }

    private void AddScaled(Chances total, Chances part, Rational factor)
    {
        budget.Check();
        foreach (var (value, probability) in part)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(total, value, out _) += probability * factor;
        }
    }
}
