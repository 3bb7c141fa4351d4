using System.Collections.Concurrent;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// Gives the <see cref="FlowSimplex{T}"/> a start that is nearly always the best basis already. In floating point that
/// is the basis which the same answer ended with last time, as costs move little from one slot or sweep to the next.
/// In exact arithmetic it is the basis that floating point finds, so that fractions only confirm it. The price is an
/// int for each constraint of each answer. Each thread needs its own.
/// </summary>
internal sealed class FlowAnswer<T>
    where T : struct, IScalar<T>
{
    // Exact passes over the plan cost about this many times those in floating point.
    private const int CostOfExactness = 64;

    // With fewer rows, column generation needs only a few passes in floating point.
    private const int FewestRows = 4;

    private readonly ConcurrentDictionary<int, int[]> lastBases;
    private readonly FlowAnswer<Approximate>? proposer;
    private Approximate[] estimatedChallenge = [];
    private Approximate[] estimatedCosts = [];

    /// <param name="probabilities">The game's probabilities.</param>
    /// <param name="estimates">The same in floating point.</param>
    /// <param name="lastBases">By node. Threads share it, so that it does not matter which one solved a node.</param>
    /// <param name="check">Throws when the budget has run out.</param>
    public FlowAnswer(
        T[] probabilities, Approximate[] estimates, ConcurrentDictionary<int, int[]> lastBases, Action check)
    {
        this.lastBases = lastBases;
        Simplex = new(probabilities, check);
        proposer = T.IsExact ? new(estimates, estimates, lastBases, check) : null;
    }

    /// <summary>Holds the last solution.</summary>
    public FlowSimplex<T> Simplex { get; }

    /// <summary>
    /// Whether this is likely to beat <see cref="WeakAnswer{T}"/>. This takes a pass over the plan for about each node.
    /// That takes one for about each pair of rows, and with cycles each of its passes solves linear systems.
    /// </summary>
    public static bool Suits(Plan plan, int rows)
    {
        var pairsOfRows = (long)rows * rows;
        if (plan.IsCyclic)
        {
            return true;
        }

        return T.IsExact
            ? plan.NodeCount <= CostOfExactness * pairsOfRows
            : plan.NodeCount <= pairsOfRows && rows >= FewestRows;
    }

    /// <summary>As <see cref="WeakAnswer{T}.Solve"/>, where lost mass costs 1. Overwrites the costs.</summary>
    public T Solve(int node, Plan plan, ReadOnlySpan<T> challenge, Span<T> costs)
    {
        if (proposer is null)
        {
            return SolveFromLastBasis(node, plan, challenge, costs);
        }

        proposer.Solve(node, plan, Estimate(challenge, ref estimatedChallenge), Estimate(costs, ref estimatedCosts));
        var unit = T.Rescale(costs);
        return Simplex.Solve(plan, challenge, costs, unit, proposer.Simplex.Basis) / unit;
    }

    private static Span<Approximate> Estimate(ReadOnlySpan<T> values, ref Approximate[] buffer)
    {
        var estimates = Scratch.Sized(ref buffer, values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            estimates[i] = new(T.Estimate(values[i]));
        }

        return estimates;
    }

    private T SolveFromLastBasis(int node, Plan plan, ReadOnlySpan<T> challenge, ReadOnlySpan<T> costs)
    {
        lastBases.TryGetValue(node, out var start);
        var cost = Simplex.Solve(plan, challenge, costs, T.One, start);
        if (Simplex.Pivots > 0)
        {
            lastBases[node] = Simplex.Basis.ToArray();
        }

        return cost;
    }
}
