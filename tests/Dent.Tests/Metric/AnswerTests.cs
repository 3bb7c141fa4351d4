using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using static Dent.Tests.Metric.MetricChecks;
using WeakMoves = Dent.Metric.Answers.WeakMoves;

namespace Dent.Tests.Metric;

/// <summary>
/// Calls each solver of one answer directly, so that none can hide behind another, against the reference.
/// </summary>
public class AnswerTests
{
    private const double Narrow = 1e-11;

    private static readonly Action NoCheck = () => { };

    [Fact]
    public void ColumnGenerationIsExact() => ForAnswers(300, Acyclic, answer =>
    {
        var solver = new WeakAnswer<Rational>(answer.Probabilities<Rational>(), NoCheck);
        Assert.Equal(answer.Expected, solver.Solve(answer.Plan, answer.Challenge, answer.Costs, 1));
        List<Weighted<Rational>> matching = [];
        solver.AddMatching(matching);
        Assert.Equal(answer.Expected, answer.CostOfPossible(matching));
    });

    [Fact]
    public void TheFlowSimplexIsExactFromNothing() => ForAnswers(300, Any, answer =>
    {
        var simplex = new FlowSimplex<Rational>(answer.Probabilities<Rational>(), NoCheck);
        Assert.Equal(answer.Expected, simplex.Solve(answer.Plan, answer.Challenge, answer.Costs, 1, start: []));
        Assert.Equal(answer.Expected, answer.CostOfPossible(MatchingOf(simplex)));
    });

    [Fact]
    public void TheFlowSimplexDoesNotTrustItsStart()
    {
        int kept = 0, dropped = 0;
        ForAnswers(300, Any, answer =>
        {
            var simplex = new FlowSimplex<Rational>(answer.Probabilities<Rational>(), NoCheck);
            simplex.Solve(answer.Plan, answer.Challenge, [.. answer.Costs.Reverse()], 1, start: []);
            var start = simplex.Basis.ToArray();
            var dice = new Dice(kept + dropped);
            start[dice.Between(0, start.Length - 1)] = dice.Between(0, simplex.Program.Variables - 1);

            Assert.Equal(answer.Expected, simplex.Solve(answer.Plan, answer.Challenge, answer.Costs, 1, start));
            (kept, dropped) = simplex.KeptStart ? (kept + 1, dropped) : (kept, dropped + 1);
        });
        Assert.True(kept > 20 && dropped > 20, $"{kept} starts were kept and {dropped} dropped.");
    }

    [Fact]
    public void FractionsUsuallyOnlyConfirmTheProposedBasis()
    {
        int confirmed = 0, tried = 0;
        ForAnswers(300, Any, answer =>
        {
            var solver = new FlowAnswer<Rational>(answer.Probabilities<Rational>(), [], NoCheck);
            Assert.Equal(answer.Expected, solver.Solve(0, answer.Plan, answer.Challenge, answer.Costs.ToArray()));
            confirmed += solver.Simplex is { KeptStart: true, Pivots: 0 } ? 1 : 0;
            tried++;
        });
        Assert.True(confirmed > 0.98 * tried, $"Only {confirmed} of {tried} bases were confirmed.");
    }

    [Fact]
    public void FractionsCorrectAProposalThatIsWrongFarBelowFloatingPoint()
    {
        var corrected = 0;
        var tiny = new Rational(1, 10).Pow(50);
        ForAnswers(150, seed => Any(seed).WithCosts(dice => new Rational(1, 2) + (dice.Between(0, 9) * tiny)), answer =>
        {
            var solver = new FlowAnswer<Rational>(answer.Probabilities<Rational>(), [], NoCheck);
            Assert.Equal(answer.Expected, solver.Solve(0, answer.Plan, answer.Challenge, answer.Costs.ToArray()));
            corrected += solver.Simplex.Pivots > 0 ? 1 : 0;
        });
        Assert.True(corrected > 50, $"Only {corrected} proposals needed correcting.");
    }

