using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Systems;

namespace Dent.Metric.Games;

/// <summary>
/// Builds a <see cref="Game"/> on demand from its roots. It can stop at a given size, and go on later.
/// </summary>
internal sealed class GameBuilder
{
    private readonly WeakMoves moves;
    private readonly Handicap handicap;
    private readonly Tuning tuning;
    private readonly Budget budget;
    private readonly GameNodes nodes;
    private readonly FullAnswers fullAnswers;
    private readonly CopiedAnswers copiedAnswers;
    private readonly List<int> roots;
    private readonly List<int> answers = [];
    private TimeSpan spent;
    private Game? game;

    /// <param name="moves">The system.</param>
    /// <param name="roots">Pairs of its targets, each of which becomes a root.</param>
    /// <param name="handicap">What one of the players may not do.</param>
    /// <param name="tuning">When to take the fast paths.</param>
    /// <param name="budget">What may be spent.</param>
    public GameBuilder(
        WeakMoves moves, IEnumerable<(int Left, int Right)> roots, Handicap handicap, Tuning tuning, Budget budget)
    {
        this.moves = moves;
        this.handicap = handicap;
        this.tuning = tuning;
        this.budget = budget;
        nodes = new GameNodes(moves);
        Pairs = new Pairs(moves, nodes, handicap);
        fullAnswers = new FullAnswers(moves, nodes, Pairs, tuning, budget);
        copiedAnswers = new CopiedAnswers(moves, nodes, Pairs, fullAnswers);
        this.roots = [.. roots.Select(root => fullAnswers.Match(root.Left, root.Right, timed: false))];
    }

    public Pairs Pairs { get; }

    public bool IsHandicapped => handicap != Handicap.None;

    /// <summary>Whether the defender had to copy anywhere.</summary>
    public bool HasCopied { get; private set; }

    /// <summary>Builds on until the game is whole, and returns true, or until it has more edges than this.</summary>
    public bool TryFinish(long mostEdges)
    {
        if (game is not null)
        {
            return true;
        }

        var started = Stopwatch.GetTimestamp();
        while (nodes.EdgeCount <= mostEdges && Pairs.Pending.TryDequeue(out var pair))
        {
            budget.Report("Pairing states", Pairs.Count, "pairs");
            Expand(pair.Node, pair.Matchup);
        }

        game = Pairs.Pending.Count == 0 ? nodes.ToGame(roots) : null;
        spent += Stopwatch.GetElapsedTime(started);
        if (game is not null)
        {
            var stage = !IsHandicapped ? "pairs" : HasCopied ? "pairs, from above" : "pairs, from below";
            (string, long)[] sizes = [("pairs", Pairs.Count), ("positions", game.Count), ("edges", nodes.EdgeCount)];
            budget.Journal.Record(stage, spent, sizes);
        }

        return game is not null;
    }

    public Game Build()
    {
        TryFinish(long.MaxValue);
        return game!;
    }

    /// <summary>
    /// The challenges that one state of a pair makes in the finished game, each with the node of its answer.
    /// </summary>
    public IEnumerable<(Move Move, int Answer)> Challenges(int challenger, int defender)
    {
        foreach (var move in IsDominated(challenger, defender) ? [] : moves.System.Moves(challenger).ToArray())
        {
            // Building stops at a pair's first sure win, so its later moves may have no node.
            if (handicap.Allows(challenger, move) && AnswerTo(move, defender) is var answer && answer < Build().Count)
            {
                yield return (move, answer);
            }
        }
    }

    private void Expand(int pair, Matchup matchup)
    {
        answers.Clear();
        var isSureWin = AddAnswers(matchup.First, matchup.Second)
            || (!matchup.OnlyFirstChallenges && AddAnswers(matchup.Second, matchup.First));
        if (isSureWin)
        {
            nodes.SetChildren(pair, [Game.One]);
        }
        else
        {
            nodes.SetChildren(pair, answers.Count == 0 ? [Game.Zero] : answers.SortDistinct());
        }
    }

    /// <summary>Returns true as soon as a challenge is a sure win.</summary>
    private bool AddAnswers(int challenger, int defender)
    {
        foreach (var move in IsDominated(challenger, defender) ? [] : moves.System.Moves(challenger))
        {
            var answer = handicap.Allows(challenger, move) ? AnswerTo(move, defender) : Game.Zero;
            if (answer == Game.One)
            {
                return true;
            }

            if (answer != Game.Zero)
            {
                answers.Add(answer);
            }
        }

        return false;
    }

    /// <summary>
    /// A state without taus need not challenge one that has some. The defender could answer by taking a tau first, and
    /// that costs no more than when the challenger takes the same tau, to which the other side can only stand still.
    /// The argument is an induction over the taus that are left, so it does not hold on a cycle of them.
    /// </summary>
    private bool IsDominated(int challenger, int defender) =>
        tuning.SkipsDominated && !moves.HasTau(challenger) && moves.HasTau(defender) && !moves.IsOnTauCycle(defender);

    private int AnswerTo(Move move, int defender)
    {
        if (moves.System.Moves(defender).BinarySearch(move) >= 0)
        {
            return Game.Zero;
        }

        if (!handicap.MustCopy(defender, move.Label))
        {
            return fullAnswers.To(new Challenge(move, defender));
        }

        HasCopied = true;
        return copiedAnswers.To(new Challenge(move, defender));
    }
}
