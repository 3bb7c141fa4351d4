using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Duels;

/// <summary>Two states at a distance above 0, and the challenge and the answer that are played there.</summary>
internal sealed class Round(int number, int left, int right, Matchup matchup)
{
    /// <summary>Its position in <see cref="Plays.Rounds"/>.</summary>
    public int Number => number;

    public int Left => left;

    public int Right => right;

    public Matchup Matchup => matchup;

    public bool RightChallenges { get; set; }

    public Move Challenge { get; set; }

    /// <summary>The rounds that follow. Mass that reaches two states at distance 0 is left out.</summary>
    public IReadOnlyList<(Round Round, Rational Mass)> Next { get; set; } = [];

    /// <summary>The mass that cannot meet the challenge, by the state in which the defender runs out of taus.</summary>
    public IReadOnlyList<Outcome> Losses { get; set; } = [];

    public int Challenger => RightChallenges ? right : left;

    public int Defender => RightChallenges ? left : right;
}

/// <summary>
/// All plays of the game when each player keeps to one best strategy. They make a Markov chain of rounds, and the
/// chance that it ends in a loss is the distance.
/// </summary>
internal sealed class Plays
{
    private readonly Strategies strategies;
    private readonly WeakMoves moves;
    private readonly Budget budget;
    private readonly List<Round> rounds = [];
    private readonly Dictionary<(int Left, Matchup Matchup), Round> known = [];
    private readonly Dictionary<(Move Challenge, int Defender), Reply> replies = [];

    // The rounds below this position have their challenge.
    private int played;

    /// <summary>The plays from two states at a distance above 0.</summary>
    public Plays(Strategies strategies, int left, int right, Budget budget)
    {
        (this.strategies, this.budget) = (strategies, budget);
        moves = strategies.Moves;
        RoundOf(left, right, Matchup.Of(left, right));
        PlayNewRounds();

        // A challenge may attain the distance just by putting the loss off. Such challenges can go round for ever.
        while (Stalled() is { Count: > 0 } stalled)
        {
            BreakOut(stalled);
            PlayNewRounds();
        }
    }

    /// <summary>All plays begin with the first. Some of the others may be in no play.</summary>
    public IReadOnlyList<Round> Rounds => rounds;

    public TransitionSystem System => moves.System;

    /// <summary>Which rounds follow which.</summary>
    public Digraph Graph() => Digraph.Build(rounds.Count, AddNextRounds);

    private void AddNextRounds(int round, List<int> successors) =>
        successors.AddRange(rounds[round].Next.Select(next => next.Round.Number));

    private Round RoundOf(int left, int right, Matchup matchup)
    {
        if (!known.TryGetValue((left, matchup), out var round))
        {
            round = new Round(rounds.Count, left, right, matchup);
            known[(left, matchup)] = round;
            rounds.Add(round);
        }

        return round;
    }

    private void PlayNewRounds()
    {
        for (; played < rounds.Count; played++)
        {
            budget.Report("Dividing the impact", played, "pairs");
            Play(rounds[played], Challenges(rounds[played]).First());
        }
    }

    /// <summary>
    /// The best challenges, the earliest first. Of equally early ones a tick comes last, since leaving an output
    /// waiting is legal but looks like a mistake.
    /// </summary>
    private IEnumerable<(bool ByRight, Move Move)> Challenges(Round round)
    {
        IEnumerable<(bool ByRight, Move Move, long Earliness)> Of(bool isRight)
        {
            var best = strategies.BestChallenges(round.Matchup, isRight ? round.Right : round.Left);
            return best.Select(each => (isRight, each.Move, each.Earliness));
        }

        return Of(isRight: true).Concat(Of(isRight: false))
            .OrderByDescending(each => each.Earliness)
            .ThenBy(each => System.IsTimed(each.Move.Label))
            .ThenBy(each => each.Move.Label == Labels.Tau)
            .Select(each => (each.ByRight, each.Move));
    }

    private void Play(Round round, (bool ByRight, Move Move) challenge)
    {
        (round.RightChallenges, round.Challenge) = challenge;
        if (!replies.TryGetValue((round.Challenge, round.Defender), out var reply))
        {
            var best = strategies.BestAnswer(round.Challenge, round.Defender);
            reply = best with { Failures = OutOfTaus(best.Failures) };
            replies[(round.Challenge, round.Defender)] = reply;
        }

        Round After(Match match) => challenge.ByRight
            ? RoundOf(match.Defender, match.Challenger, strategies.After(match))
            : RoundOf(match.Challenger, match.Defender, strategies.After(match));
        var stillApart = reply.Matches.Where(match => !strategies.IsAtZero(strategies.After(match)));
        round.Next = [.. stillApart.Select(match => (After(match), match.Mass))];
        round.Losses = reply.Failures;
    }

    /// <summary>
    /// Where mass ends up that takes the first tau of each state. Once the challenge cannot be met, any will do.
    /// </summary>
    private List<Outcome> OutOfTaus(IReadOnlyList<Outcome> start)
    {
        Dictionary<int, Rational> masses = [];
        PriorityQueue<int, (int Height, int State)> deepestFirst = new();
        void Add(int state, Rational mass)
        {
            if (masses.TryAdd(state, 0))
            {
                deepestFirst.Enqueue(state, (-moves.Depth(state), state));
            }

            masses[state] += mass;
        }

        List<Outcome> ends = [];
        start.ToList().ForEach(outcome => Add(outcome.State, outcome.Probability));
        while (deepestFirst.TryDequeue(out var state, out _))
        {
            if (moves.Moves(state, Labels.Tau) is not [var tau, ..])
            {
                ends.Add(new(state, masses[state]));
                continue;
            }

            foreach (var (next, probability) in System.Target(tau).ToArray())
            {
                Add(next, masses[state] * probability);
            }
        }

        return ends;
    }

    /// <summary>The rounds from which no play comes to a loss.</summary>
    private HashSet<Round> Stalled()
    {
        var before = Graph().Reverse();
        HashSet<Round> stalled = [.. rounds.Where(round => round.Losses.Count == 0)];
        Queue<Round> losing = new(rounds.Where(round => round.Losses.Count > 0));
        while (losing.TryDequeue(out var round))
        {
            foreach (var earlier in before[round.Number])
            {
                if (stalled.Remove(rounds[earlier]))
                {
                    losing.Enqueue(rounds[earlier]);
                }
            }
        }

        return stalled;
    }

    /// <summary>
    /// Gives each stalled round the first of its challenges that loses mass or leads out of the stalled ones, if it has
    /// any. Some round has, since all are at a distance above 0.
    /// </summary>
    private void BreakOut(HashSet<Round> stalled)
    {
        bool LeadsOut(Round round) => round.Losses.Count > 0 || round.Next.Any(next => !stalled.Contains(next.Round));
        foreach (var round in stalled.OrderBy(round => round.Number))
        {
            foreach (var challenge in Challenges(round).TakeWhile(_ => !LeadsOut(round)))
            {
                budget.Check();
                Play(round, challenge);
            }
        }
    }
}
