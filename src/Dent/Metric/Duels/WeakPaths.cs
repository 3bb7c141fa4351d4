using Dent.Metric.Answers;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Duels;

/// <summary>The most likely single paths inside weak moves.</summary>
internal static class WeakPaths
{
    public static Stride Likeliest(TransitionSystem system, Move move)
    {
        var likeliest = system.Target(move).ToArray().MaxBy(outcome => outcome.Probability);
        return new(move, likeliest.State);
    }

    /// <summary>Any taus, the label, and any taus, ending in the given state.</summary>
    public static List<Stride> ToState(WeakMoves moves, int start, int label, int end)
    {
        HashSet<(int, bool)> settled = [];
        PriorityQueue<(int State, bool Owed, Rational Probability, Link? Path), (Rational, int)> queue = new();
        var found = 0;
        queue.Enqueue((start, label != Labels.Tau, 1, null), default);
        while (queue.TryDequeue(out var entry, out _))
        {
            var (state, owed, probability, path) = entry;
            if (!owed && state == end)
            {
                List<Stride> strides = [];
                for (; path is not null; path = path.Before)
                {
                    strides.Add(path.Stride);
                }

                strides.Reverse();
                return strides;
            }

            foreach (var move in settled.Add((state, owed)) ? moves.System.Moves(state) : [])
            {
                var isOnTheWay = move.Label == Labels.Tau || (owed && move.Label == label);
                var stillOwed = owed && move.Label == Labels.Tau;
                foreach (var outcome in isOnTheWay ? moves.System.Target(move).ToArray() : [])
                {
                    var chance = probability * outcome.Probability;
                    var longer = new Link(new Stride(move, outcome.State), path);
                    queue.Enqueue((outcome.State, stillOwed, chance, longer), (1 - chance, found++));
                }
            }
        }

        throw new System.Diagnostics.UnreachableException("The state was said to end such a move.");
    }

    private sealed record Link(Stride Stride, Link? Before);
}
