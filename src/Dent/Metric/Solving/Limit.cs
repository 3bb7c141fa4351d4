using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>The values over all time: the least solution of the game with time ignored.</summary>
/// <param name="Values">A value for each node.</param>
/// <param name="Matters">
/// If given, only these nodes are solved. No optimal play from them uses another node unless it is at 0, and their
/// other children have lower bounds in place of values.
/// </param>
internal sealed record Limit(Rational[] Values, bool[]? Matters = null)
{
    /// <summary>Whether the node has its value here, and not just a lower bound.</summary>
    public bool Solves(int node) => Matters is null || Matters[node];

    /// <summary>The nodes whose limit is 0, given some that are known to be above it.</summary>
    public static bool[] Zeros(Game game, Predicate<int> isPositive, Budget budget)
    {
        var zeros = new ZeroSet(game, NodeEvaluator<Rational>.ForEachWorker(game, budget)[0], budget);
        var undecided = Array.FindAll(game.Untimed.Order.ToArray(), node => node > Game.One && !isPositive(node));
        zeros.Find(undecided, node => node == Game.Zero, challengeAt: null, ZeroSearch.Exact);
        var zero = new bool[game.Count];
        for (var node = 0; node < zero.Length; node++)
        {
            zero[node] = node == Game.Zero || zeros.Contains(node);
        }

        return zero;
    }

    /// <summary>
    /// Settles the nodes at 0 and at 1 first, which also breaks most cycles, and solves the rest component by
    /// component.
    /// </summary>
    /// <param name="game">The game.</param>
    /// <param name="zero">Its <see cref="Zeros"/>.</param>
    /// <param name="rounding">
    /// Which way the values may err. They need not: see <see cref="Valuation.RoundingIfCostly"/>.
    /// </param>
    /// <param name="budget">What may be spent.</param>
    public static Limit Solve(Game game, bool[] zero, Rounding rounding, Budget budget)
    {
        var memory = game.Memory;
        if (memory.ExactLimit is { } known)
        {
            return new Limit(known);
        }

        var valuation = game.HasCyclicPlan
            ? new Valuation(game, Rounding.None, budget) { RoundingIfCostly = rounding }
            : new Valuation(game, rounding, budget);
        var settled = OneSet.Find(game, node => zero[node], budget);
        for (var node = 0; node < game.Count; node++)
        {
            valuation.Values[node] = settled[node] ? 1 : 0;
            settled[node] |= zero[node];
        }

        valuation.SolveIgnoringTime(settled);
        if (rounding != Rounding.None && valuation.Rounding == Rounding.None)
        {
            memory.ExactLimit = valuation.Values;
        }

        return new Limit(valuation.Values);
    }
}
