using System.Runtime.InteropServices;
using Dent.Metric.Answers;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Games;

/// <summary>
/// The nodes of a <see cref="Game"/> under construction. Choices are simplified, and equal ones are one node.
/// </summary>
internal sealed class GameNodes(WeakMoves moves)
{
    private readonly List<Node> nodes = [default, default];
    private readonly List<(int Start, int Count)> childRanges = [default, default];
    private readonly List<int> children = [];
    private readonly List<EdgeWeight> edgeWeights = [];
    private readonly SequenceTable choices = new();
    private readonly List<int> nodeOfChoice = [];

    /// <summary>Distributions over nodes. The system's probability ids hold here too.</summary>
    public DistributionTable Mixtures { get; } = new(moves.System.Distributions.Probabilities.Copy());

    public Interner<Plan> Plans { get; } = new();

    public int Count => nodes.Count;

    public int EdgeCount => children.Count;

    public int Add(Node node)
    {
        nodes.Add(node);
        childRanges.Add(default);
        return nodes.Count - 1;
    }

    public void SetChildren(int node, ReadOnlySpan<int> nodeChildren)
    {
        childRanges[node] = (children.Count, nodeChildren.Length);
        children.AddRange(nodeChildren);
    }

    /// <summary>
    /// The node for the cheapest of some targets of <see cref="Mixtures"/>. With none, the mass is lost.
    /// </summary>
    public int Choice(List<int> options, bool timed)
    {
        if (options.Count == 0 || options.Contains(Game.Zero))
        {
            return options.Count == 0 ? Game.One : Game.Zero;
        }

        if (options.SortDistinct().Length > 1)
        {
            options.Remove(Game.One);
        }

        if (!timed && options is [var option] && Mixtures[option].OnlyState is { } only)
        {
            return only;
        }

        options.Insert(0, timed ? 1 : 0);
        var choice = choices.Intern(CollectionsMarshal.AsSpan(options));
        if (choice == nodeOfChoice.Count)
        {
            nodeOfChoice.Add(AddChoice(CollectionsMarshal.AsSpan(options)[1..], timed));
        }

        return nodeOfChoice[choice];
    }

    /// <summary>
    /// The target of <see cref="Mixtures"/> that has a node for each state. Finding those may itself add mixtures.
    /// </summary>
    public int Mix(Distribution distribution, Func<int, int> nodeOf)
    {
        var found = distribution.Count <= 16 ? stackalloc int[16] : new int[distribution.Count];
        for (var i = 0; i < distribution.Count; i++)
        {
            found[i] = nodeOf(distribution.State(i));
        }

        for (var i = 0; i < distribution.Count; i++)
        {
            Mixtures.Add(found[i], distribution.ProbabilityId(i));
        }

        return Mixtures.Finish();
    }

    public Game ToGame(IReadOnlyList<int> roots) => new()
    {
        Moves = moves,
        Nodes = [.. nodes],
        Children = ToGraph(),
        Roots = roots,
        EdgeWeights = [.. edgeWeights],
        Probabilities = Mixtures.Probabilities.Values,
        Plans = Plans.Values,
    };

    private Digraph ToGraph()
    {
        var (starts, targets) = (new int[nodes.Count + 1], new int[children.Count]);
        for (var node = 0; node < nodes.Count; node++)
        {
            var (start, count) = childRanges[node];
            children.CopyTo(start, targets, starts[node], count);
            starts[node + 1] = starts[node] + count;
        }

        return new Digraph(starts, targets);
    }

    private int AddChoice(ReadOnlySpan<int> options, bool timed)
    {
        var node = Add(new Node(NodeKind.Choice, timed, edgeWeights.Count, 0));
        var start = children.Count;
        foreach (var option in options)
        {
            var mixture = Mixtures[option];
            for (var i = 0; i < mixture.Count; i++)
            {
                children.Add(mixture.State(i));
                edgeWeights.Add(new EdgeWeight(mixture.ProbabilityId(i), endsOption: i == mixture.Count - 1));
            }
        }

        childRanges[node] = (start, children.Count - start);
        return node;
    }
}
