using System.Numerics;
using Dent.Control;
using Dent.Numerics;

namespace Dent.Risk.AllTime;

/// <summary>
/// Finds the likeliest run to the goal among those in which every choice is a best one, by Dijkstra's algorithm. Such a
/// run has no circle, so a best strategy can follow it for as long as chance does.
/// </summary>
internal static class AllTimeRoute
{
    /// <summary>The most of the objective must be above 0.</summary>
    public static Route Find(SlotGraph graph, Objective objective, Func<int, int, bool> isBest, Budget budget)
    {
        double[] costOfChance = [.. graph.Probabilities.Select(NegativeLog)];
        var costs = new double[graph.Count];
        var cameBy = new (int Node, int Turn)[graph.Count];
        Array.Fill(costs, double.PositiveInfinity);
        costs[graph.Root] = 0;
        PriorityQueue<int, double> queue = new([(graph.Root, 0)]);
        while (queue.TryDequeue(out var node, out var cost))
        {
            budget.Check();
            if (graph.IsEnd(node) && objective.IsGoal(node))
            {
                return TraceBack(graph, cameBy, node);
            }

            var isDone = cost > costs[node] || (graph.IsEnd(node) && objective.Stops(node));
            for (var edge = graph.FirstEdge[node]; !isDone && edge < graph.FirstEdge[node + 1]; edge++)
            {
                var target = graph.Targets[edge];
                var step = graph.IsEnd(node)
                    ? -Route.Impatience
                    : Math.Max(0, costOfChance[graph.ProbabilityIds[edge]]);
                if (cost + step < costs[target] && (!graph.IsChoice(node) || isBest(node, target)))
                {
                    (costs[target], cameBy[target]) = (cost + step, (node, edge - graph.FirstEdge[node]));
                    queue.Enqueue(target, costs[target]);
                }
            }
        }

        throw new InvalidOperationException("No best strategy reaches the goal.");
    }

    // Each term has its own logarithm, since the chance may be too small for a double.
    private static double NegativeLog(Rational chance) =>
        BigInteger.Log(chance.Denominator) - BigInteger.Log(chance.Numerator);

    private static Route TraceBack(SlotGraph graph, (int Node, int Turn)[] cameBy, int goal)
    {
        List<int> turns = [];
        var slots = 1;
        for (var node = goal; node != graph.Root; node = cameBy[node].Node)
        {
            if (graph.IsEnd(cameBy[node].Node))
            {
                slots++;
            }
            else
            {
                turns.Add(cameBy[node].Turn);
            }
        }

        turns.Reverse();
        return new Route(turns, slots);
    }
}
