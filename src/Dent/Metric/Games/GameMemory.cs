using System.Collections.Concurrent;
using Dent.Numerics;

namespace Dent.Metric.Games;

/// <summary>
/// What the solvers of one game leave for each other, so that the other bound, the next slot or the exact solution
/// starts where the last one ended. Those that share a game take turns.
/// </summary>
internal sealed class GameMemory(int nodeCount)
{
    /// <summary>For each answer that has been solved as flows, its last basis. Only a start, and not trusted.</summary>
    public ConcurrentDictionary<int, int[]> Bases { get; } = [];

    /// <summary>
    /// For each pair on a cycle that has been solved, the child that the challenger picked. Not trusted.
    /// </summary>
    public int[] Challenges => field ??= new int[nodeCount];

    /// <summary>The latest guess at each value, from either side or any slot.</summary>
    public Approximate[] Estimates => field ??= new Approximate[nodeCount];

    /// <summary>The limit, if a search for one bound of it came upon the exact values.</summary>
    public Rational[]? ExactLimit { get; set; }
}
