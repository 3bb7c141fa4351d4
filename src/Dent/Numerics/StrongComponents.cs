using Dent.Control;

namespace Dent.Numerics;

/// <summary>
/// The strongly connected components of a graph, numbered so that edges never lead to a higher one. This is Tarjan's
/// algorithm on explicit stacks, since a path may be millions of nodes long.
/// </summary>
internal sealed class StrongComponents
{
    private const int Unassigned = -1;

    private readonly Digraph graph;
    private readonly bool[]? cut;
    private readonly int[] componentOf;
    private readonly int[] members;
    private readonly List<int> starts = [0];

    /// <param name="graph">The graph.</param>
    /// <param name="cut">Marks the nodes whose outgoing edges are to be ignored.</param>
    public StrongComponents(Digraph graph, bool[]? cut = null)
    {
        this.graph = graph;
        this.cut = cut;
        componentOf = new int[graph.Count];
        members = new int[graph.Count];
        Array.Fill(componentOf, Unassigned);
        var visitTime = new int[graph.Count];
        Stack<int> open = [];
        Stack<(int Node, int NextEdge, int Lowest)> path = [];
        var clock = 0;
        for (var root = 0; root < graph.Count; root++)
        {
            if (visitTime[root] == 0)
            {
                path.Push((root, 0, 0));
            }

            while (path.TryPop(out var frame))
            {
                Deadline.Poll();
                var (node, edge, lowest) = frame;
                if (visitTime[node] == 0)
                {
                    clock++;
                    visitTime[node] = clock;
                    lowest = clock;
                    open.Push(node);
                }

                var successors = Successors(node);
                for (; edge < successors.Length && visitTime[successors[edge]] != 0; edge++)
                {
                    if (componentOf[successors[edge]] == Unassigned)
                    {
                        lowest = Math.Min(lowest, visitTime[successors[edge]]);
                    }
                }

                if (edge < successors.Length)
                {
                    path.Push((node, edge, lowest));
                    path.Push((successors[edge], 0, 0));
                }
                else if (lowest == visitTime[node])
                {
                    Close(node, open);
                }
                else
                {
                    // The parent reads this when it looks at the same edge again.
                    visitTime[node] = lowest;
                }
            }
        }
    }

    public int Count => starts.Count - 1;

    /// <summary>All nodes, component by component.</summary>
    public ReadOnlySpan<int> Order => members;

    public bool HasCycle => Enumerable.Range(0, Count).Any(IsCyclic);

    public ReadOnlySpan<int> this[int component] =>
        members.AsSpan(starts[component], starts[component + 1] - starts[component]);

    public int Of(int node) => componentOf[node];

    public bool IsCyclic(int component) => this[component] is not [var node] || Successors(node).Contains(node);

    /// <summary>
    /// For each component, the length of the longest path of components from it. Equal levels are independent.
    /// </summary>
    public int[] Levels()
    {
        var levels = new int[Count];
        foreach (var node in members)
        {
            var component = componentOf[node];
            foreach (var successor in Successors(node))
            {
                if (componentOf[successor] != component)
                {
                    levels[component] = Math.Max(levels[component], levels[componentOf[successor]] + 1);
                }
            }
        }

        return levels;
    }

    /// <summary>The components whose nodes are accepted, in groups of equal level from the lowest up.</summary>
    public IEnumerable<List<int>> Layers(Predicate<int> accept)
    {
        var levels = Levels();
        var layers = new List<int>?[levels.Max() + 1];
        for (var component = 0; component < Count; component++)
        {
            if (accept(this[component][0]))
            {
                (layers[levels[component]] ??= []).Add(component);
            }
        }

        return layers.OfType<List<int>>();
    }

    private ReadOnlySpan<int> Successors(int node) => cut is not null && cut[node] ? [] : graph[node];

    private void Close(int root, Stack<int> open)
    {
        var end = starts[^1];
        int node;
        do
        {
            node = open.Pop();
            componentOf[node] = Count;
            members[end++] = node;
        }
        while (node != root);
        starts.Add(end);
    }
}
