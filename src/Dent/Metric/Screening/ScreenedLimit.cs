using System.Diagnostics.CodeAnalysis;
using Dent.Control;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>
/// The exact limit, from exact arithmetic on the nodes that optimal play from the root can reach. They are solved with
/// all others held at lower bounds, which gives a lower bound. If no equation exceeds the result even with the others
/// at upper bounds, it is an upper bound too.
/// </summary>
internal static class ScreenedLimit
{
    // How much better than its lower bound a child is taken to be when asking whether the defender might use it. More
    // doubt takes in more nodes, so it is tried only when the check fails.
    private static readonly double[] Doubts = [1e-11, 1e-8, 1e-5];

    /// <summary>Returns false if floating point could not tell the nodes that matter from the rest.</summary>
    public static bool TrySolve(Game game, EnclosedLimit enclosed, Budget budget, [NotNullWhen(true)] out Limit? limit)
    {
        foreach (var doubt in enclosed.IsNarrow ? Doubts : [])
        {
            var matters = NodesThatMatter.Find(game, enclosed, doubt, budget);
            limit = SolveOnly(matters, game, enclosed, budget, out var isProven);
            if (isProven)
            {
                return true;
            }
        }

        limit = null;
        return false;
    }

    private static Limit SolveOnly(bool[] matters, Game game, EnclosedLimit enclosed, Budget budget, out bool isProven)
    {
        var valuation = new Valuation(game, Rounding.None, budget);
        var held = new bool[game.Count];
        List<int> inside = [];
        for (var node = 0; node < game.Count; node++)
        {
            held[node] = !matters[node] || enclosed.IsSettled[node];
            valuation.Values[node] = enclosed.IsOne[node] ? 1 : 0;
            if (!held[node])
            {
                inside.Add(node);
            }
        }

        var children = inside.SelectMany(node => game.Children[node].ToArray());
        List<int> frontier = [.. children.Where(child => held[child]).Distinct()];
        frontier.ForEach(node => valuation.Values[node] = Grid.Below(enclosed.Table[node].Low));
        valuation.SolveIgnoringTime(held);
        Rational[] values = [.. valuation.Values];

        frontier.ForEach(node => valuation.Values[node] = Grid.Above(enclosed.Table[node].High));
        isProven = valuation.Evaluate(inside).SequenceEqual(inside.Select(node => values[node]));
        return new Limit(values, matters);
    }
}
