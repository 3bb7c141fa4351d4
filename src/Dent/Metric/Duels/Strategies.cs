using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Duels;

/// <summary>Mass that an answer matches: the state after the challenge, the defender's state, and how much.</summary>
internal readonly record struct Match(int Challenger, int Defender, Rational Mass);

/// <summary>Says which challenges and which answers are best over all time, in a solved game.</summary>
internal sealed class Strategies
{
    // Of equally good answers, the defender prefers one that hides the difference for longer, by this factor a slot.
    private const int Patience = 1000;
    private const int SlotsOfPatience = 4;

    private readonly GameSolver solver;
    private readonly Func<int, int?> onsetOf;
    private readonly WeakAnswer<Perturbed> weakAnswer;

    /// <param name="solver">A game in which the defender has all its answers.</param>
    /// <param name="slots">For how many slots to find out when each pair first shows a difference.</param>
    /// <param name="budget">What may be spent.</param>
    public Strategies(GameSolver solver, int slots, Budget budget)
    {
        this.solver = solver;
        onsetOf = solver.Onsets(slots);
        weakAnswer = new([.. solver.Game.Probabilities.Select(Perturbed.From)], budget.Check);
    }

    public WeakMoves Moves => solver.Game.Moves;

    private Pairs Pairs => solver.Builder.Pairs;

    private Rational[] Values => solver.Limit.Values;

    /// <summary>Where the game goes on after a match.</summary>
    public Matchup After(Match match) => Pairs.After(match.Challenger, match.Defender);

    public bool IsAtZero(Matchup matchup) => Pairs.Find(matchup) is { } pair && IsSolved(pair) && Values[pair].IsZero;

    /// <summary>The moves of one of the two states that attain their distance.</summary>
    public IEnumerable<Move> BestChallenges(Matchup matchup, int challenger)
    {
        var defender = challenger == matchup.First ? matchup.Second : matchup.First;
        if (Pairs.Find(matchup) is not { } pair || pair == Game.One)
        {
            return Moves.System.Moves(challenger).ToArray().Where(move => !Moves.CanPerform(defender, move.Label));
        }

        if (matchup.OnlyFirstChallenges && challenger != matchup.First)
        {
            return [];
        }

        return solver.Builder.Challenges(challenger, defender)
            .Where(challenge => IsSolved(challenge.Answer) && Values[challenge.Answer] == Values[pair])
            .Select(challenge => challenge.Move);
    }

    /// <summary>
    /// The matching of a best answer to one of <see cref="BestChallenges"/>. What it leaves of 1 is lost.
    /// </summary>
    public List<Match> BestAnswer(Matchup matchup, Move challenge, int defender)
    {
        if (!Moves.CanPerform(defender, challenge.Label))
        {
            return [];
        }

        var plan = Moves.PlanFor(defender, challenge.Label);
        int[] stops = [.. plan.Stops];
        var outcomes = Moves.System.Target(challenge).ToArray();
        var due = (onsetOf(Pairs.Find(matchup) ?? Game.One) ?? 1) - (Moves.System.IsTimed(challenge.Label) ? 1 : 0);
        Perturbed[] costs = [.. outcomes.SelectMany(outcome => stops.Select(stop => Cost(outcome.State, stop, due)))];
        Perturbed[] masses = [.. outcomes.Select(outcome => Perturbed.From(outcome.Probability))];
        weakAnswer.Solve(plan, masses, costs, new Perturbed(1, 2));
        List<Weighted<Perturbed>> matching = [];
        weakAnswer.AddMatching(matching);
        return [.. matching.GroupBy(term => term.Index).Select(MatchIn)];

        Match MatchIn(IGrouping<int, Weighted<Perturbed>> cell)
        {
            var (row, column) = Math.DivRem(cell.Key, stops.Length);
            var mass = cell.Aggregate(Rational.Zero, (sum, term) => sum + term.Weight.Value);
            return new Match(outcomes[row].State, stops[column], mass);
        }
    }

    private bool IsSolved(int node) => node <= Game.One || (node < solver.Game.Count && solver.Limit.Solves(node));

    /// <summary>A pair that the solver had no need of is made worse than giving up, so it is never matched.</summary>
    private Perturbed Cost(int challenger, int defender, int due)
    {
        if (Pairs.Find(Pairs.After(challenger, defender)) is not { } pair || !IsSolved(pair))
        {
            return new(1, 3);
        }

        var delay = onsetOf(pair) is { } onset ? Math.Clamp(onset - due + 1, 0, SlotsOfPatience) : SlotsOfPatience;
        return new(Values[pair], ((Rational)Patience).Pow(-delay));
    }
}
