using Dent.Control;
using Dent.Metric.Answers;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Duels;

/// <summary>Finds the likeliest of the <see cref="Plays"/> that end in a certain way, by Dijkstra's search.</summary>
internal static class DuelFinder
{
    /// <param name="plays">The plays.</param>
    /// <param name="moves">Their system.</param>
    /// <param name="isWanted">
    /// Says whether a loss counts, given its round and the defender's last state. Some must.
    /// </param>
    /// <param name="budget">What may be spent.</param>
    public static Duel Find(Plays plays, WeakMoves moves, Func<Round, int, bool> isWanted, Budget budget)
    {
        // Of equally likely plays the earliest is taken, and then the first that was found.
        PriorityQueue<Position, (Rational Unlikeliness, int Slot, int Found)> queue = new();
        var found = 0;
        void Enqueue(Position position) => queue.Enqueue(position, (1 - position.Probability, position.Slot, found++));

        HashSet<Round> settled = [];
        Enqueue(new Position(plays.Rounds[0], Probability: 1, Slot: 1, Before: null));
        while (true)
        {
            budget.Check();
            var position = queue.Dequeue();
            var round = position.Round;
            if (position.LostIn is { } end)
            {
                return new Duel(Exchanges(position, end, moves), position.Probability, round, end);
            }

            if (!settled.Add(round))
            {
                continue;
            }

            foreach (var (state, mass) in round.Losses.Where(loss => isWanted(round, loss.State)))
            {
                Enqueue(position with { Probability = position.Probability * mass, LostIn = state });
            }

            var slot = position.Slot + (moves.System.IsTimed(round.Challenge.Label) ? 1 : 0);
            foreach (var (next, mass) in round.Next)
            {
                Enqueue(new Position(next, position.Probability * mass, slot, position));
            }
        }
    }

    private static List<Exchange> Exchanges(Position last, int end, WeakMoves moves)
    {
        var lost = last.Round;
        var unanswered = WeakPaths.Likeliest(moves.System, lost.Challenge);
        var lastAnswer = WeakPaths.ToState(moves, lost.Defender, Labels.Tau, end);
        List<Exchange> exchanges = [new(lost.RightChallenges, unanswered, lastAnswer)];
        for (var position = last; position.Before is { Round: var round } before; position = before)
        {
            var after = position.Round;
            var (challenged, answered) = round.RightChallenges ? (after.Right, after.Left) : (after.Left, after.Right);
            var answer = WeakPaths.ToState(moves, round.Defender, round.Challenge.Label, answered);
            exchanges.Add(new(round.RightChallenges, new Stride(round.Challenge, challenged), answer));
        }

        exchanges.Reverse();
        return exchanges;
    }

    private sealed record Position(Round Round, Rational Probability, int Slot, Position? Before)
    {
        /// <summary>If the play ends in this round, the defender's last state.</summary>
        public int? LostIn { get; init; }
    }
}