    [Fact]
    public void AGuessIsAnAnswerThatTheDefenderCanGive() => ForAnswers(200, Any, answer =>
    {
        var solver = new FlowAnswer<Rational>(answer.Probabilities<Rational>(), [], NoCheck);
        solver.Guess(0, answer.Plan, answer.Challenge, answer.Costs.ToArray());
        Assert.True(solver.Simplex.KeptStart);
        var excess = answer.CostOfPossible(MatchingOf(solver.Simplex)) - answer.Expected;
        Assert.InRange(excess.ToDouble(), 0, Narrow);
    });

    [Fact]
    public void FloatingPointResumesFromItsLastBasis() => ForAnswers(200, Any, answer =>
    {
        var solver = new FlowAnswer<Approximate>(answer.Probabilities<Approximate>(), [], NoCheck);
        var challenge = Array.ConvertAll(answer.Challenge, Approximate.From);
        double Solve() =>
            solver.Solve(0, answer.Plan, challenge, Array.ConvertAll(answer.Costs, Approximate.From)).Value;

        Assert.Equal(answer.Expected.ToDouble(), Solve(), Narrow);
        var hadWork = solver.Simplex.Pivots > 0;
        Assert.Equal(answer.Expected.ToDouble(), Solve(), Narrow);
        Assert.Equal((hadWork, 0), (solver.Simplex.KeptStart, solver.Simplex.Pivots));
    });

