using Dent.Control;
using Dent.Metric;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Metric;

/// <summary>
/// Holds each way to solve a cycle against the plain one, which is exact strategy iteration from 0 with elimination,
/// and counts how often each ran.
/// </summary>
public class CycleTests
{
    private static readonly Budget Budget = new();

    [Fact]
    public void ExactArithmeticUsuallyOnlyConfirmsTheProposedStrategy()
    {
        List<CycleProof> proofs = [];
        ForSystems(300, Any, system =>
            Assert.Equal(SolvePlainly(GameOf(system)), Solve(GameOf(system), Rounding.None, proofs)));
        Assert.True(proofs.Count > 100);
        Assert.True(proofs.Count(proof => proof == CycleProof.ProposedStrategy) > 0.98 * proofs.Count);
    }

    [Fact]
    public void ExactArithmeticOverrulesAChallengerThatIsWrongFarBelowFloatingPoint()
    {
        // Both challenges leak to states that differ, and one leaks a little more. Each has its turn to be the first.
        var tiny = new Rational(1, 10).Pow(40);
        List<CycleProof> proofs = [];
        foreach (var bias in new[] { tiny, -tiny })
        {
            Outcome[] Leak(int back, int to, Rational mass) =>
                [new(back, new(1, 2)), new(to, mass), new(4, new Rational(1, 2) - mass)];
            var quarter = new Rational(1, 4);
            var system = new TransitionSystemBuilder().Add(2, "left", 2).Add(3, "right", 3).Add(4, "rest", 4)
                .Add(0, "a", Leak(0, 2, quarter)).Add(0, "b", Leak(0, 2, quarter + bias))
                .Add(1, "a", Leak(1, 3, quarter)).Add(1, "b", Leak(1, 3, quarter + bias))
                .Build(0).WithInitials(0, 1);
            var game = GameOf(system);
            var expected = 2 * Rational.Max(quarter, quarter + bias);
            Assert.Equal(expected, Solve(game, Rounding.None, proofs)[game.Roots[0]]);
        }

        Assert.Contains(CycleProof.ImprovedStrategy, proofs);
    }

    [Fact]
    public void ProposedBoundsHoldAndEachKindOfProofIsUsed()
    {
        List<CycleProof> below = [], above = [];
        ForSystems(300, Any, system => AssertBoundsHold(GameOf(system), below, above));
        Assert.True(below.Count(proof => proof == CycleProof.Enclosures) > 20);
        Assert.True(below.Count(proof => proof == CycleProof.Fractions) > 20);
        Assert.True(above.Count(proof => proof == CycleProof.Enclosures) > 20);
        Assert.True(above.Count(proof => proof == CycleProof.Repair) > 20);
        var fallbacks = below.Concat(above).Count(proof => proof >= CycleProof.ProposedStrategy);
        Assert.True(fallbacks < below.Count / 20, $"{fallbacks} of {2 * below.Count} bounds fell back.");
    }

    [Fact]
    public void EnclosuresAloneProveBothBoundsOnAChain() => ForSystems(4, Chain, system =>
    {
        List<CycleProof> proofs = [];
        AssertBoundsHold(GameOf(system), proofs, proofs);
        Assert.Equal([CycleProof.Enclosures], proofs.Distinct());
    });

    [Fact]
    public void TheGraphFindsOnlyOnesAndInAChainAllOfThem()
    {
        var foundOnCycles = 0;
        ForSystems(200, seed => seed % 4 == 0 ? RandomSystems.Chain(seed, 7, 2, 3) : Any(seed), system =>
        {
            var game = GameOf(system);
            var exact = SolvePlainly(game);
            var ones = OneSet.Find(game, node => exact[node].IsZero, Budget);
            var isChain = system.LabelNames.Contains("l0");
            var components = new StrongComponents(game.Children);
            for (var node = 0; node < game.Count; node++)
            {
                Assert.True(ones[node] ? exact[node].IsOne : !(isChain && exact[node].IsOne));
                foundOnCycles += ones[node] && components.IsCyclic(components.Of(node)) ? 1 : 0;
            }
        });
        Assert.True(foundOnCycles > 100, $"Only {foundOnCycles} nodes on cycles were found.");
    }

