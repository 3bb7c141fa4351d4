using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>
/// Keeps the enclosure of a linear program at exactly 0 for as long as its value is. Floating point alone would leave a
/// trace of rounding there, which spreads to every node above it in every slot, and hides in which slot a window opens.
/// Whether a program is at 0 depends only on which of its children are, so it is decided again only when one leaves 0.
/// </summary>
internal sealed class ZeroKeeper(Game game, Budget budget)
{
    // An enclosure that reaches above this is taken not to be of 0. If it is after all, the enclosure is merely wider.
    private const double Trace = 1e-9;

    private readonly Lazy<NodeEvaluator<Rational>[]> evaluators =
        new(() => NodeEvaluator<Rational>.ForEachWorker(game, budget));

    // For each program, how many of its children were at 0 when it was last proven to be. Children only ever leave 0.
    private readonly int[] zeroChildren = new int[game.Count];

    // For each plan, whether the defender can follow it without losing mass.
    private readonly bool?[] isLossless = new bool?[game.Plans.Count];

    /// <summary>Encloses a program that has been at 0 so far.</summary>
    public Enclosure Enclose(int node, Enclosure[] table, Encloser encloser, int worker)
    {
        var children = game.Children[node];
        var zeros = 0;
        foreach (var child in children)
        {
            zeros += table[child].High == 0 ? 1 : 0;
        }

        var isAsBefore = zeros == zeroChildren[node];
        var isKnownZero = zeros > 0 && (isAsBefore || (zeros == children.Length && LosesNothing(node, worker)));
        var bounds = isKnownZero ? default : encloser.Enclose(node, table);
        if (isKnownZero || (bounds is { Low: 0, High: < Trace } && IsZero(node, table, worker)))
        {
            zeroChildren[node] = zeros;
            return default;
        }

        return bounds;
    }

    private bool IsZero(int node, Enclosure[] table, int worker) =>
        evaluators.Value[worker].Evaluate(node, child => table[child].High == 0 ? 0 : 1).IsZero;

    private bool LosesNothing(int node, int worker)
    {
        var (kind, _, _, plan) = game.Nodes[node];
        if (kind == NodeKind.Transport)
        {
            return true;
        }

        lock (isLossless)
        {
            return isLossless[plan] ??= evaluators.Value[worker].Evaluate(node, _ => 0).IsZero;
        }
    }
}