    [Fact]
    public void TheSearchOverOnePriceEnclosesNarrowly() =>
        ForAnswers(600, seed => RandomAnswer.Draw(seed, rows: 2, hasCycles: false), answer =>
        {
            var solver = new TwoRowAnswer(answer.Probabilities<Approximate>());
            int[] children = [.. Enumerable.Range(0, answer.Costs.Length)];
            var table = Array.ConvertAll(answer.Costs, cost => Around(cost, cost));
            var bounds = solver.Enclose(answer.Plan, answer.Challenge[0].ToDouble(), children, table);
            AssertJustOutside(bounds, answer.Expected, answer.Expected);
        });

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(6, true)]
    public void AWideTableGivesTheOptimumOfItsLowerEndsAndAnAnswerAtItsUpperEnds(int rows, bool usesFlows)
    {
        var enclosed = 0;
        ForAnswers(200, seed => RandomAnswer.Draw(seed, rows, hasCycles: false), answer =>
        {
            Assert.Equal(usesFlows, FlowAnswer<Approximate>.Suits(answer.Plan, rows));
            var (game, node) = answer.AsGame();
            var encloser = Encloser.ForEachWorker(game, new Budget())[0];
            Enclosure Enclose(Rational[] highs) =>
                encloser.Enclose(node, [default, default, .. answer.Costs.Zip(highs, Around), default]);

            AssertJustOutside(Enclose(answer.Costs), answer.Expected, answer.Expected);

            var higher = answer.WithCosts(dice => new Rational(dice.Between(0, 8), 8));
            higher = higher with { Costs = [.. higher.Costs.Zip(answer.Costs, Rational.Max)] };
            var wide = Enclose(higher.Costs);
            AssertJustOutside(wide with { High = 1 }, answer.Expected, 1);
            Assert.True(Rational.FromDouble(wide.High) >= higher.Expected);

            // The cells that the best answer uses suffice for it.
            var used = encloser.Used.ToHashSet();
            var restricted = answer with { Costs = [.. answer.Costs.Select((cost, i) => used.Contains(i) ? cost : 1)] };
            Assert.Equal(answer.Expected.ToDouble(), restricted.Expected.ToDouble(), Narrow);
            Assert.Equal(0, encloser.SpoiltFlows);
            enclosed += wide.High - wide.Low > 0.01 ? 1 : 0;
        });
        Assert.True(enclosed > 50, $"Only {enclosed} enclosures were wide.");
    }

    [Fact]
    public void ProbabilitiesThatDoublesLoseStillGiveEnclosuresAndExactValues()
    {
        static RandomAnswer Skewed(int seed) =>
            RandomAnswer.Draw(seed, rows: 2 + (seed % 3), hasCycles: seed % 4 == 0, states: 4, isSkewed: true);

        ForAnswers(120, Skewed, answer =>
        {
            var expected = answer.Expected;
            var solver = new FlowAnswer<Rational>(answer.Probabilities<Rational>(), [], NoCheck);
            Assert.Equal(expected, solver.Solve(0, answer.Plan, answer.Challenge, answer.Costs.ToArray()));
            if (!answer.Plan.IsCyclic)
            {
                var (game, node) = answer.AsGame();
                Enclosure[] table = [default, default, .. answer.Costs.Zip(answer.Costs, Around), default];
                var bounds = Encloser.ForEachWorker(game, new Budget())[0].Enclose(node, table);
                Assert.True(Rational.FromDouble(bounds.Low) <= expected);
                Assert.True(expected <= Rational.FromDouble(bounds.High));
                Assert.InRange(bounds.High - bounds.Low, 0, 1e-9);
            }
        });
    }

    [Fact]
    public void ManyRowsTakeManyPivotsAndStayExact()
    {
        long mostPivots = 0;
        ForAnswers(4, seed => RandomAnswer.Draw(seed, rows: 14, hasCycles: seed % 2 == 0, states: 20), answer =>
        {
            var simplex = new FlowSimplex<Rational>(answer.Probabilities<Rational>(), NoCheck);
            Assert.Equal(answer.Expected, simplex.Solve(answer.Plan, answer.Challenge, answer.Costs, 1, start: []));
            mostPivots = Math.Max(mostPivots, simplex.Pivots);
        });
        Assert.True(mostPivots > 32, "The basis was never factorised afresh.");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void RoundingThatAddsUpAlongALongPlanIsAllowedFor(int rows)
    {
        // Each chance is rounded the same way at every step, some of them up and some down.
        const int Steps = 1500;
        int[] primes = [10_007, 10_009, 10_037, 10_039];
        foreach (var keep in primes.Select(odds => new Rational(odds - 1, odds)))
        {
            var answer = LossyChain(Steps, keep, rows);
            var (game, node) = answer.AsGame();
            Enclosure[] table = [.. Enumerable.Repeat(new Enclosure(0.75, 0.75), game.Count)];
            var bounds = Encloser.ForEachWorker(game, new Budget())[0].Enclose(node, table);
            var cost = 1 - (keep.Pow(Steps) / 4);
            Assert.True(Rational.FromDouble(bounds.Low) <= cost && cost <= Rational.FromDouble(bounds.High));
            Assert.InRange(bounds.High - bounds.Low, 0, 1e-9);

            // Each step has a conversion, a product and two sums.
            Assert.InRange(answer.Plan.LongestChain, 4 * Steps, 5 * Steps);
        }
    }

    [Fact]
    public void APlanTooLargeForFlowsIsExactWithLongCosts()
    {
        var (keep, cost) = (new Rational(99, 100), new Rational(2, 3).Pow(50));
        var answer = LossyChain(steps: 300, keep, rows: 2);
        var (game, node) = answer.AsGame();
        var value = NodeEvaluator<Rational>.ForEachWorker(game, new Budget())[0].Evaluate(node, _ => cost);
        Assert.False(FlowAnswer<Rational>.Suits(answer.Plan, rows: 2));
        Assert.Equal(1 - (keep.Pow(300) * (1 - cost)), value);
    }

    [Fact]
    public void AMoveIsTheOnlyAnswerOnlyIfNoTauComesBeforeOrAfterIt()
    {
        var system = new TransitionSystemBuilder().Add(0, "a", 3)
            .Add(1, Labels.TauName, 0).Add(1, "a", 3).Add(2, "a", 1).Build(0);
        var (moves, label) = (new WeakMoves(system, new Budget()), system.Moves(0)[0].Label);
        Assert.Equal([3, null, null], Enumerable.Range(0, 3).Select(state => moves.OnlyAnswer(state, label)));
        Assert.True(moves.CanPerform(0, Labels.Tau));
    }

    private static RandomAnswer Any(int seed) =>
        RandomAnswer.Draw(seed, rows: 1 + (seed % 5), hasCycles: seed % 2 == 0);

    private static RandomAnswer Acyclic(int seed) => RandomAnswer.Draw(seed, rows: 1 + (seed % 5), hasCycles: false);

    /// <summary>The defender keeps a share of its mass at each of many taus, and then has one answer.</summary>
    private static RandomAnswer LossyChain(int steps, Rational keep, int rows)
    {
        var (stuck, challenger) = (steps + 1, steps + 2);
        var builder = new TransitionSystemBuilder().Add(steps, "a", stuck);
        for (var state = 0; state < steps; state++)
        {
            builder.Add(state, Labels.TauName, new(state + 1, keep), new(stuck, 1 - keep));
        }

        var outcomes = Enumerable.Range(challenger + 1, rows).Select(state => new Outcome(state, new(1, rows)));
        var system = builder.Add(challenger, "a", outcomes).Build(0).WithInitials(challenger, 0);
        var move = system.Moves(challenger)[0];
        var plan = new WeakMoves(system, new Budget()).PlanFor(0, move.Label);
        return new RandomAnswer(0, system, move, plan, new Rational[rows]);
    }

    private static void ForAnswers(int count, Func<int, RandomAnswer> draw, Action<RandomAnswer> check) =>
        ForSeeds(count, draw, answer => RandomSystems.Describe(answer.System), check);

    private static List<Weighted<Rational>> MatchingOf(FlowSimplex<Rational> simplex)
    {
        List<Weighted<Rational>> matching = [];
        simplex.AddMatching(matching);
        return matching;
    }

    private static Enclosure Around(Rational low, Rational high) =>
        new(Math.Max(0, Math.BitDecrement(low.ToDouble())), Math.Min(1, Math.BitIncrement(high.ToDouble())));

    private static void AssertJustOutside(Enclosure bounds, Rational low, Rational high)
    {
        Assert.InRange((low - Rational.FromDouble(bounds.Low)).ToDouble(), 0, Narrow);
        Assert.InRange((Rational.FromDouble(bounds.High) - high).ToDouble(), 0, Narrow);
    }

    /// <summary>The last state challenges state 0. The challenge's outcomes are the states just before it.</summary>
    private sealed record RandomAnswer(int Seed, TransitionSystem System, Move Move, Plan Plan, Rational[] Costs)
    {
        public Rational[] Challenge => [.. System.Target(Move).ToArray().Select(outcome => outcome.Probability)];

        public Rational Expected
        {
            get
            {
                var reference = new ReferenceMetric(System);
                var table = reference.Zero();
                for (var i = 0; i < Costs.Length; i++)
                {
                    var (row, stop) = Math.DivRem(i, Plan.Stops.Length);
                    table[System.Target(Move).State(row), Plan.Stops[stop]] = Costs[i];
                }

                return reference.Answer(table, Move, defender: 0);
            }
        }

        public static RandomAnswer Draw(int seed, int rows, bool hasCycles, int states = 7, bool isSkewed = false)
        {
            var dice = new Dice(seed);
            var builder = new TransitionSystemBuilder();
            Outcome[] Spread(int[] to)
            {
                var weights = dice.Probabilities(to.Length);
                for (var i = 0; i < weights.Length && isSkewed; i++)
                {
                    weights[i] *= new Rational(1, 10).Pow(dice.Pick(0, 0, 0, 6, 13, 17, 330));
                }

                var total = weights.Aggregate((sum, weight) => sum + weight);
                return [.. to.Zip(weights, (state, weight) => new Outcome(state, weight / total))];
            }

            void AddMove(int state, string label)
            {
                var targets = dice.Distinct(dice.Between(1, 4), hasCycles ? 0 : state + 1, states - 1);
                builder.Add(state, label, Spread(targets));
            }

            // As in a quotient, each state's moves must be in the order of their labels.
            for (var state = 0; state < states - 1; state++)
            {
                var fewest = state == 0 ? 1 : 0;
                for (var taus = dice.Between(fewest, 2); taus > 0; taus--)
                {
                    AddMove(state, Labels.TauName);
                }

                for (var others = dice.Between(fewest, 1); others > 0; others--)
                {
                    AddMove(state, "a");
                }
            }

            var challenger = states + rows;
            builder.Add(challenger, dice.Pick(Labels.TauName, "a"), Spread([.. Enumerable.Range(states, rows)]));
            var system = builder.Build(0).WithInitials(challenger, 0);
            var move = system.Moves(challenger)[0];
            var plan = new WeakMoves(system, new Budget()).PlanFor(0, move.Label);

            // Few different costs make many ties.
            var steps = dice.Pick(1, 3, 97);
            return new RandomAnswer(seed, system, move, plan, new Rational[rows * plan.Stops.Length])
                .WithCosts(costDice => new Rational(costDice.Between(0, steps), steps));
        }

        public RandomAnswer WithCosts(Func<Dice, Rational> draw)
        {
            var dice = new Dice(~Seed);
            return this with { Seed = Seed + 1, Costs = Array.ConvertAll(Costs, _ => draw(dice)) };
        }

        public T[] Probabilities<T>()
            where T : struct, IScalar<T> => [.. System.Distributions.Probabilities.Values.Select(T.From)];

        /// <summary>What the matching costs, once the reference has shown that some weak move delivers it.</summary>
        public Rational CostOfPossible(List<Weighted<Rational>> matching)
        {
            Rational Sum(IEnumerable<Rational> terms) => terms.Aggregate(Rational.Zero, (sum, term) => sum + term);

            var width = Plan.Stops.Length;
            foreach (var row in matching.GroupBy(cell => cell.Index / width))
            {
                Assert.True(Sum(row.Select(cell => cell.Weight)) <= Challenge[row.Key]);
            }

            var moves = new Reference.WeakMoves(System, 0, Move.Label);
            var apart = new Rational[System.StateCount, System.StateCount];
            foreach (var (left, right) in System.Pairs())
            {
                apart[left, right] = left == right ? 0 : 1;
            }

            Outcome[] wanted = [.. matching.Select(cell => new Outcome(Plan.Stops[cell.Index % width], cell.Weight))];
            var lost = 1 - Sum(matching.Select(cell => cell.Weight));
            Assert.Equal(lost, ReferenceMetric.Match(moves.ToProgram(), apart, wanted, moves.Stops));
            return lost + Sum(matching.Select(cell => cell.Weight * Costs[cell.Index]));
        }

        /// <summary>A game of the two constants, a node for each cost, and last the answer.</summary>
        public (Game Game, int Node) AsGame()
        {
            var answer = Game.One + 1 + Costs.Length;
            var game = new Game
            {
                Moves = new WeakMoves(System, new Budget()),
                Nodes = [.. new Node[answer], new Node(NodeKind.Answer, false, Move.Target, 0)],
                Children = Digraph.Build(answer + 1, (node, children) =>
                    children.AddRange(Enumerable.Range(Game.One + 1, node == answer ? Costs.Length : 0))),
                Roots = [answer],
                EdgeWeights = [],
                Probabilities = System.Distributions.Probabilities.Values,
                Plans = [Plan],
            };
            return (game, answer);
        }
    }
}
