using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Numerics;
using Dent.Systems;
using Rank = (Dent.Numerics.Rational Unlikeliness, int Slot, bool LeftWins, int Postponed, int Rounds, int Found);

namespace Dent.Metric.Duels;

/// <summary>
/// Finds the most likely play of best challenges and best answers that ends in lost mass, by Dijkstra's search.
/// </summary>
internal sealed class DuelFinder(Strategies strategies, Budget budget)
{
    private readonly WeakMoves moves = strategies.Moves;

    // Of equally likely plays, the earliest, then one that the right side wins, then one that leaves the fewest outputs
    // waiting over a tick, which is legal but looks like a mistake, and then the shortest.
    private readonly PriorityQueue<Position, Rank> queue = new();
    private int found;

    /// <summary>The duel from two states at a distance above 0.</summary>
    public Duel Find(int left, int right)
    {
        HashSet<(int Left, Matchup Matchup)> settled = [];
        Enqueue(new Position(left, right, 1, 1, 0, null) { Matchup = Matchup.Of(left, right) });
        while (true)
        {
            budget.Check();
            var position = queue.Dequeue();
            if (position.IsLost)
            {
                return new Duel(Exchanges(position), position.Probability);
            }

            if (settled.Add((position.Left, position.Matchup)))
            {
                Expand(position, rightChallenges: true);
                Expand(position, rightChallenges: false);
            }
        }
    }

    private void Enqueue(Position position)
    {
        var leftWins = position is { IsLost: true, RightChallenged: false };
        Rank rank = (1 - position.Probability, position.Slot, leftWins, position.Postponed, position.Rounds, found++);
        queue.Enqueue(position, rank);
    }

    private void Expand(Position position, bool rightChallenges)
    {
        var (challenger, defender) = position.InRoles(rightChallenges);
        var hasUntimedMove = moves.System.Moves(challenger).ToArray().Any(move => !moves.System.IsTimed(move.Label));
        foreach (var challenge in strategies.BestChallenges(position.Matchup, challenger))
        {
            var isTimed = moves.System.IsTimed(challenge.Label);
            var next = position with
            {
                Rounds = position.Rounds + 1,
                Before = position,
                RightChallenged = rightChallenges,
                Challenge = challenge,
                Postponed = position.Postponed + (isTimed && hasUntimedMove ? 1 : 0),
            };
            var lost = Rational.One;
            foreach (var match in strategies.BestAnswer(position.Matchup, challenge, defender))
            {
                lost -= match.Mass;
                if (!strategies.IsAtZero(strategies.After(match)))
                {
                    Enqueue(next with
                    {
                        Left = rightChallenges ? match.Defender : match.Challenger,
                        Right = rightChallenges ? match.Challenger : match.Defender,
                        Matchup = strategies.After(match),
                        Probability = position.Probability * match.Mass,
                        Slot = position.Slot + (isTimed ? 1 : 0),
                    });
                }
            }

            if (!lost.IsZero)
            {
                Enqueue(next with { Probability = position.Probability * lost, IsLost = true });
            }
        }
    }

    private List<Exchange> Exchanges(Position last)
    {
        List<Exchange> exchanges = [];
        for (var position = last; position.Before is { } before; position = before)
        {
            var (challenged, answered) = position.InRoles(position.RightChallenged);
            var defender = before.InRoles(position.RightChallenged).Defender;
            var label = position.Challenge.Label;
            var (challenge, answer) = position.IsLost
                ? (WeakPaths.Likeliest(moves.System, position.Challenge), WeakPaths.ToFailure(moves, defender, label))
                : (new Stride(position.Challenge, challenged), WeakPaths.ToState(moves, defender, label, answered));
            exchanges.Add(new(position.RightChallenged, challenge, answer));
        }

        exchanges.Reverse();
        return exchanges;
    }

    private sealed record Position(int Left, int Right, Rational Probability, int Slot, int Rounds, Position? Before)
    {
        public required Matchup Matchup { get; init; }

        public bool RightChallenged { get; init; }

        public Move Challenge { get; init; }

        public int Postponed { get; init; }

        public bool IsLost { get; init; }

        public (int Challenger, int Defender) InRoles(bool rightChallenges) =>
            rightChallenges ? (Right, Left) : (Left, Right);
    }
}
