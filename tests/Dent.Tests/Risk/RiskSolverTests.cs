using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Risk.AllTime;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using static Dent.Tests.Metric.MetricChecks;
using static Dent.Tests.Risk.RiskChecks;

namespace Dent.Tests.Risk;

/// <summary>The solver alone, on systems that no model made. Each arithmetic is forced in turn, and shown to have run.</summary>
public class RiskSolverTests
{
    private static readonly Rational Half = new(1, 2);

    [Theory]
    [InlineData(nameof(Arithmetic.Coarse), "horizon, in doubles")]
    [InlineData(nameof(Arithmetic.Fine), "horizon, in wide floats")]
    [InlineData(nameof(Arithmetic.Exact), "horizon, in fractions")]
    public void OverAHorizonItAgreesWithTheDefinitions(string arithmetic, string stage) => ForSystems(150, RandomLabelledSystems.Small, system =>
    {
        const int Slots = 7;
        var (risk, stages) = Solve(system, Slots, Enum.Parse<Arithmetic>(arithmetic));
        var reference = new ReferenceRisk(MovesOf(system), judged => judged[1] == 1);
        foreach (var (watch, found) in risk.Events.Index())
        {
            Assert.All(found.Curve.Index(), point => AssertProves(reference.Chance(watch, point.Index + 1), point.Item));
            AssertProves(reference.Chance(watch, Slots), found.Chance);
            AssertProves(reference.MeanSlot(watch, Slots), found.MeanSlot);
        }

        AssertProves(reference.Unwarned(0, Slots), risk.Hazards[0].Unwarned);
        AssertProves(reference.Total(2, Slots), risk.Measures[0].Total);
        Assert.Equal(stage, stages.First(name => name.StartsWith("horizon", StringComparison.Ordinal)));
    });

    [Theory]
    [InlineData(nameof(Arithmetic.Coarse), "all time, coarse bounds")]
    [InlineData(nameof(Arithmetic.Fine), "all time, fine bounds")]
    [InlineData(nameof(Arithmetic.Exact), "all time, in fractions")]
    public void ForAllTimeItAgreesWithTryingEveryStrategy(string arithmetic, string stage)
    {
        List<string> seen = [];
        ForSystems(150, RandomLabelledSystems.Small, system =>
        {
            var (risk, stages) = Solve(system, null, Enum.Parse<Arithmetic>(arithmetic));
            var (hazard, alarm) = (system.Hazards[0].Holds, system.Detectors[0].Holds);
            var plain = ReferenceAllTime.UnderEachStrategy(system.System, hazard.Get, _ => false).ToList();
            var unwarned = ReferenceAllTime.UnderEachStrategy(system.System, hazard.Get, alarm.Get).Select(each => each.Chance).ToList();
            var means = plain.ConvertAll(each => each.MeanSlot);
            AssertProves((plain.Min(each => each.Chance), plain.Max(each => each.Chance)), risk.Hazards[0].Chance);
            AssertProves((unwarned.Min(), unwarned.Max()), risk.Hazards[0].Unwarned);
            AssertProves((means.Min(), means.Contains(null) ? null : means.Max()), risk.Hazards[0].MeanSlot);
            seen.AddRange(stages.Where(name => name.StartsWith("all time", StringComparison.Ordinal)));
        });
        Assert.True(seen.Count(name => name == stage) > 100, $"{stage} hardly ran.");
        Assert.DoesNotContain(seen, name => name.EndsWith("not proven", StringComparison.Ordinal));
    }

    [Fact]
    public void CorrectionsSolveLargeKnotsAsFractionsDo() => ForSystems(1, RandomLabelledSystems.Large, system =>
    {
        var budget = new Budget();
        var found = new RiskSolver(system, new RiskQuestion(null), budget).SolveAll();
        AssertProves(Solve(system, null, Arithmetic.Exact).Risk, found);
        Assert.Contains(budget.Journal.Statistics, stage => stage.Counts.Any(count => count is ("corrected", > 0)));
    });

    [Theory]
    [InlineData(5, "all time, coarse bounds")]
    [InlineData(35, "all time, fine bounds")]
    [InlineData(200, "all time, in fractions")]
    public void AnEventThatIsFarAwayGetsItsMeanSlot(int headsInARow, string lastStage)
    {
        var system = RandomLabelledSystems.OfTicks(
            headsInARow + 1, heads => [[new(Math.Min(heads + 1, headsInARow), Half), new(0, Half)]], heads => heads == headsInARow, _ => false);
        var (risk, stages) = Solve(system, null, Arithmetic.Coarse);
        var expected = ((Rational)2).Pow(headsInARow + 1) - 1;
        AssertProves((expected, expected), risk.Hazards[0].MeanSlot);
        Assert.Equal(lastStage, stages[^1]);
    }

