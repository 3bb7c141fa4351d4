using System.Runtime.InteropServices;
using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;
using Chances = System.Collections.Generic.Dictionary<Dent.Numerics.Rational, Dent.Numerics.Rational>;

namespace Dent.Semantics.Physical;

/// <summary>
/// Gives an expression's values in one state, with their probabilities. Each random part is drawn independently.
/// </summary>
/// <param name="randomParts">The parts that have chance in them, from <see cref="RandomParts"/>.</param>
/// <param name="quantities">The state.</param>
/// <param name="budget">What may be spent.</param>
internal sealed class RandomEvaluator(HashSet<BoundExpression> randomParts, IQuantities quantities, Budget budget)
{
    // Lets and calls have a cache each. A let can be a function's whole body, and so the same expression would be
    // looked up both by the let's free variables and by the function's arguments.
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

    /// <summary>
    /// No probability is 0, and a branch of probability 0 is not evaluated. The caller must not change the result.
    /// </summary>
    /// <exception cref="EvaluationException">The expression has a fault.</exception>
    public Chances Evaluate(BoundExpression expression, Rational[] variables) => expression switch
    {
        _ when !randomParts.Contains(expression) => Certain(Evaluator.Evaluate(expression, variables, quantities)),
        _ when !StackGuard.HasRoom => StackGuard.Run(() => Evaluate(expression, variables)),
        BoundUniform { Over: FiniteType type } => Uniform(type),
        BoundChoice choice => Choose(choice, variables),
        BoundNoise noise =>
            Jointly(noise.Operands, variables, operands => Spread(noise.Noise, operands, noise.Location)),
        BoundConditional conditional => Select(conditional, variables),
        BoundOperation operation => Operate(operation, variables),
        BoundLet let => Define(let, variables),
        BoundApplication call => Jointly(call.Arguments, variables, arguments => Call(call, arguments)),
        BoundQuantity { Device.Index: { } index } member =>
            Bind(Evaluate(index, variables), value => Certain(quantities.ValueOf(member.Device, value))),
        _ => throw BoundTree.Unknown(expression),
    };

    private static Chances Certain(Rational value) => new() { [value] = 1 };

    private static Chances Uniform(FiniteType type) =>
        Enumerable.Range(0, type.Count).ToDictionary(type.ValueAt, _ => Rational.One / type.Count);

    private static Chances Spread(Noise noise, Rational[] operands, Location at)
    {
        var (center, step) = (operands[0], Operations.CheckedStep(operands[^1], at));
        if (noise == Noise.Dither)
        {
            return Dither(center, step);
        }

        var deviation = operands[1];
        if (deviation.Sign < 0)
        {
            throw new EvaluationException(EvaluationErrors.Negative("standard deviation", deviation.ToLiteral(), at));
        }

        if (deviation.IsZero)
        {
            return Certain(Operations.Combine(Operation.Round, center, step, at));
        }

        if (step.IsZero)
        {
            throw new EvaluationException(EvaluationErrors.ContinuousNormal(at));
        }

        return NormalCells.Of(center, deviation, step, at);
    }

    /// <summary>
    /// The multiples of the step on either side of the center, with chances that keep it as the mean.
    /// </summary>
    private static Chances Dither(Rational center, Rational step)
    {
        var below = step.IsZero ? center : (center / step).Floor() * step;
        if (below == center)
        {
            return Certain(center);
        }

        var chanceOfAbove = (center - below) / step;
        return new() { [below] = 1 - chanceOfAbove, [below + step] = chanceOfAbove };
    }

    private static Rational MeanWeight(Chances drawn, Location at)
    {
        var mean = Rational.Zero;
        foreach (var (weight, probability) in drawn)
        {
            if (weight.Sign < 0)
            {
                throw Faults.NegativeWeight(weight, at);
            }

            mean += weight * probability;
        }

        return mean;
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
            // The operand is evaluated only if some value needs it, since it may have a fault.
            Chances? next = null;
            result = Bind(result, left =>
            {
                var isSettled = left.IsZero ? op == Operation.And : op == Operation.Or;
                if (isSettled)
                {
                    return Certain(left);
                }

                next ??= Evaluate(operand, variables);
                return Bind(next, right => Certain(Operations.Combine(op, left, right, at)));
            });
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

            undecided *= 1 - holds;
            if (undecided.IsZero)
            {
                return result;
            }
        }

        AddScaled(result, Evaluate(conditional.Else, variables), undecided);
        return result;
    }

    /// <summary>
    /// The result is remembered by the let's free variables alone. So outcomes that differ only in variables which are
    /// no longer needed share it, and the work for a chain of lets does not multiply.
    /// </summary>
    private Chances Define(BoundLet let, Rational[] variables)
    {
        Chances BodyGiven(Rational value) => Evaluate(let.Body, Evaluator.With(variables, let.Variable, value));
        Chances Work() => Bind(Evaluate(let.Value, variables), BodyGiven);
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
            weights.Add(MeanWeight(drawn, weight.Location));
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
    private Chances Jointly(
        IReadOnlyList<BoundExpression> operands, Rational[] variables, Func<Rational[], Chances> then)
    {
        var drawn = operands.Select(operand => Evaluate(operand, variables).ToArray()).ToArray();
        var (picks, sizes) = (new int[drawn.Length], Array.ConvertAll(drawn, values => values.Length));
        Chances result = [];
        do
        {
            var picked = drawn.Select((values, i) => values[picks[i]]).ToArray();
            var outcomes = then([.. picked.Select(each => each.Key)]);
            var chanceOfPicks = picked.Aggregate(Rational.One, (chance, each) => chance * each.Value);
            AddScaled(result, outcomes, chanceOfPicks);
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
