using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Duels;

/// <summary>Mass that an answer matches: the state after the challenge, the defender's state, and how much.</summary>
internal readonly record struct Match(int Challenger, int Defender, Rational Mass);

/// <summary>A best answer. Its masses sum to 1.</summary>
/// <param name="Matches">The mass that meets the challenge.</param>
/// <param name="Failures">The rest, by the first state from which the challenge can no longer be met.</param>
internal sealed record Reply(IReadOnlyList<Match> Matches, IReadOnlyList<Outcome> Failures);

/// <summary>
/// Says which challenges and which answers are best over all time, in a solved game with no cycle inside a slot.
/// </summary>
/// <remarks>
/// Many may be equally good in the end: where the distance is 1, all are. Of those the challenger takes the one that
/// shows the difference soonest, and the defender the one that hides it longest. Without that, a play could tell of a
/// mismatch in a slot in which the defender had no need of one.
/// </remarks>
internal sealed class Strategies
{
    // Earliness is rounded to multiples of this, which keeps fractions short and makes near ties equal.
    private const long EarlinessSteps = 1L << 32;

    // Mass that is lost now counts as a little earlier than any that is matched and lost later in the slot.
    private static readonly Perturbed LostWithinSlot = new(1, new Rational(1_000_001, 1_000_000));
    private static readonly Perturbed LostAtTick = new(1, 2);

    // A pair that the solver had no need of is worse than giving up, so it is never matched.
    private static readonly Perturbed Unsolved = new(1, 3);

    private readonly GameSolver solver;
    private readonly double[] earliness;
    private readonly WeakAnswer<Perturbed> weakAnswer;

    /// <param name="solver">A game in which the defender has all its answers.</param>
    /// <param name="slots">For how many slots to find out how soon each pair shows a difference.</param>
    /// <param name="budget">What may be spent.</param>
    public Strategies(GameSolver solver, int slots, Budget budget)
    {
        this.solver = solver;
        earliness = solver.Earliness(slots);
        weakAnswer = new([.. solver.Game.Probabilities.Select(Perturbed.From)], budget.Check) { KeepsChoices = true };
    }

    public WeakMoves Moves => solver.Game.Moves;

    private Pairs Pairs => solver.Builder.Pairs;

    private Rational[] Values => solver.Limit.Values;

    /// <summary>Where the game goes on after a match.</summary>
    public Matchup After(Match match) => Pairs.After(match.Challenger, match.Defender);

    public bool IsAtZero(Matchup matchup) => Pairs.Find(matchup) is { } pair && IsSolved(pair) && Values[pair].IsZero;

    /// <summary>The moves of one of the two states that attain their distance, each with how early it shows.</summary>
    public IEnumerable<(Move Move, long Earliness)> BestChallenges(Matchup matchup, int challenger)
    {
        var defender = challenger == matchup.First ? matchup.Second : matchup.First;
        if (Pairs.Find(matchup) is not { } pair || pair == Game.One)
        {
            var all = Moves.System.Moves(challenger).ToArray();
            var unanswerable = all.Where(move => !Moves.CanPerform(defender, move.Label));
            return unanswerable.Select(move => (move, EarlinessSteps));
        }

        if (matchup.OnlyFirstChallenges && challenger != matchup.First)
        {
            return [];
        }

        return solver.Builder.Challenges(challenger, defender)
            .Where(challenge => IsSolved(challenge.Answer) && Values[challenge.Answer] == Values[pair])
            .Select(challenge => (challenge.Move, EarlinessOf(challenge.Answer)));
    }

    /// <summary>A best answer to one of <see cref="BestChallenges"/>.</summary>
    public Reply BestAnswer(Move challenge, int defender)
    {
        if (!Moves.CanPerform(defender, challenge.Label))
        {
            return new([], [new(defender, 1)]);
        }

        var plan = Moves.PlanFor(defender, challenge.Label);
        int[] stops = [.. plan.Stops];
        var outcomes = Moves.System.Target(challenge).ToArray();
        Perturbed[] costs = [.. outcomes.SelectMany(outcome => stops.Select(stop => Cost(outcome.State, stop)))];
        Perturbed[] masses = [.. outcomes.Select(outcome => Perturbed.From(outcome.Probability))];
        weakAnswer.Solve(plan, masses, costs, Moves.System.IsTimed(challenge.Label) ? LostAtTick : LostWithinSlot);

        var matches = MatchesOf(outcomes, stops);
        var failures = FailuresIn(plan);
        var matched = matches.Aggregate(Rational.Zero, (sum, match) => sum + match.Mass);
        var total = failures.Aggregate(matched, (sum, failure) => sum + failure.Probability);
        if (!total.IsOne)
        {
            throw new UnreachableException("A best answer gives up nothing that it could match.");
        }

        return new(matches, failures);
    }

    /// <summary>The last answer's matching. Its cells have a row for each outcome and a column for each stop.</summary>
    private List<Match> MatchesOf(Outcome[] outcomes, int[] stops)
    {
        List<Weighted<Perturbed>> matching = [];
        weakAnswer.AddMatching(matching);
        var byCell = matching.AggregateBy(term => term.Index, Rational.Zero, (sum, term) => sum + term.Weight.Value);
        List<Match> matches = [];
        foreach (var (cell, mass) in byCell)
        {
            var (row, column) = Math.DivRem(cell, stops.Length);
            matches.Add(new Match(outcomes[row].State, stops[column], mass));
        }

        return matches;
    }

    private List<Outcome> FailuresIn(Plan plan)
    {
        List<Outcome> failures = [];
        foreach (var (choice, mass) in weakAnswer.Choices())
        {
            var target = Moves.System.Distributions[plan.TargetOf(choice)].ToArray();
            for (var i = 0; i < target.Length; i++)
            {
                if (plan.Outcomes(choice)[i].Node == Plan.Lost)
                {
                    failures.Add(target[i] with { Probability = target[i].Probability * mass.Value });
                }
            }
        }

        return failures;
    }

    // A lower bound of 1 is a value too.
    private bool IsSolved(int node) =>
        node <= Game.One || (node < solver.Game.Count && (solver.Limit.Solves(node) || Values[node].IsOne));

    private long EarlinessOf(int node) => (long)Math.Round(earliness[node] * EarlinessSteps);

    private Perturbed Cost(int challenger, int defender) =>
        Pairs.Find(Pairs.After(challenger, defender)) is { } pair && IsSolved(pair)
            ? new(Values[pair], (Rational)EarlinessOf(pair) / EarlinessSteps)
            : Unsolved;
}