    [Fact]
    public void TheZerosAreThoseOfTheSolution() => ForSystems(200, Any, system =>
    {
        var game = GameOf(system);
        Assert.Equal(SolvePlainly(game).Select(value => value.IsZero), Limit.Zeros(game, _ => false, Budget));
    });

    [Fact]
    public void AMassTooSmallForFloatingPointIsNotZero()
    {
        var tiny = new Rational(1, 10).Pow(40);
        Outcome[] Coin(int back, Rational bias) =>
            [new(back, new Rational(1, 2) + bias), new(2, new Rational(1, 2) - bias)];
        var system = new TransitionSystemBuilder().Add(2, "b", 2).Add(0, "a", Coin(0, 0)).Add(1, "a", Coin(1, tiny))
            .Build(0).WithInitials(0, 1);
        var game = GameOf(system);
        Assert.False(Limit.Zeros(game, _ => false, Budget)[game.Roots[0]]);
        Assert.Equal(2 * tiny, system.Measure().Value.Exact);
    }

    [Fact]
    public void WalksThatRetryDifferByTheirFirstCoin()
    {
        var system = Walks(length: 10, onward: new(1, 2));
        Assert.Equal(new Rational(1, 10), system.Measure().Value.Exact);

        var bounds = system.Measure(new Goal(Precision: new Rational(1, 1_000_000))).Value;
        AssertBetween(new Rational(1, 10), bounds.Lower, bounds.Upper);
    }

    [Fact]
    public void WalksTooSlowForDoublesAreProposedInDoubleDoubles()
    {
        var system = Walks(length: 4, onward: new(1, 2000));
        var game = GameOf(system);
        List<CycleProof> proofs = [];
        Assert.True(game.HasStiffPlan);
        Assert.Equal(SolvePlainly(GameOf(system)), Solve(game, Rounding.None, proofs));
        Assert.Equal([CycleProof.ProposedStrategy], proofs.Distinct());
        Assert.False(GameOf(Walks(length: 4, onward: new(1, 2))).HasStiffPlan);
    }

    [Fact]
    public void OneExactLimitServesAsBothBoundsWhereItIsCheap()
    {
        var game = GameOf(Walks(length: 4, onward: new(1, 3)));
        var zeros = Limit.Zeros(game, _ => false, Budget);
        var lower = Limit.Solve(game, zeros, Rounding.Down, Budget);
        Assert.Equal(SolvePlainly(game), lower.Values);
        Assert.Same(lower.Values, Limit.Solve(game, zeros, Rounding.Up, Budget).Values);
    }

    [Fact]
    public void LongFractionsMakeTheLimitABoundAgain()
    {
        var game = GameOf(Walks(length: 2, onward: new Rational(1, 2) + new Rational(1, 3).Pow(3000)));
        var zeros = Limit.Zeros(game, _ => false, Budget);
        Rational Root(Rounding rounding) => Limit.Solve(game, zeros, rounding, Budget).Values[game.Roots[0]];

        var (lower, upper) = (Root(Rounding.Down), Root(Rounding.Up));
        Assert.Null(game.Memory.ExactLimit);
        AssertBetween(Root(Rounding.None), lower, upper);
        Assert.InRange((upper - lower).ToDouble(), double.Epsilon, 1e-9);
    }

    [Fact]
    public void BoundsDoNotDependOnTheThreads()
    {
        var system = Walks(length: 6, onward: new(2, 3));
        Rational[] Bounds(int threads)
        {
            var (game, budget) = (GameOf(system), new Budget { Workers = new(threads) });
            return [.. Solve(game, Rounding.Down, [], budget), .. Solve(game, Rounding.Up, [], budget)];
        }

        Assert.Equal(Bounds(threads: 1), Bounds(threads: 4));
    }

    [Theory]
    [InlineData(-4)]
    [InlineData(-40)]
    public void AProposalForOtherValuesIsRefusedOrMendedButNeverBelieved(int powerOfError)
    {
        List<CycleProof> below = [], above = [];
        var error = ((Rational)2).Pow(powerOfError);
        ForSystems(100, Any, system =>
        {
            var game = GameOf(system);
            var exact = SolvePlainly(game);
            var components = new StrongComponents(game.Children);
            foreach (var component in Enumerable.Range(0, components.Count).Where(components.IsCyclic))
            {
                var cycle = components[component].ToArray();
                below.Add(AssertMisledBoundHolds(game, cycle, exact, Rounding.Down, factor: 1 + error));
                above.Add(AssertMisledBoundHolds(game, cycle, exact, Rounding.Up, factor: 1 - error));
            }
        });
        Assert.Contains(CycleProof.Repair, above);
        Assert.Contains(powerOfError == -4 ? CycleProof.None : CycleProof.Enclosures, below);
    }

