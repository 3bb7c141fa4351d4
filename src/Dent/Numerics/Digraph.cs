using Dent.Control;

namespace Dent.Numerics;

/// <summary>
/// A directed graph in flat arrays: the successors of node <c>n</c> are <c>targets[starts[n]..starts[n + 1]]</c>.
/// </summary>
internal sealed class Digraph(int[] starts, int[] targets)
{
    public int Count => starts.Length - 1;

    public int EdgeCount => targets.Length;

    public ReadOnlySpan<int> this[int node] => targets.AsSpan(starts[node], starts[node + 1] - starts[node]);

    /// <summary>The graph in which <paramref name="addSuccessors"/> appends each node's successors to a list.</summary>
    public static Digraph Build(int count, Action<int, List<int>> addSuccessors, int expectedEdges = 0)
    {
        var starts = new int[count + 1];
        List<int> targets = new(expectedEdges);
        for (var node = 0; node < count; node++)
        {
            addSuccessors(node, targets);
            starts[node + 1] = targets.Count;
            Deadline.Poll(1 + starts[node + 1] - starts[node]);
        }

        return new Digraph(starts, [.. targets]);
    }

    public Digraph Reverse()
    {
        var next = new int[Count + 1];
        foreach (var target in targets)
        {
            next[target + 1]++;
        }

        for (var node = 0; node < Count; node++)
        {
            next[node + 1] += next[node];
        }

        int[] reversedStarts = [.. next];
        var sources = new int[targets.Length];
        for (var node = 0; node < Count; node++)
        {
            Deadline.Poll(1 + this[node].Length);
            foreach (var target in this[node])
            {
                sources[next[target]++] = node;
            }
        }

        return new Digraph(reversedStarts, sources);
    }
}
