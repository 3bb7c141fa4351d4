using Dent.Metric.Games;

namespace Dent.Metric.Screening;

/// <summary>
/// The nodes that are due to be computed again, in layers that each depend only on earlier ones within a slot. The
/// timed nodes are the first layer, since they must all read the slot before. There must be no cycle inside a slot.
/// </summary>
internal sealed class SlotLayers
{
    // Once this share of a layer is due, going through all of it is quicker than sorting those that are.
    private const int DenseShare = 8;

    private readonly int[] layerOf;
    private readonly List<int>[] members;
    private readonly List<int>[] due;
    private readonly bool[] isDue;

    /// <summary>At first every node is due.</summary>
    public SlotLayers(Game game)
    {
        layerOf = new int[game.Count];
        isDue = new bool[game.Count];
        for (var node = 0; node < game.Count; node++)
        {
            layerOf[node] = LayerOf(game, node);
        }

        members = [.. Enumerable.Range(0, layerOf.Max() + 1).Select(_ => new List<int>())];
        due = Array.ConvertAll(members, _ => new List<int>());
        for (var node = Game.One + 1; node < game.Count; node++)
        {
            members[layerOf[node]].Add(node);
            MakeDue(node);
        }
    }

    public int Count => members.Length;

    /// <summary>Groups some nodes into layers, each in the order of the nodes.</summary>
    public static int[][] Of(Game game, ReadOnlySpan<int> nodes)
    {
        var layers = nodes.ToArray().Order().GroupBy(node => LayerOf(game, node));
        return [.. layers.OrderBy(layer => layer.Key).Select(layer => layer.ToArray())];
    }

    /// <summary>A whole layer.</summary>
    public List<int> Members(int layer) => members[layer];

    public void MakeDue(int node)
    {
        if (!isDue[node])
        {
            isDue[node] = true;
            due[layerOf[node]].Add(node);
        }
    }

    /// <summary>
    /// Moves the nodes that are due in a layer to a list. They come in order, which keeps their children in the cache.
    /// </summary>
    public void Take(int layer, List<int> taken)
    {
        taken.Clear();
        var isDense = due[layer].Count * DenseShare > members[layer].Count;
        if (!isDense)
        {
            due[layer].Sort();
        }

        foreach (var node in isDense ? members[layer] : due[layer])
        {
            if (isDue[node])
            {
                isDue[node] = false;
                taken.Add(node);
            }
        }

        due[layer].Clear();
    }

    private static int LayerOf(Game game, int node) =>
        game.Nodes[node].IsTimed ? 0 : 1 + game.UntimedLevels[game.Untimed.Of(node)];
}