    [Fact]
    public void ARepairThatDoesNotComeToRestProvesNothing()
    {
        // The pair keeps all but a 100,000th of its mass in each round, and loses half of that.
        var leak = new Rational(1, 200_000);
        var system = new TransitionSystemBuilder().Add(2, "left", 2).Add(3, "right", 3).Add(4, "rest", 4)
            .Add(0, "a", new(0, 1 - leak - leak), new(2, leak), new(4, leak))
            .Add(1, "a", new(1, 1 - leak - leak), new(3, leak), new(4, leak)).Build(0).WithInitials(0, 1);
        var game = GameOf(system);
        var exact = SolvePlainly(game);
        var components = new StrongComponents(game.Children);
        var cycle = components[components.Of(game.Roots[0])].ToArray();
        Assert.Equal(new Rational(1, 2), exact[game.Roots[0]]);
        Assert.Equal(CycleProof.None, AssertMisledBoundHolds(game, cycle, exact, Rounding.Up, factor: new(1, 2)));
    }

    [Fact]
    public void AMassTooSmallForFloatingPointCountsOnceTheChallengerStopsStalling()
    {
        // States 0 and 2 differ by 1/2 under "b". A tiny mass gets there from states 0 and 1, in two tosses on average.
        Rational half = new(1, 2), tiny = new Rational(1, 10).Pow(40);
        var system = new TransitionSystemBuilder().Add(0, "a", new(0, half + tiny), new(2, half - tiny))
            .Add(1, "a", new(1, half), new(2, half)).Add(2, "a", new(1, half), new(2, half))
            .Add(0, "b", 3).Add(1, "b", 3).Add(2, "b", new(3, half), new(4, half))
            .Add(3, "c", 3).Add(4, "d", 4).Build(0).WithInitials(0, 1);
        var game = GameOf(system);
        var valuation = new Valuation(game, Rounding.None, Budget);
        var (values, evaluators) = (valuation.Values, NodeEvaluator<Rational>.ForEachWorker(game, Budget));
        var zeros = new ZeroSet(game, evaluators[0], Budget);
        StrategyIteration<Rational> plain = new(game, values, evaluators, zeros, Elimination<Rational>.Solve, Budget);
        SolveInOrder(game, valuation, cycle =>
        {
            int Stalling(int node) => game.Children[node].ToArray().FirstOrDefault(cycle.Contains);
            int[] firstChallenges = [.. Enumerable.Range(0, game.Count).Select(Stalling)];
            plain.Solve(cycle, child => values[child].IsZero, margin: 0, firstChallenges);
        });
        Assert.Equal(tiny, values[game.Roots[0]]);
    }

    [Fact]
    public void ACycleThatRisesInALaterSlotRaisesWhatLeadsToIt()
    {
        // Both sides act, and go round until they come to states 2 and 3. After each tick, 3 may show itself.
        var half = new Rational(1, 2);
        var system = new TransitionSystemBuilder().Add(5, "b", 0).Add(6, "b", 1)
            .Add(0, "a", new(0, half), new(2, half)).Add(1, "a", new(1, half), new(3, half))
            .Add(2, "tick", 2).Add(3, "tick", new(3, half), new(4, half)).Add(4, "tick(c)", 4)
            .Build(0).WithInitials(5, 6);
        var curve = new PlainCurve(GameOf(system), Rounding.None, Budget);
        Assert.Equal([0, half, new(3, 4), new(7, 8)], Enumerable.Range(1, 4).Select(curve.At));
    }

    private static TransitionSystem Chain(int seed) => RandomSystems.Chain(seed, 14, 3, 3);

    private static TransitionSystem Any(int seed) =>
        seed % 2 == 0 ? RandomSystems.Timed(seed, 6 + (seed % 5)) : RandomSystems.Cyclic(seed, 5 + (seed % 5));

