using Dent.Control;
using Dent.Risk;
using Dent.Risk.AllTime;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

public class EndComponentsTests
{
    [Fact]
    public void ACircleThatChanceMayLeaveIsNone()
    {
        var graph = Retry(OneHalf).Graph;
        Assert.Empty(new EndComponents(graph, _ => true, new Budget()).Around(graph.Root).ToArray());
    }

    [Fact]
    public void WaitingIsOneUnlessItsNodesAreRefused()
    {
        var graph = Gamble().Graph;
        int[] waiting = [graph.Root, graph.Successors(graph.Root)[0]];
        Assert.Equal(waiting, new EndComponents(graph, _ => true, new Budget()).Around(graph.Root).ToArray().Order());
        Assert.Empty(new EndComponents(graph, graph.IsEnd, new Budget()).Around(graph.Root).ToArray());
    }

    [Fact]
    public void TheyAreThoseOfTheDefinition() => ForCases(200, each =>
    {
        var graph = each.Graph;
        bool Accepts(int node) => !graph.IsEnd(node) || !each.Unwarned.Stops(node);
        var components = new EndComponents(graph, Accepts, new Budget());
        var accepted = Enumerable.Range(0, graph.Count).Where(Accepts).ToList();
        for (var node = 0; node < graph.Count; node++)
        {
            Assert.Equal(LargestAround(graph, node, [.. accepted]).Order(), components.Around(node).ToArray().Order());
        }
    });

    /// <summary>Drops the nodes that may leave the set, or are on no circle with the centre, until none is.</summary>
    private static HashSet<int> LargestAround(SlotGraph graph, int centre, HashSet<int> set)
    {
        HashSet<int> ReachedFrom(int start)
        {
            HashSet<int> reached = [];
            for (Stack<int> pending = new([start]); pending.TryPop(out var node);)
            {
                graph.Successors(node).ToArray().Where(set.Contains).Where(reached.Add).ToList().ForEach(pending.Push);
            }

            return reached;
        }

        while (true)
        {
            var ahead = ReachedFrom(centre);
            bool CanStay(int node) => graph.IsChoice(node) || graph.Successors(node).ToArray().All(set.Contains);
            HashSet<int> kept = [.. ahead.Where(node => CanStay(node) && ReachedFrom(node).Contains(centre))];
            if (kept.Count == set.Count)
            {
                return kept;
            }

            set = kept;
        }
    }
}
