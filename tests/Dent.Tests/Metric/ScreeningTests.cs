using Dent.Analysis;
using Dent.Control;
using Dent.Metric.Games;
using Dent.Metric.Screening;
using Dent.Metric.Solving;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Semantics;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Metric;

public class ScreeningTests
{
    private static readonly Budget Budget = new();

    [Fact]
    public void EveryEnclosureOfASlotHoldsTheExactValueAndIsNarrow() => ForSystems(350, seed => RandomSystems.Timed(seed, 6 + (seed % 12)), system =>
    {
        var game = system.WholeGame();
        var (enclosed, exact) = (Slots(game), new SlotSolver(game, Rounding.None, Budget));
        enclosed.RootIn(6);
        for (var slot = 1; slot <= 6; slot++)
        {
            Enclosure[] table = [.. Enumerable.Range(0, game.Count).Select(node => enclosed.At(node, slot))];
            AssertEncloses(table, exact.ValuesAt(slot));
            Assert.All(table, bounds => Assert.InRange(bounds.High - bounds.Low, 0, 1e-10));
            Assert.Equal(exact.ValuesAt(slot).Select(value => value.IsZero), table.Select(bounds => bounds.High == 0));
        }
    });

    [Fact]
    public void EnclosuresHoldAcrossSwitchesBetweenComputingAllNodesAndOnlyThoseDue()
    {
        int toAll = 0, toDue = 0;
        ForSystems(300, seed => RandomSystems.Timed(seed, 4 + (seed % 8)), system =>
        {
            var game = system.WholeGame();
            var (enclosed, exact) = (Slots(game), new SlotSolver(game, Rounding.None, Budget));
            for (var slot = 1; slot <= 12; slot++)
            {
                var wasComputingAll = enclosed.IsComputingAll;
                enclosed.RootIn(slot);
                AssertEncloses(enclosed.Table, exact.ValuesAt(slot));
                toAll += !wasComputingAll && enclosed.IsComputingAll ? 1 : 0;
                toDue += wasComputingAll && !enclosed.IsComputingAll ? 1 : 0;
            }
        });
        Assert.True(toAll > 10 && toDue > 10, $"Only {toAll} switches to all nodes, and {toDue} back.");
    }

    [Fact]
    public void ANodeThatHasReachedItsLimitIsNotComputedAgain()
    {
        var saving = 0;
        ForSystems(200, seed => RandomSystems.Timed(seed, 6 + (seed % 8)), system =>
        {
            var game = system.WholeGame();
            var zeros = Limit.Zeros(game, _ => false, Budget);
            var enclosed = new EnclosedLimit(game, zeros, Slots(game), 1e-9, Budget);
            if (ScreenedLimit.TrySolve(game, enclosed, Budget, out var limit))
            {
                var unaided = new ScreenedCurve(game, Slots(game), 10, Budget);
                var aided = new ScreenedCurve(game, Slots(game), 10, Budget) { Values = { Limit = limit } };
                Assert.All(Enumerable.Range(1, 10), slot => Assert.Equal(unaided.At(slot), aided.At(slot)));
                saving += aided.ExactCount < unaided.ExactCount ? 1 : 0;
            }
        });
        Assert.True(saving > 10, $"The limit saved work only {saving} times.");
    }

    [Fact]
    public void AValueThatIsKnownStaysKnownInWhateverOrderThreadsAddTheirs()
    {
        var half = new Rational(1, 2);
        var values = new ExactValues(nodeCount: 3) { Limit = new Limit([0, 1, half]) };
        values.Add(node: 2, slot: 3, half);
        values.Add(node: 2, slot: 5, half);
        Assert.Equal(half, values.Find(node: 2, slot: 4));
    }

    [Fact]
    public void TheScreenedCurveIsTheExactOneAndComputesFewValues()
    {
        long computed = 0, all = 0;
        ForSystems(200, seed => RandomSystems.Timed(seed, 8 + (seed % 12)), system =>
        {
            var game = system.WholeGame();
            var (screened, plain) = (new ScreenedCurve(game, Slots(game), 8, Budget), new PlainCurve(game, Rounding.None, Budget));
            Assert.All(Enumerable.Range(1, 8), slot => Assert.Equal(plain.At(slot), screened.At(slot)));
            (computed, all) = (computed + screened.ExactCount, all + (8 * game.Count));
        });
        Assert.InRange(computed, 1, all / 4);
    }

