using Dent.Metric.Games;

namespace Dent.Metric.Screening;

/// <summary>
/// What floating point takes to be the defender's best answer. It is a good guess, and proves nothing.
/// </summary>
internal static class LikelyAnswers
{
    /// <summary>The children that the answer at a node leads to, given the enclosures of all its children.</summary>
    public static int[] BestAnswer(this Encloser encloser, Game game, int node, Enclosure[] table)
    {
        if (game.Nodes[node].Kind != NodeKind.Choice)
        {
            encloser.Enclose(node, table);
            return [.. encloser.Used.Select(cell => game.Children[node][cell])];
        }

        Option best = default;
        var least = double.PositiveInfinity;
        foreach (var option in game.Options(node))
        {
            if (encloser.Mean(option, table).Low is var cost && cost < least)
            {
                best = option;
                least = cost;
            }
        }

        return [.. best.Children];
    }
}
