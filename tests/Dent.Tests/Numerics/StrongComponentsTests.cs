using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class StrongComponentsTests
{
    [Fact]
    public void AnEmptyGraphHasNone() => Assert.Equal(0, new StrongComponents(Graph([])).Count);

    [Fact]
    public void OneNodeIsACycleOnlyWithALoop()
    {
        Assert.False(new StrongComponents(Graph([[]])).HasCycle);
        Assert.True(new StrongComponents(Graph([[0]])).HasCycle);
    }

    [Fact]
    public void LevelsCountTheLongestPath()
    {
        var components = new StrongComponents(Graph([[1, 3], [2], [1, 3], [], []]));
        var levels = components.Levels();
        Assert.Equal([2, 1, 1, 0, 0], Enumerable.Range(0, 5).Select(node => levels[components.Of(node)]));
        Assert.Equal([2, 1], components.Layers(node => node != 0).Select(layer => layer.Count));
    }

    [Fact]
    public void ALongRingDoesNotOverflowTheStack()
    {
        const int Length = 200_000;
        var ring = Digraph.Build(Length, (node, successors) => successors.Add((node + 1) % Length));
        Assert.Equal(1, new StrongComponents(ring).Count);
    }

    [Fact]
    public void NodesShareAComponentExactlyIfEachReachesTheOther() => ForDice(300, dice =>
    {
        int[] nodes = [.. Enumerable.Range(0, dice.Between(1, 12))];
        var edges = Array.ConvertAll(nodes, _ => dice.Distinct(dice.Between(0, 3), 0, nodes.Length - 1));
        var cut = Array.ConvertAll(nodes, _ => dice.Percent(10));
        var reached = Array.ConvertAll(nodes, node => new HashSet<int>(cut[node] ? [] : edges[node]));
        foreach (var between in nodes)
        {
            foreach (var from in nodes.Where(from => from != between && reached[from].Contains(between)))
            {
                reached[from].UnionWith(reached[between]);
            }
        }

        var components = new StrongComponents(Graph(edges), cut);
        foreach (var node in nodes)
        {
            var own = components.Of(node);
            var mutual = reached[node].Where(other => reached[other].Contains(node));
            Assert.Equal(mutual.Union([node]).Order(), components[own].ToArray().Order());
            Assert.Equal(reached[node].Contains(node), components.IsCyclic(own));
            Assert.All(reached[node], other => Assert.True(components.Of(other) <= own));
        }
    });

    private static Digraph Graph(int[][] edges) =>
        Digraph.Build(edges.Length, (node, successors) => successors.AddRange(edges[node]));
}