    [Fact]
    public void SlotsThatAreSearchedAtTheSameTimeHaveTheirExactValues()
    {
        var model = Model.Load(Repository.BenchModel("retransmission.dent"), new Dictionary<string, string> { ["N"] = "6" });
        var network = Network.Of(new ModelTables(model.Bound, Budget), model.ChooseSystem(null).Definition, model.ChooseAttack("RandomJam").Definition, false);
        var game = Spaces.Reduced(network, null).System.WholeGame();
        var (screened, plain) = (new ScreenedCurve(game, Slots(game), 20, new Budget { Workers = new(2) }), new PlainCurve(game, Rounding.None, Budget));
        Rational[] expected = [.. Enumerable.Range(1, 20).Select(plain.At)];
        Assert.Equal(expected, Enumerable.Range(1, 20).Select(screened.At));
        Assert.True(screened.SlotsAhead > 0, "No slot was searched ahead.");

        // Searching ahead leaves the earlier slots as they were.
        Assert.Equal(expected, Enumerable.Range(1, 20).Select(screened.At));
    }

    [Fact]
    public void TheScreenedLimitIsTheExactOneAndIsNearlyAlwaysFound()
    {
        int found = 0, tried = 0;
        ForSystems(400, seed => RandomSystems.Timed(seed, 6 + (seed % 8)), system =>
        {
            var game = system.WholeGame();
            var zeros = Limit.Zeros(game, _ => false, Budget);
            var exact = Limit.Solve(game, zeros, Rounding.None, Budget);
            var enclosed = new EnclosedLimit(game, zeros, Slots(game), 1e-9, Budget);
            AssertEncloses(enclosed.Table, exact.Values);
            tried += enclosed.IsSettled[game.Roots[0]] ? 0 : 1;
            if (ScreenedLimit.TrySolve(game, enclosed, Budget, out var screened))
            {
                found += enclosed.IsSettled[game.Roots[0]] ? 0 : 1;
                Assert.All(Enumerable.Range(0, game.Count).Where(node => screened.Matters![node]), node => Assert.Equal(exact.Values[node], screened.Values[node]));
                Assert.Equal(WindowEnd.IsReached(game, exact, Budget), WindowEnd.IsReached(game, screened, Budget));
            }
        });
        Assert.True(tried > 50 && found > 0.9 * tried, $"Only {found} of {tried} limits were screened.");
    }

    [Fact]
    public void AChallengerWhoCanStallForEverLeavesTheEnclosureNarrow()
    {
        // Each side wanders among three states at random until the challenger has it toss its coin.
        var builder = new TransitionSystemBuilder().Add(6, "tick", 6).Add(7, "tick(heads)", 7);
        foreach (var (first, heads) in new[] { (0, new Rational(1, 3)), (3, new Rational(4, 7)) })
        {
            for (var i = 0; i < 3; i++)
            {
                builder.Add(first + i, "tick", new(first + ((i + 1) % 3), new(1 + first, 7)), new(first + ((i + 2) % 3), new(6 - first, 7)));
            }

            builder.Add(first, "tick(toss)", new(7, heads), new(6, 1 - heads))
                .Add(first + 1, "tick(toss)", new(7, heads / 2), new(6, 1 - (heads / 2))).Add(first + 2, "tick(toss)", 6);
        }

        var game = builder.Build(0).WithInitials(0, 3).WholeGame();
        var zeros = Limit.Zeros(game, _ => false, Budget);
        var enclosed = new EnclosedLimit(game, zeros, Slots(game), 1e-9, Budget);
        AssertEncloses(enclosed.Table, Limit.Solve(game, zeros, Rounding.None, Budget).Values);
        Assert.True(enclosed.IsNarrow);
        Assert.InRange(enclosed.Table[game.Roots[0]].High - enclosed.Table[game.Roots[0]].Low, 1e-16, 1e-8);
    }