    /// <summary>Iterating from 0 seems to settle far below 1/2 here (Haddad and Monmege, 2014).</summary>
    [Fact]
    public void ValuesThatLookSettledDoNotFoolIt()
    {
        const int Depth = 30;
        int Towards(int state) => state == 0 ? 1 : Math.Min(state + 2, (2 * Depth) - (state % 2));
        var system = RandomLabelledSystems.OfTicks(
            (2 * Depth) + 1, state => [[new(Towards(state), Half), new(state == 0 ? 2 : 0, Half)]], state => state == 2 * Depth, state => state == (2 * Depth) - 1);
        AssertProves((Half, Half), Solve(system, null, Arithmetic.Coarse).Risk.Hazards[0].Unwarned);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(null)]
    public void AChanceBelowAllDoublesKeepsItsDigits(int? slots)
    {
        const int Steps = 399;
        var (onwards, lost) = (new Rational(1, 10), Steps + 1);
        var system = RandomLabelledSystems.OfTicks(
            Steps + 2, state => [state >= Steps ? [new(state, 1)] : [new(state + 1, onwards), new(lost, 1 - onwards)]], state => state == Steps, _ => false);
        AssertProves((onwards.Pow(Steps), onwards.Pow(Steps)), Solve(system, slots, Arithmetic.Coarse).Risk.Hazards[0].Chance);
    }

