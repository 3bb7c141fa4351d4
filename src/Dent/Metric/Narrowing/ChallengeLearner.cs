using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Systems;

namespace Dent.Metric.Narrowing;

/// <summary>
/// Gives the challenger the moves that do best against the copying defender. It starts wherever play can enter a deep
/// slot, and follows the best moves of one side to the end of it, once for each number of slots that may be left.
/// </summary>
internal sealed class ChallengeLearner(BestPlay play, AllowedChallenges allowed, DeepStates deep, Budget budget)
{
    private readonly GameSolver upper = play.Solver;
    private readonly Game game = play.Solver.Game;
    private readonly Dictionary<(int Challenger, int Defender), (Move Move, int Answer)[]> challenges = [];
    private bool hasLearnedLimit;
    private int movesGiven;

    public int SlotsLearned { get; private set; }

    /// <summary>The pairs of states that are not deep themselves, but have a move to one that is.</summary>
    private int[] Entrances => field ??= [.. Enumerable.Range(0, game.Count).Where(IsEntrance)];

    /// <summary>Whether the values may still rise after the slots that have been learned.</summary>
    private bool MayLearnMore => SlotsLearned < upper.History.Slot || !upper.HasLevelledOff;

    /// <summary>Returns whether any move is new.</summary>
    /// <param name="needed">The slot up to which it must learn.</param>
    /// <param name="wanted">The slot up to which it goes on, unless the values level off before.</param>
    /// <param name="overAllTime">Whether to learn for the limit too.</param>
    public bool Learn(int needed, int wanted, bool overAllTime)
    {
        var (started, before) = (Stopwatch.GetTimestamp(), movesGiven);
        while (SlotsLearned < needed || (SlotsLearned < wanted && MayLearnMore))
        {
            upper.History.RootIn(++SlotsLearned);
            LearnWith(SlotsLearned);
        }

        if (overAllTime && !hasLearnedLimit)
        {
            hasLearnedLimit = true;
            LearnWith(slotsLeft: null);
        }

        budget.Journal.Record("best challenges", started, ("slots", SlotsLearned), ("challenges", movesGiven - before));
        return movesGiven > before;
    }

    private bool IsEntrance(int node)
    {
        var (kind, _, first, second) = game.Nodes[node];
        var isShallowPair = kind == NodeKind.Pair && !deep.Contains(first) && !deep.Contains(second);
        return isShallowPair && (CanEnter(first) || CanEnter(second));

        bool CanEnter(int state) => game.Moves.System.Moves(state).ToArray().Any(deep.AreEnteredBy);
    }

    private void LearnWith(int? slotsLeft)
    {
        var entrances = Entrances.Select(pair => new Position(pair, slotsLeft)).Where(HasRisen);
        var starts = play.PairsAfter(new Position(game.Roots[0], slotsLeft)).Concat(entrances);
        var fromBothSides = starts.SelectMany(pair => new[] { (pair, true), (pair, false) });
        Stack<(Position Pair, bool FirstChallenges)> pending = new(fromBothSides);
        HashSet<(Position, bool)> seen = [];
        while (pending.TryPop(out var next))
        {
            budget.Check();
            if (!seen.Add(next) || LearnAt(next.Pair, next.FirstChallenges) is not var (move, answer))
            {
                continue;
            }

            foreach (var pair in play.PairsAfter(next.Pair with { Node = answer }))
            {
                if (WhoGoesOn(game.Nodes[pair.Node], move) is { } firstChallenges)
                {
                    pending.Push((pair, firstChallenges));
                }
            }
        }
    }

    private bool HasRisen(Position pair) =>
        play.ValueOf(pair) > (pair.SlotsLeft is { } slots ? play.ValueOf(pair with { SlotsLeft = slots - 1 }) : 0);

    /// <summary>
    /// Gives one side of a pair its best move. Of equally good ones it takes what adds least to the game.
    /// </summary>
    private (Move Move, int Answer)? LearnAt(Position pair, bool firstChallenges)
    {
        var (_, _, first, second) = game.Nodes[pair.Node];
        var (challenger, defender) = firstChallenges ? (first, second) : (second, first);
        if (!challenges.TryGetValue((challenger, defender), out var own))
        {
            challenges[(challenger, defender)] = own = [.. upper.Builder.Challenges(challenger, defender)];
        }

        var values = Array.ConvertAll(own, challenge => play.ValueOf(pair with { Node = challenge.Answer }));
        var best = values.DefaultIfEmpty().Max();

        // Outside a deep slot the challenger is free to take the better side, and has no use for the other.
        if (best == 0 || (!deep.Contains(challenger) && best < play.ValueOf(pair) - BestPlay.Tie))
        {
            return null;
        }

        var chosen = own
            .Where((_, i) => values[i] >= best - BestPlay.Tie)
            .MinBy(challenge => allowed.Has(challenger, challenge.Move) ? -1 : allowed.Cost(challenge.Move));
        movesGiven += allowed.Give(challenger, chosen.Move) ? 1 : 0;
        return chosen;
    }

    /// <summary>
    /// Whether the first state of the pair after a move challenges next, or null if the deep slot is over.
    /// </summary>
    private bool? WhoGoesOn(Node pair, Move move)
    {
        var (firstIsDeep, secondIsDeep) = (deep.Contains(pair.First), deep.Contains(pair.Second));
        if (firstIsDeep && secondIsDeep)
        {
            return game.Moves.System.Target(move).ToArray().Any(outcome => outcome.State == pair.First);
        }

        return firstIsDeep || secondIsDeep ? firstIsDeep : null;
    }
}
