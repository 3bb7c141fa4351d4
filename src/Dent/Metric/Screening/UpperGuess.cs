using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>
/// Finds upper bounds on the limit for a cycle of the game. It guesses them just above the lower ones, and proves the
/// guess by a sweep in which no equation exceeds its node: such values are at least the least solution. Nothing else is
/// trusted. How the guess is mended between sweeps decides only whether a proof is found.
/// </summary>
/// <param name="game">A game without a cycle inside a slot.</param>
/// <param name="table">Its enclosures. Those of a cycle's children outside it must be proven.</param>
/// <param name="enclosers">One for each worker.</param>
/// <param name="headroom">How far above the lower bounds to guess.</param>
/// <param name="budget">What may be spent.</param>
internal sealed class UpperGuess(Game game, Enclosure[] table, Encloser[] enclosers, double headroom, Budget budget)
{
    private const int MostSweeps = 40;
    private const int MostSweepsWithoutHeadroom = 4;

    // Values that are this close may be equal but for rounding.
    private readonly double nearlyEqual = headroom / 16;
    private readonly Lazy<NodeEvaluator<Rational>[]> evaluators =
        new(() => NodeEvaluator<Rational>.ForEachWorker(game, budget));

    private double[] needed = [];

    /// <summary>Writes proven upper bounds for the cycle. They are narrow if it returns true, and else 1.</summary>
    /// <param name="layers">The cycle's nodes.</param>
    /// <param name="hasStopped">
    /// Whether its lower bounds stopped rising, which suggests that it only passes values round.
    /// </param>
    public bool TryProve(int[][] layers, bool hasStopped)
    {
        var needsNoHeadroom = hasStopped && TryFrom(layers, 0, MostSweepsWithoutHeadroom);
        if (needsNoHeadroom || TryFrom(layers, headroom + WidestExit(layers), MostSweeps))
        {
            return true;
        }

        Guess(layers, 1);
        return false;
    }

    /// <summary>
    /// The guess has room for rounding only as far as it is above the enclosures that the cycle leads out to.
    /// </summary>
    private double WidestExit(int[][] layers)
    {
        Guess(layers, 0);
        var widest = 0.0;
        foreach (var node in layers.SelectMany(layer => layer))
        {
            foreach (var child in game.Children[node])
            {
                widest = Math.Max(widest, table[child].High - table[child].Low);
            }
        }

        return widest;
    }

    private void Guess(int[][] layers, double above)
    {
        foreach (var node in layers.SelectMany(layer => layer))
        {
            table[node] = table[node] with { High = Math.Min(1, table[node].Low + above) };
        }
    }

    private bool TryFrom(int[][] layers, double above, int mostSweeps)
    {
        Guess(layers, above);
        return Enumerable.Range(0, mostSweeps).Any(_ => Sweep(layers));
    }

    /// <summary>
    /// Returns whether no bound had to rise. Those that fell did not fall below what their equations gave.
    /// </summary>
    private bool Sweep(int[][] layers)
    {
        var noneRose = true;
        foreach (var layer in layers)
        {
            budget.Check();
            Scratch.Sized(ref needed, layer.Length);
            budget.Workers.ForEach(layer.Length, EnclosedSlots.Grain, (worker, i) =>
                needed[i] = Needed(layer[i], worker));
            for (var i = 0; i < layer.Length; i++)
            {
                // Falling only half of the way, and not at all for a trifle, keeps rounding from making it rise again.
                var slack = table[layer[i]].High - needed[i];
                noneRose &= slack >= 0;
                if (slack < 0 || slack > nearlyEqual)
                {
                    table[layer[i]] = table[layer[i]] with { High = needed[i] + Math.Max(0, slack / 2) };
                }
            }
        }

        return noneRose;
    }

    /// <summary>A proven upper bound on the node's equation.</summary>
    private double Needed(int node, int worker)
    {
        var (high, guessed) = (enclosers[worker].Enclose(node, table).High, table[node].High);
        if (high <= guessed || game.Nodes[node].Kind == NodeKind.Pair)
        {
            return high;
        }

        // Where the challenger can stall for ever, values are equal all round, and the allowance for rounding would
        // raise them without end. But an answer that keeps to children below some ceiling costs at most that, with no
        // rounding.
        var answer = enclosers[worker].BestAnswer(game, node, table);
        var ceiling = answer.Select(child => table[child].High).DefaultIfEmpty(1).Max();

        // A choice has its lost mass among its children. A program's answer was found in floating point, so is checked.
        var isWholeAnswer = game.Nodes[node].Kind == NodeKind.Choice;
        if (ceiling <= high + nearlyEqual && (isWholeAnswer || CanKeepBelow(ceiling, node, worker)))
        {
            return ceiling;
        }

        return Math.Min(1, high + Math.Min(high - guessed, nearlyEqual));
    }

    private bool CanKeepBelow(double ceiling, int node, int worker) =>
        evaluators.Value[worker].Evaluate(node, child => table[child].High <= ceiling ? 0 : 1).IsZero;
}
