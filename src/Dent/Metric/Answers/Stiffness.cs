using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// Tells whether a plan's cycles take so many steps to leave that proposals need <see cref="DoubleDouble"/>. It counts
/// the expected steps of a defender who picks its choices at random, which costs one linear system. A wrong guess
/// costs time and nothing else.
/// </summary>
internal static class Stiffness
{
    private const double MostStepsForDoubles = 20_000;

    // Elimination may take the cube of this, and no budget is checked meanwhile.
    private const int LargestPlanToJudge = 400;

    public static bool IsStiff(Plan plan, StrongComponents components, IReadOnlyList<Rational> probabilities)
    {
        if (plan.NodeCount > LargestPlanToJudge)
        {
            return false;
        }

        var hasExit = ComponentsWithExit(plan, components);
        var equations = new LinearSystem<Approximate>();
        for (var node = 0; node < plan.NodeCount; node++)
        {
            // Where a component is never left, what matters is how long it takes to get from one node to another.
            var component = components.Of(node);
            var isGoal = !hasExit[component] && node == components[component][0];
            var (first, end) = isGoal ? default : plan.Choices(node);
            for (var choice = first; choice < end; choice++)
            {
                foreach (var (next, probability) in plan.Outcomes(choice))
                {
                    if (next != Plan.Lost && components.Of(next) == component)
                    {
                        equations.Add(next, new(probabilities[probability].Estimate() / (end - first)));
                    }
                }
            }

            equations.EndEquation(Approximate.One);
        }

        // Rounding turns a count that is too great into a negative one, or into no number.
        var steps = equations.Solve(Elimination<Approximate>.Solve, check: () => { });
        return !Array.TrueForAll(steps, count => count.Value is > 0 and < MostStepsForDoubles);
    }

    private static bool[] ComponentsWithExit(Plan plan, StrongComponents components)
    {
        var hasExit = new bool[components.Count];
        for (var node = 0; node < plan.NodeCount; node++)
        {
            for (var (choice, end) = plan.Choices(node); choice < end; choice++)
            {
                foreach (var (next, _) in plan.Outcomes(choice))
                {
                    hasExit[components.Of(node)] |= next == Plan.Lost || components.Of(next) != components.Of(node);
                }
            }
        }

        return hasExit;
    }
}
