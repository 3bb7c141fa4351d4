using Dent.Semantics;
using Dent.Semantics.Exploration;

namespace Dent.Analysis.Reasons;

/// <summary>That the system can break an invariant with no attack at all.</summary>
/// <param name="FirstSlot">The earliest slot in which it can.</param>
/// <param name="LastSlot">The slot by which every run has, if one is proven within the horizon.</param>
/// <param name="Example">Which invariant one run breaks in the first slot, and with what values.</param>
internal sealed record HonestBreach(int FirstSlot, int? LastSlot, string Example)
{
    private const int OnPath = -1;

    /// <summary>Null if there is none, or none was found. A model that starts deadlocked has its own warning.</summary>
    /// <param name="network">With its physics chosen. Its first start is the honest system.</param>
    /// <param name="exploration">What the analysis has explored of it, if anything.</param>
    /// <param name="horizon">The last slot that counts.</param>
    public static HonestBreach? Find(Network network, WholeExploration? exploration, int? horizon)
    {
        var canBreak = network.Tables.Model.Invariants.Count > 0 && !network.StartsDead;
        return canBreak ? Search.Try(network, "honest breach", () => FindAnyhow(network, exploration, horizon)) : null;
    }

    private static HonestBreach? FindAnyhow(Network network, WholeExploration? exploration, int? horizon)
    {
        var explored = ExploredGraph.Of(exploration);
        var found = explored is null ? null : In(explored, explored.FirstStart, horizon);
        if (explored is { IsCutShort: false } || exploration?.Known is { IsComplete: true })
        {
            return found;
        }

        var graph = BoundedGraph.Of(network);
        return In(graph, graph.StateOf(network.Starts[0]), horizon) ?? found;
    }

    private static HonestBreach? In(StateGraph graph, int start, int? horizon)
    {
        foreach (var arrival in graph.Arrivals(start, horizon))
        {
            if (graph.IsDead(arrival.State))
            {
                var lastSlot = 1 + MostTicks(graph, start);
                return new(arrival.Slot, lastSlot > horizon ? null : lastSlot, Describe(graph, arrival));
            }
        }

        return null;
    }

    /// <summary>The most ticks that a run can make before its deadlock. Null if some run may go on for ever.</summary>
    private static int? MostTicks(StateGraph graph, int start)
    {
        Dictionary<int, int> mostTicks = [];
        Stack<Visit> path = [];
        bool TryEnter(int state)
        {
            var edges = graph.EdgesOf(state);
            mostTicks[state] = OnPath;
            path.Push(new Visit(state, edges ?? []));
            return edges is not null;
        }

        var isFinite = TryEnter(start);
        while (isFinite && path.TryPeek(out var visit))
        {
            if (visit.Done == visit.Edges.Length)
            {
                mostTicks[path.Pop().State] = visit.MostTicks;
                continue;
            }

            var (target, isTick) = visit.Edges[visit.Done];
            if (mostTicks.TryGetValue(target, out var later))
            {
                isFinite = later != OnPath;
                visit.MostTicks = Math.Max(visit.MostTicks, later + (isTick ? 1 : 0));
                visit.Done++;
            }
            else
            {
                isFinite = TryEnter(target);
            }
        }

        return isFinite ? mostTicks[start] : null;
    }

    /// <summary>A deadlocked state does not keep its cause, so the step that led to it is taken again.</summary>
    private static string Describe(StateGraph graph, Arrival deadlock)
    {
        var before = graph.States.Read(deadlock.From!.Value);
        var steps = graph.Stepper.NewBuffer();
        steps.Breaches = [];
        if (deadlock.IsByTick)
        {
            graph.Stepper.Time.AddTicks(before, steps);
        }
        else
        {
            graph.Stepper.AddUntimed(before, steps);
        }

        return steps.Breaches[steps.Breaches.Keys.Min()];
    }

    private sealed record Visit(int State, Edge[] Edges)
    {
        public int Done { get; set; }

        public int MostTicks { get; set; }
    }
}