    /// <summary>
    /// Two systems that toss a coin, 0.7 in one and 0.6 in the other, to choose between a path to winning and a path to
    /// losing. Each step along a path goes onward or back to the coin.
    /// </summary>
    private static TransitionSystem Walks(int length, Rational onward)
    {
        var builder = new TransitionSystemBuilder();
        var size = (2 * length) + 1;
        foreach (var (start, coin) in new[] { (0, new Rational(7, 10)), (size, new Rational(6, 10)) })
        {
            builder.Add(start, Labels.TauName, new(start + 1, coin), new(start + length + 1, 1 - coin));
            foreach (var (path, ending) in new[] { (start, "won"), (start + length, "lost") })
            {
                for (var state = path + 1; state < path + length; state++)
                {
                    builder.Add(state, Labels.TauName, new(state + 1, onward), new(start, 1 - onward));
                }

                builder.Add(path + length, ending, path + length);
            }
        }

        return builder.Build(0).WithInitials(0, size);
    }

    private static Game GameOf(TransitionSystem system)
    {
        var moves = new WeakMoves(Quotient.Of(system, Budget).System, Budget);
        var initials = moves.System.Initials;
        return new GameBuilder(moves, [(initials[0], initials[1])], Handicap.None, Tuning.Plain, Budget).Build();
    }

    private static void AssertBetween(Rational value, Rational lower, Rational upper) =>
        Assert.InRange(value, lower, upper, Comparer<Rational>.Default);

    private static void AssertBoundsHold(Game game, List<CycleProof> below, List<CycleProof> above)
    {
        var exact = SolvePlainly(game);
        var (lower, upper) = (Solve(game, Rounding.Down, below), Solve(game, Rounding.Up, above));
        for (var node = 0; node < game.Count; node++)
        {
            AssertBetween(exact[node], lower[node], upper[node]);
            Assert.InRange((upper[node] - lower[node]).ToDouble(), 0, 1e-8);
        }
    }

    /// <summary>Asks for a bound on a cycle after proposing one for children that are off by a factor.</summary>
    private static CycleProof AssertMisledBoundHolds(
        Game game, int[] cycle, Rational[] exact, Rounding rounding, Rational factor)
    {
        var evaluators = NodeEvaluator<Rational>.ForEachWorker(game, Budget);
        var proposal = CycleProposal.For(game, new ZeroSet(game, evaluators[0], Budget), Budget);
        proposal.Solve(cycle, Array.ConvertAll(exact, value => value * factor));

        Rational[] values = [.. exact];
        var proof = new CycleBounds(game, values, evaluators, proposal, Budget).Bound(cycle, rounding);
        foreach (var node in proof == CycleProof.None ? [] : cycle)
        {
            var (lower, upper) = rounding == Rounding.Down ? (values[node], Rational.One) : (0, values[node]);
            AssertBetween(exact[node], lower, upper);
        }

        return proof;
    }

    private static Rational[] Solve(Game game, Rounding rounding, List<CycleProof> proofs, Budget? budget = null)
    {
        var valuation = new Valuation(game, rounding, budget ?? Budget);
        return SolveInOrder(game, valuation, cycle => proofs.Add(valuation.SolveCycle(cycle)));
    }

    private static Rational[] SolvePlainly(Game game)
    {
        var valuation = new Valuation(game, Rounding.None, Budget);
        var (values, evaluators) = (valuation.Values, NodeEvaluator<Rational>.ForEachWorker(game, Budget));
        var zeros = new ZeroSet(game, evaluators[0], Budget);
        StrategyIteration<Rational> plain = new(game, values, evaluators, zeros, Elimination<Rational>.Solve, Budget);
        return SolveInOrder(game, valuation, cycle => plain.Solve(cycle, child => values[child].IsZero, margin: 0));
    }

    /// <summary>The limit, with no node settled beforehand.</summary>
    private static Rational[] SolveInOrder(Game game, Valuation valuation, Action<int[]> solveCycle)
    {
        valuation.Values[Game.One] = 1;
        var components = new StrongComponents(game.Children);
        for (var component = 0; component < components.Count; component++)
        {
            if (components.IsCyclic(component))
            {
                solveCycle(components[component].ToArray());
            }
            else if (components[component][0] > Game.One)
            {
                valuation.Update(components, [component]);
            }
        }

        return valuation.Values;
    }
}
