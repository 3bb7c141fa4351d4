using System.Diagnostics;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>
/// Works out a node's exact value in a slot, from the top down. A challenge whose enclosure is below the best need not
/// be known exactly, and nor need a pair that the defender avoids even at its lower bound. What is left is the optimal
/// plays and their ties. Each thread needs its own.
/// </summary>
/// <param name="game">A game without a cycle inside a slot.</param>
/// <param name="enclosed">Its enclosures, with their history.</param>
/// <param name="exact">The values that any search has found.</param>
/// <param name="evaluator">This thread's.</param>
/// <param name="encloser">This thread's.</param>
internal sealed class ExactSearch(
    Game game, EnclosedSlots enclosed, ExactValues exact, NodeEvaluator<Rational> evaluator, Encloser encloser)
{
    private readonly Stack<(int Node, int Slot, bool IsNew)> pending = [];
    private readonly List<Weighted<Rational>> play = [];
    private readonly HashSet<int> unknown = [];

    /// <summary>How many values this search has computed.</summary>
    public long Computed { get; private set; }

    private Enclosure[] ChildBounds => field ??= new Enclosure[game.Count];

    /// <summary>The exact value of a node in a slot for which the enclosures are known.</summary>
    public Rational ValueOf(int wanted, int wantedSlot)
    {
        pending.Push((wanted, wantedSlot, true));
        while (pending.TryPop(out var next))
        {
            var (node, slot, isNew) = next;
            if (Known(node, slot) is not null)
            {
                continue;
            }

            // The node is tried again once the children that this try asks for are known.
            pending.Push((node, slot, false));
            var (kind, isTimed, _, _) = game.Nodes[node];
            var childSlot = isTimed ? slot - 1 : slot;
            var found = kind == NodeKind.Pair ? TryChallenges(node, slot)
                : isNew && AskForLikelyAnswer(node, childSlot) ? null
                : TryAnswers(node, childSlot);
            if (found is { } value)
            {
                exact.Add(node, slot, value);
                Computed++;
            }
        }

        return Known(wanted, wantedSlot) ?? throw new UnreachableException("A value that was known has been lost.");
    }

    /// <summary>The children to which a best answer leads from one of the defender's nodes.</summary>
    public List<int> BestAnswer(int node, int slot)
    {
        ValueOf(node, slot);
        TryAnswers(node, game.Nodes[node].IsTimed ? slot - 1 : slot);

        // With more children known than before, a tie may go to another answer, whose children need not be searched.
        pending.Clear();
        return play.ConvertAll(term => term.Index);
    }

    private Rational? Known(int node, int slot)
    {
        if (exact.Find(node, slot) is { } value)
        {
            return value;
        }

        var bounds = enclosed.At(node, slot);
        if (!bounds.IsPoint)
        {
            return null;
        }

        return bounds.Low == 1 ? Rational.One : Rational.FromDouble(bounds.Low);
    }

    /// <summary>The best of the known challenges, once no other could be better.</summary>
    private Rational? TryChallenges(int node, int slot)
    {
        var best = Rational.Zero;
        var (rival, rivalHigh) = (Game.Zero, 0.0);
        foreach (var child in game.Children[node])
        {
            if (Known(child, slot) is { } value)
            {
                best = Rational.Max(best, value);
            }
            else if (enclosed.At(child, slot).High is var high && high > rivalHigh)
            {
                (rival, rivalHigh) = (child, high);
            }
        }

        if (Grid.Above(rivalHigh) <= best)
        {
            return best;
        }

        pending.Push((rival, slot, true));
        return null;
    }

    /// <summary>
    /// Floating point nearly always names the children that the best answer uses, which saves an exact try.
    /// </summary>
    private bool AskForLikelyAnswer(int node, int childSlot)
    {
        foreach (var child in game.Children[node])
        {
            ChildBounds[child] = enclosed.At(child, childSlot);
        }

        var waiting = pending.Count;
        foreach (var child in encloser.BestAnswer(game, node, ChildBounds))
        {
            if (Known(child, childSlot) is null)
            {
                pending.Push((child, childSlot, true));
            }
        }

        return pending.Count > waiting;
    }

    /// <summary>The best answer with the unknown children at their lower bounds, once it uses none of them.</summary>
    private Rational? TryAnswers(int node, int childSlot)
    {
        // Another thread may find a child's value meanwhile, so what counts is whether it was known when it was read.
        unknown.Clear();
        var value = evaluator.Evaluate(node, child => Known(child, childSlot) ?? LowerBound(child), play);
        var waiting = pending.Count;
        foreach (var (child, _) in play)
        {
            if (unknown.Contains(child))
            {
                pending.Push((child, childSlot, true));
            }
        }

        return pending.Count > waiting ? null : value;

        Rational LowerBound(int child)
        {
            unknown.Add(child);
            return Grid.Below(enclosed.At(child, childSlot).Low);
        }
    }
}
