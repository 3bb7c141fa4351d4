using Dent.Control;

namespace Dent.Risk.AllTime;

/// <summary>
/// The nodes from which the least or the most chance of ever reaching a goal is 0, and those from which it is 1. The
/// shape of the graph decides that, so these values are exact, and no iteration has to creep towards them.
/// </summary>
internal sealed class Certainties
{
    private const int Outside = int.MaxValue;

    private readonly SlotGraph graph;
    private readonly Budget budget;
    private readonly bool[] stops;
    private readonly int[] possible;
    private readonly int[] certain;

    public Certainties(SlotGraph graph, Objective objective, Aim aim, Budget budget)
    {
        this.graph = graph;
        this.budget = budget;
        stops = new bool[graph.Count];
        List<int> goals = [];
        for (var end = 0; end < graph.EndCount; end++)
        {
            stops[end] = objective.Stops(end);
            if (objective.IsGoal(end))
            {
                goals.Add(end);
            }
        }

        possible = Attract(goals, despiteChooser: aim == Aim.Least, stops);
        certain = aim == Aim.Least ? CertainWhateverIsChosen() : CertainWithHelp(goals);
    }

    public bool IsZero(int node) => possible[node] == Outside;

    public bool IsOne(int node) => certain[node] != Outside;

    /// <summary>
    /// Orders the nodes by how near the goal is. Where the most is sought, always choosing the nearest reaches the goal
    /// from any node that can, and for certain from any node that can do that.
    /// </summary>
    public long Remoteness(int node) => IsOne(node) ? certain[node] : (long)Outside + possible[node];

    private static List<int> NodesOutside(int[] set) =>
        [.. Enumerable.Range(0, set.Length).Where(node => set[node] == Outside)];

    private int[] CertainWhateverIsChosen()
    {
        var mayFail = Attract(NodesOutside(possible), despiteChooser: false, stops);
        return Array.ConvertAll(mayFail, order => order == Outside ? 0 : Outside);
    }

    /// <summary>
    /// Strikes out the nodes that cannot avoid a risk of being struck out, until the goal is in reach of all others.
    /// </summary>
    private int[] CertainWithHelp(List<int> goals)
    {
        var lost = NodesOutside(possible);
        while (true)
        {
            var atRisk = Attract(lost, despiteChooser: true, stops);
            bool[] barred = [.. stops.Select((isStop, node) => isStop || atRisk[node] != Outside)];
            var remaining = Attract(goals, despiteChooser: false, barred);
            lost = NodesOutside(remaining);
            if (lost.TrueForAll(node => atRisk[node] != Outside))
            {
                return remaining;
            }
        }
    }

    /// <summary>
    /// The nodes from which one of the seeds is reached with a chance above 0, without passing a barred node. It gives
    /// the order in which they were found.
    /// </summary>
    /// <param name="seeds">The nodes to reach.</param>
    /// <param name="despiteChooser">Whether that must hold whatever is chosen, or only for some choices.</param>
    /// <param name="barred">Nodes that count only as seeds.</param>
    private int[] Attract(List<int> seeds, bool despiteChooser, bool[] barred)
    {
        var (order, edgesFound) = (new int[graph.Count], new int[graph.Count]);
        Array.Fill(order, Outside);
        seeds.ForEach(seed => order[seed] = 0);
        List<int> found = [.. seeds];
        var predecessors = graph.Predecessors;
        for (var next = 0; next < found.Count; next++)
        {
            budget.Check();
            foreach (var node in predecessors[found[next]])
            {
                var edgesNeeded = despiteChooser && graph.IsChoice(node) ? graph.Successors(node).Length : 1;
                if (order[node] != Outside || barred[node])
                {
                    continue;
                }

                edgesFound[node]++;
                if (edgesFound[node] == edgesNeeded)
                {
                    order[node] = found.Count;
                    found.Add(node);
                }
            }
        }

        return order;
    }
}
