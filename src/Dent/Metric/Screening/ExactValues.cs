using System.Collections.Concurrent;
using Dent.Metric.Solving;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>The exact values that have been found, by node and slot. Threads may share it.</summary>
internal sealed class ExactValues(int nodeCount)
{
    private readonly ConcurrentDictionary<long, Rational> values = [];

    // For each node a slot in which it has its limit, and so in all later ones, or 0. It only ever falls, so that no
    // thread loses a value that it has seen.
    private readonly int[] finalFrom = new int[nodeCount];

    /// <summary>The values over all time, once they are known.</summary>
    public Limit? Limit { get; set; }

    public Rational? Find(int node, int slot) =>
        finalFrom[node] is > 0 and var final && slot >= final ? Limit!.Values[node]
        : values.TryGetValue(Key(node, slot), out var value) ? value
        : null;

    public void Add(int node, int slot, Rational value)
    {
        values.TryAdd(Key(node, slot), value);
        if (Limit is { } limit && limit.Solves(node) && limit.Values[node] == value)
        {
            lock (finalFrom)
            {
                finalFrom[node] = finalFrom[node] == 0 ? slot : Math.Min(finalFrom[node], slot);
            }
        }
    }

    private long Key(int node, int slot) => ((long)slot * nodeCount) + node;
}
