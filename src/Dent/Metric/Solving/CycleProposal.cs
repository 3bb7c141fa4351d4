using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>
/// Solves a cycle in floating point, where a round of strategy iteration costs a small part of an exact one. Nothing
/// here is trusted: exact iteration only starts from the result, and <see cref="CycleBounds"/> proves what it takes.
/// </summary>
internal abstract class CycleProposal
{
    private CycleProposal(Game game) => Challenges = game.Memory.Challenges;

    /// <summary>For each pair that has been solved, the child that the challenger picks.</summary>
    public int[] Challenges { get; }

    /// <summary>
    /// The most unknowns that depended on each other in the last cycle. Exact work grows with its cube.
    /// </summary>
    public int LargestKnot { get; private set; }

    /// <summary>False if rounding led the last cycle to equations with no solution.</summary>
    public abstract bool IsFinite { get; }

    public static CycleProposal For(Game game, ZeroSet zeros, Budget budget) => game.HasStiffPlan
        ? new In<DoubleDouble>(game, new DoubleDouble[game.Count], Elimination<DoubleDouble>.Solve, zeros, budget)
        : new In<Approximate>(game, game.Memory.Estimates, KrylovSolver.Solve, zeros, budget);

    /// <summary>Estimates the cycle's values, and finds the challenger's strategy.</summary>
    /// <param name="cycle">The nodes.</param>
    /// <param name="values">The values of their other children.</param>
    public abstract void Solve(int[] cycle, Rational[] values);

    /// <summary>Moves the estimates to what they would be if each of the defender's steps cost a toll.</summary>
    public abstract void AddToll(double toll);

    /// <summary>
    /// The node's estimate as a fraction, which is exactly 0 where the defender seems to hold it at 0.
    /// </summary>
    public abstract Rational ValueOf(int node);

    private sealed class In<T> : CycleProposal
        where T : struct, IScalar<T>
    {
        // Noise must not tempt the challenger into a loop that the defender can hold at 0.
        private const double MarginInNoise = 250;

        private readonly Game game;
        private readonly T[] estimates;
        private readonly CycleSolver<T> solveKnot;
        private readonly ZeroSet zeros;
        private readonly StrategyIteration<T> iteration;
        private int[] lastCycle = [];

        public In(Game game, T[] estimates, CycleSolver<T> solveKnot, ZeroSet zeros, Budget budget)
            : base(game)
        {
            this.game = game;
            this.estimates = estimates;
            this.solveKnot = solveKnot;
            this.zeros = zeros;
            var evaluators = NodeEvaluator<T>.ForEachWorker(game, budget);
            iteration = new(game, estimates, evaluators, zeros, MeasureAndSolve, budget);
        }

        public override bool IsFinite => Array.TrueForAll(lastCycle, HasEstimate);

        public override void Solve(int[] cycle, Rational[] values)
        {
            var guesses = Array.ConvertAll(cycle, node => HasEstimate(node) ? estimates[node] : default);
            foreach (var node in cycle)
            {
                foreach (var child in game.Children[node])
                {
                    estimates[child] = T.Near(values[child]);
                }
            }

            for (var i = 0; i < cycle.Length; i++)
            {
                estimates[cycle[i]] = guesses[i];
            }

            (lastCycle, LargestKnot) = (cycle, 0);
            iteration.Solve(cycle, child => values[child].IsZero, FromDouble(MarginInNoise * T.Noise), Challenges);
            foreach (var pair in cycle.Where(node => game.Nodes[node].Kind == NodeKind.Pair))
            {
                Challenges[pair] = iteration.ChallengeAt(pair);
            }
        }

        public override void AddToll(double toll) => iteration.Defend(FromDouble(toll));

        public override Rational ValueOf(int node)
        {
            var estimate = T.Estimate(estimates[node]);
            if (zeros.Contains(node) || !(estimate > T.Noise))
            {
                return 0;
            }

            return estimate < 1 ? T.ToRational(estimates[node]) : 1;
        }

        private static T FromDouble(double value) => T.Near(Rational.FromDouble(value));

        private bool HasEstimate(int node) => double.IsFinite(T.Estimate(estimates[node]));

        private T[] MeasureAndSolve(LinearSystem<T> knot, Action check)
        {
            LargestKnot = Math.Max(LargestKnot, knot.Count);
            return solveKnot(knot, check);
        }
    }
}
