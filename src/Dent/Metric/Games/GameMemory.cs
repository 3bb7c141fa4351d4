using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Dent.Numerics;

namespace Dent.Metric.Games;

/// <summary>
/// What the solvers of one game leave for each other, so that the other bound, the next slot or the exact solution
/// starts where the last one ended. It lives as long as the game. As with <see cref="Game.Estimates"/>, those that
/// share a game take turns.
/// </summary>
internal sealed class GameMemory
{
    private static readonly ConditionalWeakTable<Game, GameMemory> OfGame = [];

    private readonly int nodeCount;

    private GameMemory(Game game)
    {
        nodeCount = game.Count;
        HasCyclicPlan = game.HasCyclicPlan;
        HasStiffPlan = game.Plans.Any(plan => plan.IsStiff);
    }

    public bool HasCyclicPlan { get; }

    public bool HasStiffPlan { get; }

    /// <summary>For each answer that has been solved as flows, its last basis. Only a start, and not trusted.</summary>
    public ConcurrentDictionary<int, int[]> Bases { get; } = [];

    /// <summary>
    /// For each pair on a cycle that has been solved, the child that the challenger picked. Not trusted.
    /// </summary>
    public int[] Challenges => field ??= new int[nodeCount];

    /// <summary>The limit, if a search for one bound of it came upon the exact values.</summary>
    public Rational[]? ExactLimit { get; set; }

    public static GameMemory Of(Game game) => OfGame.GetValue(game, static game => new GameMemory(game));
}
