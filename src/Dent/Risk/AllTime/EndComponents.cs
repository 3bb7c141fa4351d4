using Dent.Control;
using Dent.Numerics;

namespace Dent.Risk.AllTime;

/// <summary>
/// The largest sets of nodes in which the chooser can stay for ever and go from any to any, which the field calls
/// maximal end components. Inside one, any value at all would satisfy the equations for the most chance. Treating it as
/// a single choice among its exits leaves them one solution.
/// </summary>
internal sealed class EndComponents
{
    private readonly SlotGraph graph;
    private readonly bool[] isOut;
    private readonly StrongComponents components;

    /// <summary>Finds those that lie among the accepted nodes.</summary>
    public EndComponents(SlotGraph graph, Func<int, bool> accept, Budget budget)
    {
        this.graph = graph;
        isOut = [.. Enumerable.Range(0, graph.Count).Select(node => !accept(node))];
        do
        {
            budget.Check();
            components = new StrongComponents(graph.Edges, cut: isOut);
        }
        while (StrikeOutLeaks());
    }

    /// <summary>The nodes of the one that holds this node, or none.</summary>
    public ReadOnlySpan<int> Around(int node) => isOut[node] ? [] : components[components.Of(node)];

    /// <summary>
    /// Strikes out the nodes that may have to leave their strong component, and says whether there were any.
    /// </summary>
    private bool StrikeOutLeaks()
    {
        var edgesToSpare = new int[graph.Count];
        List<int> struck = [];
        for (var node = 0; node < graph.Count; node++)
        {
            if (isOut[node])
            {
                continue;
            }

            edgesToSpare[node] = CountEdgesToSpare(node);
            if (edgesToSpare[node] < 0)
            {
                struck.Add(node);
            }
        }

        struck.ForEach(node => isOut[node] = true);
        for (var next = 0; next < struck.Count; next++)
        {
            foreach (var node in graph.Predecessors[struck[next]])
            {
                if (isOut[node] || components.Of(node) != components.Of(struck[next]))
                {
                    continue;
                }

                edgesToSpare[node]--;
                if (edgesToSpare[node] < 0)
                {
                    isOut[node] = true;
                    struck.Add(node);
                }
            }
        }

        return struck.Count > 0;
    }

    /// <summary>
    /// A choice needs one edge that stays in the component, and any other node needs all of its edges to.
    /// </summary>
    private int CountEdgesToSpare(int node)
    {
        var staying = 0;
        foreach (var successor in graph.Successors(node))
        {
            staying += components.Of(successor) == components.Of(node) ? 1 : 0;
        }

        return staying - (graph.IsChoice(node) ? 1 : graph.Successors(node).Length);
    }
}
