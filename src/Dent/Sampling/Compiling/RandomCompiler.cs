using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Running;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Text;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

/// <summary>
/// Compiles the expressions that draw at random. A double decides which value is drawn, but a value on a grid is then
/// made exactly.
/// </summary>
internal sealed class RandomCompiler(Calculator calculator)
{
    // Weights that are reals cannot be expected to sum to exactly 1.
    private static readonly Rational WeightTolerance = new(1, 1_000_000_000);

    private static Code Share => new(Emit.Random.Call(nameof(RandomSource.Share)), Kind.Real);

    private static Code Normal => new(Emit.Random.Call(nameof(RandomSource.Normal)), Kind.Real);

    // Code that is compiled before the table is made would test for it at every draw.
    static RandomCompiler() => RuntimeHelpers.RunClassConstructor(typeof(Ziggurat).TypeHandle);

    public Code Uniform(DataType type, Location at)
    {
        if (type is FiniteType grid)
        {
            return calculator.ValueAt(grid, Emit.Random.Call(nameof(RandomSource.Below), Literal(grid.Count)));
        }

        var (low, high) = ((RealType)type).Bounds!.Value;
        var (first, last) = (low.ToDouble(), high.ToDouble());
        if (!double.IsFinite(last - first))
        {
            return calculator.Failure(() => new EvaluationException(EvaluationErrors.NotFinite(at)));
        }

        // A share is below 1 by more than the width can have been rounded up, so this does not pass the end.
        return new(Expression.Add(Expression.Multiply(Share.Body, Literal(last - first)), Literal(first)), Kind.Real);
    }

    public Code Spread(BoundNoise noise, Code[] operands)
    {
        var steps = new Steps();
        var kept = Array.ConvertAll(operands, steps.Keep);
        var (center, step, at) = (kept[0], kept[^1], noise.Location);
        if (noise.Noise == Noise.Dither)
        {
            return steps.Yield(calculator.ByStep(step, at, () => center, () => OnGrid(center, step, Share, at)));
        }

        var deviation = kept[1];
        steps.DoIf(
            calculator.Test(deviation, Operation.Less, 0),
            Fail(deviation, value => new(EvaluationErrors.Negative("standard deviation", value.ToLiteral(), at))));
        Code Certain() => calculator.Apply(Operation.Round, at, center, step);
        Code Uncertain() => calculator.ByStep(
            step,
            at,
            ifZero: () => Continuous(center, deviation, at),
            ifPositive: () => InCells(center, deviation, step, at));

        if (deviation.Constant is { } known)
        {
            return steps.Yield(known.IsZero ? Certain() : Uncertain());
        }

        var isCertain = calculator.Test(deviation, Operation.Equal, 0);
        return steps.Yield(calculator.Select([(isCertain, Certain())], Uncertain()));
    }

    public Code Choose(BoundChoice choice, Func<BoundExpression, Code> compile)
    {
        var steps = new Steps();
        var sum = calculator.Constant(0);
        List<(Code SumSoFar, BoundExpression Value)> possible = [];
        foreach (var (weight, value) in choice.Branches)
        {
            var drawn = steps.Keep(compile(weight));
            var isNegative = calculator.Test(drawn, Operation.Less, 0);
            steps.DoIf(isNegative, Fail(drawn, bad => Faults.NegativeWeight(bad, weight.Location)));
            sum = steps.Keep(calculator.Apply(Operation.Add, choice.Location, sum, drawn));
            if (drawn.Constant is not { IsZero: true })
            {
                possible.Add((sum, value));
            }
        }

        var isRounded = sum is { Kind.Form: Form.Real, Constant: null };
        var excess = calculator.Subtract(sum, calculator.Constant(1), choice.Location);
        var miss = calculator.Apply(Operation.Abs, choice.Location, excess);
        steps.DoIf(
            calculator.Test(miss, Operation.Greater, isRounded ? WeightTolerance : 0),
            Fail(sum, bad => Faults.WeightsDoNotSum(bad, choice.Location)));

        // The ticket stays below the sum, so a last branch of weight 0 is never taken.
        var ticket = steps.Keep(isRounded ? Expression.Multiply(Share.Body, sum.Body) : Share.Body);
        List<(Expression Condition, Code Value)> cases = [];
        foreach (var (sumSoFar, value) in possible.SkipLast(1))
        {
            var isTaken = Expression.LessThan(ticket, calculator.As(sumSoFar, Kind.Real));
            cases.Add((isTaken, compile(value)));
        }

        return steps.Yield(calculator.Select(cases, possible.Count == 0 ? sum : compile(possible[^1].Value)));
    }

    private Code Continuous(Code mean, Code deviation, Location at)
    {
        if (!calculator.IsContinuous)
        {
            return calculator.Failure(() => new EvaluationException(EvaluationErrors.ContinuousNormal(at)));
        }

        var noise = Expression.Multiply(calculator.As(deviation, Kind.Real), Normal.Body);
        return calculator.Apply(Operation.Add, at, mean, new Code(noise, Kind.Real));
    }

    /// <summary>Draws from <see cref="NormalCells"/>, but for the rounding of their weights to 12 decimals.</summary>
    private Code InCells(Code mean, Code deviation, Code step, Location at)
    {
        // A little short of the reach, since a cell that only begins there is not among them.
        const double Farthest = NormalCells.Reach - 1e-9;
        var withoutTails = typeof(Math).Call(nameof(Math.Clamp), Normal.Body, Literal(-Farthest), Literal(Farthest));
        var deviationInSteps = calculator.Apply(Operation.Divide, at, deviation, step);
        var stepsAway = Expression.Multiply(withoutTails, calculator.As(deviationInSteps, Kind.Real));
        return OnGrid(mean, step, new Code(Expression.Add(stepsAway, Literal(0.5)), Kind.Real), at);
    }

    /// <summary>The multiple of a step at or below a value that is shifted by a real number of steps.</summary>
    private Code OnGrid(Code value, Code step, Code shift, Location at)
    {
        // Only the part within one step goes through a double, so a large value loses no digits.
        var steps = new Steps();
        var inSteps = steps.Keep(calculator.Apply(Operation.Divide, at, value, step));
        var below = steps.Keep(calculator.Apply(Operation.Floor, at, inSteps));
        var withinStep = calculator.ToReal(calculator.Subtract(inSteps, below, at));
        var shifted = calculator.Apply(Operation.Add, at, withinStep, shift);
        var cell = calculator.Apply(Operation.Add, at, below, calculator.Apply(Operation.Floor, at, shifted));
        return steps.Yield(calculator.Apply(Operation.Multiply, at, cell, step));
    }
}
