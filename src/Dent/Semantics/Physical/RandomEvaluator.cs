using System.Runtime.InteropServices;
using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Syntax;
using Chances = System.Collections.Generic.Dictionary<Dent.Numerics.Rational, Dent.Numerics.Rational>;

namespace Dent.Semantics.Physical;

/// <summary>Gives an expression's values with their probabilities. Each random part is drawn independently.</summary>
/// <param name="randomParts">The parts that have chance in them, from <see cref="RandomParts"/>.</param>
/// <param name="variables">The index, for a member of a family.</param>
/// <param name="quantities">The state.</param>
/// <param name="budget">What may be spent.</param>
internal sealed class RandomEvaluator(
    HashSet<BoundExpression> randomParts, Rational[] variables, IQuantities quantities, Budget budget)
{
    /// <summary>All other parts have one value, which is far cheaper to work out than a distribution.</summary>
    public static HashSet<BoundExpression> RandomParts(BoundExpression expression)
    {
        HashSet<BoundExpression> random = new(ReferenceEqualityComparer.Instance);
        foreach (var part in expression.Parts().Reverse())
        {
            if (part.IsDraw() || part.Children().Any(random.Contains))
            {
                random.Add(part);
            }
        }

        return random;
    }

    /// <summary>No probability is 0, and a branch of probability 0 is not evaluated.</summary>
    /// <exception cref="EvaluationException">The expression has a fault.</exception>
    public Chances Evaluate(BoundExpression expression) => expression switch
    {
        _ when !randomParts.Contains(expression) => Certain(Evaluator.Evaluate(expression, variables, quantities)),
        _ when !StackGuard.HasRoom => StackGuard.Run(() => Evaluate(expression)),
        BoundUniform { Over: var type } => Enumerable.Range(0, type.Count).ToDictionary(type.ValueAt, _ => Rational.One / type.Count),
        BoundChoice choice => Choose(choice),
        BoundConditional conditional => Bind(Evaluate(conditional.Condition), holds => Evaluate(holds.IsZero ? conditional.Else : conditional.Then)),
        BoundOperation operation => Operate(operation),
        BoundQuantity { Device.Index: { } index } member => Bind(Evaluate(index), value => Certain(quantities.ValueOf(member.Device, value))),
        _ => throw BoundTree.Unknown(expression),
    };

    private static Chances Certain(Rational value) => new() { [value] = 1 };

    private Chances Operate(BoundOperation operation)
    {
        var (op, operands, _, at) = operation;
        var result = Evaluate(operands[0]);
        if (operands.Count == 1)
        {
            return Bind(result, value => Certain(Evaluator.Apply(op, [value], at)));
        }

        foreach (var operand in operands.Skip(1))
        {
            Chances? next = null;
            result = Bind(result, left => (left.IsZero ? op == Operation.And : op == Operation.Or)
                ? Certain(left)
                : Bind(next ??= Evaluate(operand), right => Certain(Evaluator.Apply(op, [left, right], at))));
        }

        return result;
    }

    private Chances Choose(BoundChoice choice)
    {
        // The weights must sum to 1 however they are drawn, and then a branch is as likely as its weight is on average.
        var sums = Certain(0);
        List<Rational> weights = [];
        foreach (var (weight, _) in choice.Branches)
        {
            var drawn = Evaluate(weight);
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
            AddScaled(result, Evaluate(branch.Value), weight);
        }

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
