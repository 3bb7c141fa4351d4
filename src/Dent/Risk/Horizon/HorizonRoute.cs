using System.Runtime.CompilerServices;
using Dent.Control;

namespace Dent.Risk.Horizon;

/// <summary>
/// Finds the likeliest run that reaches the goal within a horizon, while the chooser makes the goal as likely as it
/// can. It works in plain doubles, since it only picks a run: that run's chance is then worked out exactly.
/// </summary>
/// <remarks>
/// The best edge of a node depends on the slots to go. They are found from the last slot back and needed from the first
/// on, so the changes are logged and then undone. That is little memory, as most nodes keep their edge.
/// </remarks>
internal sealed class HorizonRoute
{
    /// <summary>Below this chance, doubles no longer tell the best strategy from the others.</summary>
    public const double SmallestChance = 1e-250;

    // Choices that differ by no more than rounding count as equally good.
    private const double NearlyOne = 1 - 1e-13;

    private readonly SlotGraph graph;
    private readonly Objective objective;
    private readonly double[] chances;
    private readonly double[] logChances;
    private readonly Prospect[] prospects;
    private readonly Prospect[] newAtEnds;
    private readonly bool[] stops;
    private readonly int[] turns;
    private readonly Stack<(int Node, int Turn)> replaced = [];
    private readonly Stack<int> replacedBeforeSlot = [];

    private HorizonRoute(SlotGraph graph, Objective objective)
    {
        this.graph = graph;
        this.objective = objective;
        chances = [.. graph.Probabilities.Select(chance => chance.ToDouble())];
        logChances = Array.ConvertAll(chances, Math.Log);
        prospects = new Prospect[graph.Count];
        newAtEnds = new Prospect[graph.EndCount];
        stops = new bool[graph.EndCount];
        turns = new int[graph.Count];
        Array.Fill(prospects, Prospect.None);
        for (var end = 0; end < graph.EndCount; end++)
        {
            stops[end] = objective.Stops(end);
            newAtEnds[end] = objective.IsGoal(end) ? new Prospect(1, 0) : Prospect.None;
        }
    }

    /// <summary>The most of the objective must be at least <see cref="SmallestChance"/>.</summary>
    public static Route Find(SlotGraph graph, Objective objective, int slots, Budget budget)
    {
        var finder = new HorizonRoute(graph, objective);
        for (var toGo = 1; toGo <= slots; toGo++)
        {
            budget.Report("Finding the worst run", toGo, "slots");
            finder.SweepSlot(graph.Within(slots - toGo + 1));
        }

        return finder.Follow();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepSlot((int Ends, int Nodes) within)
    {
        replacedBeforeSlot.Push(replaced.Count);
        for (var end = 0; end < within.Ends; end++)
        {
            if (!stops[end])
            {
                var next = prospects[graph.Targets[end]];
                newAtEnds[end] = new(next.Chance, next.LogOfLikeliest + Route.Impatience);
            }
        }

        newAtEnds.AsSpan(0, within.Ends).CopyTo(prospects);
        for (var node = graph.EndCount; node < within.Nodes; node++)
        {
            var turn = graph.IsDraw[node] ? WeighDraw(node) : WeighChoice(node);
            if (turn != turns[node])
            {
                replaced.Push((node, turns[node]));
                turns[node] = turn;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WeighDraw(int node)
    {
        var (first, end) = (graph.FirstEdge[node], graph.FirstEdge[node + 1]);
        var (sum, likeliest, turn) = (0.0, double.NegativeInfinity, turns[node]);
        for (var edge = first; edge < end; edge++)
        {
            var (outcome, id) = (prospects[graph.Targets[edge]], graph.ProbabilityIds[edge]);
            sum += chances[id] * outcome.Chance;
            if (logChances[id] + outcome.LogOfLikeliest > likeliest)
            {
                (likeliest, turn) = (logChances[id] + outcome.LogOfLikeliest, edge - first);
            }
        }

        prospects[node] = new(sum, likeliest);
        return turn;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WeighChoice(int node)
    {
        var successors = graph.Successors(node);
        var (best, likeliest, turn) = (0.0, double.NegativeInfinity, turns[node]);
        foreach (var successor in successors)
        {
            best = double.MaxNative(best, prospects[successor].Chance);
        }

        for (var i = 0; best > 0 && i < successors.Length; i++)
        {
            var option = prospects[successors[i]];
            if (option.Chance >= best * NearlyOne && option.LogOfLikeliest > likeliest)
            {
                (likeliest, turn) = (option.LogOfLikeliest, i);
            }
        }

        prospects[node] = new(best, likeliest);
        return turn;
    }

    private Route Follow()
    {
        List<int> taken = [];
        var (node, slot) = (graph.Root, 1);
        while (!graph.IsEnd(node) || !objective.IsGoal(node))
        {
            if (graph.IsEnd(node))
            {
                UndoSlot();
                (node, slot) = (graph.Targets[node], slot + 1);
            }
            else
            {
                taken.Add(turns[node]);
                node = graph.Successors(node)[turns[node]];
            }
        }

        return new Route(taken, slot);
    }

    private void UndoSlot()
    {
        for (var kept = replacedBeforeSlot.Pop(); replaced.Count > kept;)
        {
            var (node, turn) = replaced.Pop();
            turns[node] = turn;
        }
    }

    /// <summary>
    /// The most chance of the goal from a node, and the logarithm of that of the likeliest single run to it.
    /// </summary>
    private readonly record struct Prospect(double Chance, double LogOfLikeliest)
    {
        public static Prospect None => new(0, double.NegativeInfinity);
    }
}
