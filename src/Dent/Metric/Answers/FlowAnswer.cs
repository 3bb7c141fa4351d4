using System.Collections.Concurrent;
using System.Diagnostics;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// Gives the <see cref="FlowSimplex{T}"/> a start that is nearly always the best basis already. In floating point that
/// is the basis which the same answer ended with last time, as costs move little from one slot or sweep to the next.
/// In exact arithmetic it is the basis that floating point finds, so that fractions only confirm it. The price is an
/// int for each constraint of each answer. Each thread needs its own.
/// </summary>
/// <param name="probabilities">The game's probabilities.</param>
/// <param name="lastBases">By node. Threads share it, so that it does not matter which one solved a node.</param>
/// <param name="check">Throws when the budget has run out.</param>
internal sealed class FlowAnswer<T>(T[] probabilities, ConcurrentDictionary<int, int[]> lastBases, Action check)
    where T : struct, IScalar<T>
{
    // Exact passes over the plan cost about this many times those in floating point.
    private const int CostOfExactness = 64;

    // With fewer rows, column generation needs only a few passes in floating point.
    private const int FewestRows = 4;

    /// <summary>Holds the last solution.</summary>
    public FlowSimplex<T> Simplex { get; } = new(probabilities, check);

    private Proposer<Approximate> Doubles => field ??= new(probabilities, lastBases, check);

    private Proposer<DoubleDouble> DoubleDoubles => field ??= new(probabilities, lastBases, check);

    /// <summary>
    /// Whether this is likely to beat <see cref="WeakAnswer{T}"/>. This takes a pass over the plan for about each node.
    /// That takes one for about each pair of rows, and cannot solve cycles.
    /// </summary>
    public static bool Suits(Plan plan, int rows)
    {
        if (plan.IsCyclic)
        {
            return true;
        }

        var pairsOfRows = (long)rows * rows;
        return T.IsExact
            ? plan.NodeCount <= CostOfExactness * pairsOfRows
            : plan.NodeCount <= pairsOfRows && rows >= FewestRows;
    }

    /// <summary>As <see cref="WeakAnswer{T}.Solve"/>, where lost mass costs 1. Overwrites the costs.</summary>
    public T Solve(int node, Plan plan, ReadOnlySpan<T> challenge, Span<T> costs)
    {
        // With cycles an exact pivot is so costly that it pays to settle even the ties that doubles cannot see.
        var start = T.IsExact
            ? ProposeBasis(node, plan, challenge, costs, isFine: plan.IsCyclic)
            : lastBases.GetValueOrDefault(node);
        var unit = T.Rescale(costs);
        var cost = Simplex.Solve(plan, challenge, costs, unit, start);
        if (Simplex.Pivots > 0)
        {
            lastBases[node] = Simplex.Basis.ToArray();
        }

        return cost / unit;
    }

    /// <summary>
    /// Leaves in <see cref="Simplex"/> an exact answer that is the best as far as floating point can tell.
    /// </summary>
    public void Guess(int node, Plan plan, ReadOnlySpan<T> challenge, Span<T> costs)
    {
        Simplex.StartFrom(plan, challenge, ProposeBasis(node, plan, challenge, costs, isFine: plan.IsStiff));
        if (!Simplex.KeptStart)
        {
            Solve(node, plan, challenge, costs);
        }
    }

    private ReadOnlySpan<int> ProposeBasis(
        int node, Plan plan, ReadOnlySpan<T> challenge, ReadOnlySpan<T> costs, bool isFine)
    {
        Debug.Assert(T.IsExact, "Only exact arithmetic asks for a proposal.");
        return isFine
            ? DoubleDoubles.Propose(node, plan, challenge, costs)
            : Doubles.Propose(node, plan, challenge, costs);
    }

    /// <summary>Solves the same programs in a kind of floating point.</summary>
    private sealed class Proposer<TFloat>(T[] probabilities, ConcurrentDictionary<int, int[]> lastBases, Action check)
        where TFloat : struct, IScalar<TFloat>
    {
        private readonly FlowAnswer<TFloat> answer = new(Array.ConvertAll(probabilities, Round), lastBases, check);
        private TFloat[] roundedChallenge = [];
        private TFloat[] roundedCosts = [];

        public ReadOnlySpan<int> Propose(int node, Plan plan, ReadOnlySpan<T> challenge, ReadOnlySpan<T> costs)
        {
            answer.Solve(node, plan, RoundAll(challenge, ref roundedChallenge), RoundAll(costs, ref roundedCosts));
            return answer.Simplex.Basis;
        }

        private static TFloat Round(T value) => TFloat.Near(T.ToRational(value));

        private static Span<TFloat> RoundAll(ReadOnlySpan<T> values, ref TFloat[] buffer)
        {
            var rounded = Scratch.Sized(ref buffer, values.Length);
            for (var i = 0; i < values.Length; i++)
            {
                rounded[i] = Round(values[i]);
            }

            return rounded;
        }
    }
}