    [Fact]
    public void DifferencesFarBelowFloatingPointStillDecide()
    {
        // Both sides toss coins that differ in the fortieth digit, and the defender must find the nearer of its two.
        var tiny = new Rational(1, 10).Pow(40);
        Outcome[] Coin(Rational bias) => [new(2, new Rational(1, 3) + bias), new(3, new Rational(2, 3) - bias)];
        var system = new TransitionSystemBuilder().Add(2, "tick", 2).Add(3, "tick(b)", 3)
            .Add(0, "tick", Coin(0)).Add(0, "tick", Coin(3 * tiny)).Add(1, "tick", Coin(tiny)).Add(1, "tick", Coin(3 * tiny)).Build(0);
        var result = system.WithInitials(0, 1).Measure(Hasty);
        Assert.Equal((tiny, "2..2"), (result.Value.Exactly(), result.Window?.ToString()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.999)]
    public void AGuessFromLowerBoundsThatAreFarTooLowStillEndsAboveTheLimit(double share)
    {
        var refused = 0;
        ForSystems(130, seed => RandomSystems.Timed(seed, 6 + (seed % 5)), system =>
        {
            var game = system.WholeGame();
            var exact = Limit.Solve(game, Limit.Zeros(game, _ => false, Budget), Rounding.None, Budget).Values;
            var components = new StrongComponents(game.Children);
            foreach (var component in Enumerable.Range(0, components.Count).Where(components.IsCyclic))
            {
                var table = Array.ConvertAll(exact, OnGrid);
                foreach (var node in components[component])
                {
                    table[node] = new(share * table[node].Low, 1);
                }

                var guess = new UpperGuess(game, table, Encloser.ForEachWorker(game, Budget), 1e-9, Budget);
                refused += guess.TryProve(SlotLayers.Of(game, components[component]), hasStopped: true) ? 0 : 1;
                AssertEncloses(table, exact);
            }
        });
        Assert.True(refused > 10, $"Only {refused} guesses were refused.");

        static Enclosure OnGrid(Rational value) => new(
            Grid.Below(Math.BitDecrement(value.ToDouble())).ToDouble(),
            value.IsZero ? 0 : Grid.Above(Math.BitIncrement(value.ToDouble())).ToDouble());
    }

    [Fact]
    public void ACycleThatIsLeftTooRarelyToEncloseNarrowlyStillGetsItsExactValue()
    {
        // Half of the mass that leaves state 1 shows the difference.
        var leak = new Rational(1, 1_000_000_000);
        var system = new TransitionSystemBuilder().Add(0, "tick", 0).Add(2, "tick(b)", 2)
            .Add(1, "tick", new(1, 1 - leak - leak), new(2, leak), new(0, leak)).Build(0).WithInitials(0, 1);
        var game = system.WholeGame();
        var enclosed = new EnclosedLimit(game, Limit.Zeros(game, _ => false, Budget), Slots(game), 1e-9, Budget);
        Assert.False(enclosed.IsNarrow);
        Assert.InRange(0.5, enclosed.Table[game.Roots[0]].Low, enclosed.Table[game.Roots[0]].High);
        Assert.Equal(new Rational(1, 2), system.Measure(Hasty).Value.Exact);
    }

    [Fact]
    public void WideEnclosuresGiveTheExactLimitOrNone()
    {
        var refused = 0;
        ForSystems(250, seed => RandomSystems.Timed(seed, 8 + (seed % 6)), system =>
        {
            var game = system.WholeGame();
            var zeros = Limit.Zeros(game, _ => false, Budget);
            var enclosed = new EnclosedLimit(game, zeros, Slots(game), 1e-9, Budget);

            var dice = new Dice(game.Count);
            foreach (var node in Enumerable.Range(0, game.Count).Where(node => !enclosed.IsSettled[node]))
            {
                var (low, high) = enclosed.Table[node];
                enclosed.Table[node] = new(dice.Pick(low, low * 0.9, low / 2), dice.Pick(high, high, 1));
            }

            if (ScreenedLimit.TrySolve(game, enclosed, Budget, out var screened))
            {
                var exact = Limit.Solve(game, zeros, Rounding.None, Budget).Values;
                Assert.Equal(exact[game.Roots[0]], screened.Values[game.Roots[0]]);
            }
            else
            {
                refused++;
            }
        });
        Assert.True(refused > 0, "No limit was refused.");
    }

    [Fact]
    public void TheHistoryKeepsEachNodeOfALargeGameInEachSlot()
    {
        const int Nodes = 700;
        var (history, table, dice) = (new EnclosureHistory(Nodes), new Enclosure[Nodes], new Dice(0));
        List<Enclosure[]> expected = [[.. table]];
        for (var slot = 1; slot <= 12; slot++)
        {
            foreach (var node in dice.Distinct(2, 0, Nodes - 1))
            {
                table[node] = new(slot / 16.0, 1);
                history.NoteChange(node);
            }

            history.EndSlot(slot, table);
            expected.Add([.. table]);
        }

        Assert.All(expected.Index(), slot =>
            Assert.Equal(slot.Item, Enumerable.Range(0, Nodes).Select(node => history.At(node, slot.Index))));
    }

    private static EnclosedSlots Slots(Game game) => new(game, keepsHistory: true, Budget);

    private static void AssertEncloses(Enclosure[] bounds, Rational[] exact) =>
        Assert.All(bounds.Zip(exact), node => Assert.InRange(node.Second, Rational.FromDouble(node.First.Low), Rational.FromDouble(node.First.High), Comparer<Rational>.Default));
}