    [Fact]
    public void AChanceThatRoundsTo1IsNotGivenAs1()
    {
        var system = RandomLabelledSystems.OfTicks(2, state => [[new(1, Half), new(state, Half)]], state => state == 1, _ => false);
        var chance = Solve(system, 101, Arithmetic.Coarse).Risk.Hazards[0].Chance.Most;
        AssertProves(1 - Half.Pow(100), chance);
        Assert.True(chance.Lower < 1);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void AValueAtTheThresholdIsMadeExact(int? slots)
    {
        var tenth = new Rational(1, 10);
        var system = RandomLabelledSystems.OfTicks(3, state => [state == 0 ? [new(1, tenth), new(2, 1 - tenth)] : [new(state, 1)]], state => state == 1, _ => false);
        var question = new RiskQuestion(slots) { Arithmetic = Arithmetic.Coarse };
        Assert.Null(new RiskSolver(system, question, new Budget()).SolveWorst()!.Risk.Exact);
        Assert.Equal(tenth, new RiskSolver(system, question with { Threshold = tenth }, new Budget()).SolveWorst()!.Risk.Exact);
    }

    [Fact]
    public void ALongHorizonTendsToTheValueForAllTime() => ForSystems(100, RandomLabelledSystems.Small, system =>
    {
        var (allTime, finite) = (Solve(system, null, null).Risk.Hazards[0], Solve(system with { Measures = [] }, 20_000, null, wantsCurves: false).Risk.Hazards[0]);
        Assert.Equal(allTime.FirstSlot, finite.FirstSlot);
        Assert.Equal(allTime.Unwarned!.Most.Lower.ToDouble(), finite.Unwarned!.Most.Lower.ToDouble(), tolerance: 1e-6);
        Assert.Equal(allTime.Chance.Least.Lower.ToDouble(), finite.Chance.Least.Lower.ToDouble(), tolerance: 1e-6);
        if (allTime.MeanSlot!.Most is { } mean)
        {
            Assert.Equal(mean.Lower.ToDouble(), finite.MeanSlot!.Most!.Value.Lower.ToDouble(), tolerance: 1e-4);
        }
    });

    [Fact]
    public void TheCertificateRefusesBoundsThatAreWrong() => ForSystems(100, RandomLabelledSystems.Small, system =>
    {
        var budget = new Budget();
        var graph = SlotGraphBuilder.Build(system.System, null, budget);
        bool Holds(StateLabel label, int end) => label.Holds[graph.StateOfEnd[end]];
        var query = new Query(Objective.Chance(end => Holds(system.Hazards[0], end), end => Holds(system.Detectors[0], end)), Aim.Most);
        var equations = new Equations(graph, query, new Certainties(graph, query.Objective, query.Aim, budget), budget);
        var iteration = new RoundedIteration(equations, budget);
        iteration.Solve(slack: 1e-15);
        var (lower, upper) = iteration.ProposeBounds();
        var certificate = new Certificate(equations, budget);
        Assert.True(certificate.Holds(lower, Aim.Least) && certificate.Holds(upper, Aim.Most));
        for (var unknown = Equations.One + 1; unknown < equations.Count; unknown++)
        {
            (lower[unknown], upper[unknown]) = (upper[unknown], lower[unknown]);
            Assert.False(certificate.Holds(lower, Aim.Least) || certificate.Holds(upper, Aim.Most));
            (lower[unknown], upper[unknown]) = (upper[unknown], lower[unknown]);
        }
    });

    [Theory]
    [InlineData(nameof(Arithmetic.Coarse))]
    [InlineData(nameof(Arithmetic.Exact))]
    public void TheLeastMeanSlotShunsAShortcutThatMayFailAndTheMostIsInfinite(string arithmetic)
    {
        // State 2 is next to the harm, but its toss may end in state 8. The sure way is through 3 to 7.
        var detour = SolverCases.OfTicks(
            [[new(2, 1)], [new(3, 1)]],
            [[new(1, 1)]],
            [[new(0, 1)], [new(1, Half), new(8, Half)]],
            [[new(4, 1)]],
            [[new(5, 1)]],
            [[new(6, 1)]],
            [[new(7, 1)]],
            [[new(1, 1)]],
            [[new(8, 1)]]);
        var first = Enum.Parse<Arithmetic>(arithmetic);
        AssertProves((7, null), Solve(detour.Labelled, null, first).Risk.Hazards[0].MeanSlot);

        var sureOrNot = SolverCases.OfTicks([[new(1, 1)], [new(1, Half), new(2, Half)]], [[new(1, 1)]], [[new(2, 1)]]);
        AssertProves((2, null), Solve(sureOrNot.Labelled, null, first).Risk.Hazards[0].MeanSlot);
    }

    [Fact]
    public void AChanceJustBelow1ForAllTimeHasNoBoundAbove1()
    {
        var miss = Half.Pow(70);
        var toss = SolverCases.OfTicks([[new(1, 1 - miss), new(2, miss)]], [[new(1, 1)]], [[new(2, 1)]]);
        var chance = Solve(toss.Labelled, null, Arithmetic.Coarse).Risk.Hazards[0].Chance.Most;
        AssertProves(1 - miss, chance);
        Assert.Equal(1, chance.Upper);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void EachEventHasTheWholeCurveWithAndWithoutAHorizon(int slots) =>
        ForSystems(40, RandomLabelledSystems.Small, system =>
        {
            var solver = new RiskSolver(system, new RiskQuestion(null), new Budget());
            var reference = new ReferenceRisk(MovesOf(system), judged => judged[1] == 1);
            foreach (var risk in new[] { solver.WithCurves(solver.SolveAll(), slots), Solve(system, slots, null).Risk })
            {
                Assert.Equal([slots, slots], risk.Events.Select(each => each.Curve.Count));
                for (var slot = 1; slot <= slots; slot++)
                {
                    AssertProves(reference.Chance(0, slot), risk.Hazards[0].Curve[slot - 1]);
                    AssertProves(reference.Chance(1, slot), risk.Detectors[0].Curve[slot - 1]);
                }
            }
        });

    private static void ForSystems(int count, Func<int, LabelledSystem> generate, Action<LabelledSystem> check) =>
        ForSeeds(count, generate, system => $"{system.System.StateCount} states", check);

    private static (SystemRisk Risk, List<string> Stages) Solve(LabelledSystem system, int? slots, Arithmetic? arithmetic, bool wantsCurves = true)
    {
        var budget = new Budget { Workers = new(1) };
        var risk = new RiskSolver(system, new RiskQuestion(slots) { Arithmetic = arithmetic, WantsCurves = wantsCurves }, budget).SolveAll();
        return (risk, [.. budget.Journal.Statistics.Select(stage => stage.Stage)]);
    }

    /// <summary>What is judged is the hazard, the detector and the measure.</summary>
    private static List<List<JudgedMove>> MovesOf(LabelledSystem labelled)
    {
        var (system, measure) = (labelled.System, labelled.Measures[0]);
        Rational[]? Judged(int state) => system.EndsSlot(state)
            ? [labelled.Hazards[0].Holds[state] ? 1 : 0, labelled.Detectors[0].Holds[state] ? 1 : 0, measure.Values[measure.Positions[state]]]
            : null;
        return
        [
            .. Enumerable.Range(0, system.StateCount).Select(state =>
                system.Moves(state).ToArray().Select(move => new JudgedMove(Judged(state), system.Target(move).ToArray())).ToList()),
        ];
    }
}
