using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Analysis.Bounding;
using Dent.Analysis.Explaining;
using Dent.Analysis.Protecting;
using Dent.Analysis.Risks;
using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Semantics;
using Dent.Semantics.Processes;
using Dent.Semantics.Reduction;
using Dent.Syntax;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using static Dent.Tests.Metric.MetricChecks;
using static Dent.Tests.Risk.RiskChecks;

namespace Dent.Tests.Analysis.Risks;

public class RandomRiskTests
{
    private const int Slots = 4;

    private static readonly RiskOptions Exact = new() { Arithmetic = Arithmetic.Exact };

    public static TheoryData<Delivery> Deliveries => [Delivery.Forced, Delivery.Offered];

    [Theory]
    [InlineData(Delivery.Forced, false)]
    [InlineData(Delivery.Forced, true)]
    [InlineData(Delivery.Offered, false)]
    public void WithReductionsItAgreesWithTheReference(Delivery delivery, bool drawsInputs)
    {
        var compared = 0;
        ForModels(200, model =>
        {
            var (system, attack) = (model.ChooseSystem(null).Definition, model.ChooseAttack("Mixed").Definition);
            if (ReferenceSemantics.BuildClosed(model.Bound, system, attack, delivery, drawsInputs, maxStates: 600) is { } moves)
            {
                var options = new AnalysisOptions { Delivery = delivery, Horizon = Slots };
                var risk = new RiskOptions { DrawsInputs = drawsInputs, Arithmetic = Arithmetic.Coarse };
                AssertAgrees(model.Bound, moves, RiskOf(model, "Mixed", options, risk).Attacked!.Proven);
                compared++;
            }
        });
        Assert.True(compared > 150, $"Only {compared} models were small enough.");
    }

    [Theory]
    [MemberData(nameof(Deliveries))]
    public void ForAllTimeReductionsChangeNothing(Delivery delivery) => ForModels(150, model =>
    {
        var options = new AnalysisOptions { Delivery = delivery, MaxStates = 2000 };
        if (RiskOf(model, "Mixed", options with { Reduce = false }, Exact) is { Stop: null } plain)
        {
            AssertProves(plain.Attacked!.Proven, RiskOf(model, "Mixed", options, new() { Arithmetic = Arithmetic.Coarse }).Attacked!.Proven);
        }
    });

    [Theory]
    [InlineData(nameof(Reductions.ReadFirst))]
    [InlineData(nameof(Reductions.DropIdleChoices))]
    public void TheReductionsThatOnlyRiskHasDoRun(string reduction)
    {
        var shrunk = 0;
        ForModels(200, model =>
        {
            var run = new ModelRun(model.Bound, Forced, new Budget());
            var closure = new Closure(Watchlist.Of(model.Bound, []).Members, DrawsInputs: false);
            var network = run.NetworkOf(model.ChooseSystem(null), model.ChooseAttack("Mixed")).Closed(closure);
            long Moves(Reductions reductions) => StateSpace.Whole(network, reductions, Slots, int.MaxValue).System.CountMoves();
            shrunk += Moves(Reductions.All | Enum.Parse<Reductions>(reduction)) < Moves(Reductions.All) ? 1 : 0;
        });
        Assert.True(shrunk > 10, $"It shrank only {shrunk} models.");
    }

    [Theory]
    [MemberData(nameof(Deliveries))]
    public void NoAttackExceedsSeizeOnItsDevices(Delivery delivery)
    {
        var compared = 0;
        ForModels(400, model =>
        {
            if (SeizureCovering(model) is not { } seizure)
            {
                return;
            }

            var options = new AnalysisOptions { Delivery = delivery, Horizon = Slots };
            SystemRisk Under(string attack) => RiskOf(model, attack, options, Exact, RiskDetail.Numbers).Attacked!.Proven;
            var (attacked, seized) = (Under("Attack"), Under(seizure));
            foreach (var (inner, outer) in RangesOf(attacked).Zip(RangesOf(seized)))
            {
                Assert.True(outer.Least <= inner.Least && inner.Most <= outer.Most, $"{inner} is not within {outer} of {seizure}.");
            }

            compared++;
        });
        Assert.True(compared > 150, $"Only {compared} attacks kept to sensors and actuators.");
    }

    [Theory]
    [InlineData(Delivery.Forced, Slots)]
    [InlineData(Delivery.Forced, null)]
    [InlineData(Delivery.Offered, Slots)]
    public void TheWorstRunEndsInTheHazardAndIsNoLikelierThanItIs(Delivery delivery, int? horizon) => ForModels(200, model =>
    {
        var result = RiskOf(model, "Mixed", new() { Delivery = delivery, Horizon = horizon, MaxStates = 3000 }, Exact);
        var worst = result.Subject.Proven.WorstBeside(result.Honest.Proven)!;
        Assert.Equal(result.Subject.Proven.Worst!.Risk, worst.Unwarned!.Most);
        Assert.Equal(worst.FirstSlot is null, result.Run is null);
        if (result.Run is not { } run)
        {
            return;
        }

        var length = run.Run.Slots.Count;
        var holds = run.Hazard == Watch.Invariant
            ? Enumerable.Range(1, length).Select(slot => slot >= run.Run.Deadlock)
            : run.Watches.Single(trace => trace.Member.Name == run.Hazard).Values.Select(value => value.IsOne);
        Assert.Equal(Enumerable.Range(1, length).Select(slot => slot == length), holds);
        Assert.InRange(length, worst.FirstSlot!.Value, horizon ?? int.MaxValue);
        Assert.Equal(worst.Unwarned.Most.Upper.IsZero, run.FirstAlarm < length);
        Assert.True(run.Chance.Sign > 0 && run.Chance <= (worst.Unwarned.Most.Upper.IsZero ? worst.Chance : worst.Unwarned).Most.Upper);
    });

    [Fact]
    public void ProtectAgreesWithTryingAllSubsets()
    {
        var needProtection = 0;
        ForModels(120, model =>
        {
            var (options, dice) = (Forced with { Horizon = 3 }, new Dice(model.Source.Text.Length));
            var honest = new RiskSubject(model.Bound, model.ChooseSystem(null), null, Watchlist.Of(model.Bound, []));
            Seizer SeizerFor(RiskOptions risk) => new(model, honest, new AuditPlan(), risk, new ModelRun(model.Bound, options, new Budget()));
            var devices = SeizerFor(Exact).Devices;
            List<AuditedDevice> Members(int set) => [.. devices.Where((_, i) => (set >> i) % 2 == 1)];
            Rational RiskWith(int set) => RiskOf(model, set == 0 ? null : SeizerFor(Exact).AttackOn(Members(set)), options, Exact, RiskDetail.Numbers)
                .Subject.Proven.Worst!.Risk.Lower;
            var sets = Enumerable.Range(0, 1 << devices.Count).ToList();
            var risks = sets.ConvertAll(RiskWith);

            // A threshold that some risk equals is the hardest to judge.
            var threshold = dice.Pick(risks[0], risks[0], dice.Pick(risks));
            Rational[] prices = [.. devices.Select(_ => (Rational)dice.Between(0, 3))];
            var seizer = SeizerFor(new() { Threshold = threshold, Arithmetic = Arithmetic.Coarse });
            var found = new ProtectAnalysis(seizer, prices, threshold, options, new Budget()).Run();

            Rational PriceOfKeeping(int seized) => prices.Where((_, i) => (seized >> i) % 2 == 0).Aggregate(Rational.Zero, (sum, price) => sum + price);
            var minimal = sets.Where(set => risks[set] > threshold && !sets.Exists(part => part != set && (part & set) == part && risks[part] > threshold));
            Assert.Equal(sets.Where(set => risks[set] <= threshold).Min(PriceOfKeeping), found.Cheapest!.Price);
            AssertProves(risks[sets.Single(set => Members(set).SequenceEqual(devices.Except(found.Cheapest.Devices)))], found.Cheapest.Rest.Worst.Risk);
            Assert.Equal(minimal.Select(set => seizer.AttackOn(Members(set))).Order(), found.DangerousSets.Select(set => seizer.AttackOn(set.Devices)).Order());
            needProtection += found.DangerousSets.Count > 0 ? 1 : 0;
        });
        Assert.True(needProtection > 15, $"Only {needProtection} models needed protection.");
    }

    [Theory]
    [MemberData(nameof(Deliveries))]
    public void SeizeWorksInTheAnalysesOfImpactToo(Delivery delivery) => ForModels(120, model =>
    {
        var (system, attack) = (model.ChooseSystem(null), model.ChooseAttack("Mixed"));
        var (options, token) = (new AnalysisOptions { Delivery = delivery, Horizon = 2, MaxStates = 300 }, TestContext.Current.CancellationToken);
        Assert.Null(SimulationAnalysis.Run(model.Bound, system, attack, new(Slots: 6, Seed: 1), options, null, token).Fault);
        if (ImpactAnalysis.Run(model.Bound, system, attack, options with { Reduce = false }, null, token) is { Stop: null } plain)
        {
            var explanation = ExplainAnalysis.Run(model.Bound, system, attack, options, null, token);
            Assert.Equal(plain.Curve, explanation.Impact.Curve);
            Assert.Equal(plain.Value.Lower.IsZero, explanation.Run is null);
            Assert.True(BoundAnalysis.Run(model.Bound, system, attack, options, null, token).Bound.Value.Upper >= plain.Value.Lower);
        }
    });

    private static void ForModels(int count, Action<Model> check) =>
        ForSeeds(count, RandomRisks.Any, model => model.Source, model => check(Model.Parse(model.Source)));

    private static IEnumerable<(Rational Least, Rational Most)> RangesOf(SystemRisk risk) =>
    [
        .. risk.Events.Select(each => each.Chance.Exactly()),
        .. risk.Events.Select(each => (each.MeanSlot!.Least!.Value.Lower, each.MeanSlot.Most!.Value.Lower)),
        .. risk.Hazards.Select(each => each.Unwarned!.Exactly()),
        .. risk.Measures.Select(each => each.Total!.Exactly()),
        .. risk.Measures.Select(each => (each.Unwarned!.Value.Lowest, each.Unwarned.Value.Highest)),
    ];

    /// <summary><c>Seize</c> on all that the attack writes or intercepts, or null if it uses a channel or nothing.</summary>
    private static string? SeizureCovering(Model model)
    {
        var network = new ModelRun(model.Bound, Forced, new Budget()).NetworkOf(model.ChooseSystem(null), model.ChooseAttack("Attack"));
        var ports = network.Tables.Ports;
        var touched = network.Compositions[0].Components.Where(component => component.IsAttack).SelectMany(component => component.Uses)
            .Where(use => (ports[use.Port].Kind, use.Direction) != (DeviceKind.Sensor, Direction.Receive))
            .Select(use => ports[use.Port]).Distinct().ToList();
        return touched.Count == 0 || touched.Exists(port => port.Kind == DeviceKind.Channel)
            ? null
            : string.Join(" || ", touched.Select(port => $"Seize({port.Name}, 1, inf)"));
    }

    private static void AssertAgrees(BoundModel model, List<List<JudgedMove>> moves, SystemRisk risk)
    {
        List<(WatchKind Kind, string Name)> judged =
            [.. model.Watches.SelectMany(watch => watch.Members()).Select(member => (member.Watch.Kind, member.Name)), (WatchKind.Hazard, Watch.Invariant)];
        var reference = new ReferenceRisk(moves, values => judged.Index().Any(each => each.Item.Kind == WatchKind.Detector && values[each.Index] == 1));
        var (possible, unwarned) = (reference.Possible(Slots, unwarned: false), reference.Possible(Slots, unwarned: true));
        foreach (var found in risk.Events)
        {
            var watch = judged.FindIndex(each => each.Name == found.Name);
            int? FirstSlot(List<List<Rational[]>> bySlot) => bySlot.FindIndex(slot => slot.Exists(values => values[watch] == 1)) is >= 0 and var i ? i + 1 : null;
            Assert.Equal(FirstSlot(possible), found.FirstSlot);
            Assert.Equal(Slots, found.Curve.Count);
            Assert.All(found.Curve.Index(), point => AssertProves(reference.Chance(watch, point.Index + 1), point.Item));
            AssertProves(reference.Chance(watch, Slots), found.Chance);
            AssertProves(reference.MeanSlot(watch, Slots), found.MeanSlot);
            if (judged[watch].Kind == WatchKind.Hazard)
            {
                Assert.Equal(FirstSlot(unwarned), found.FirstUnwarnedSlot);
                AssertProves(reference.Unwarned(watch, Slots), found.Unwarned);
            }
        }

        var (measure, position) = (risk.Measures.Single(), judged.FindIndex(each => each.Kind == WatchKind.Measure));
        Extremes ExtremesOf(IEnumerable<Rational[]> values) => new(values.Min(each => each[position]), values.Max(each => each[position]));
        Assert.Equal(ExtremesOf(possible.SelectMany(slot => slot)), measure.Overall);
        Assert.Equal(ExtremesOf(unwarned.SelectMany(slot => slot)), measure.Unwarned);
        Assert.Equal(possible.Select(ExtremesOf), measure.Band);
        AssertProves(reference.Total(position, Slots), measure.Total);
    }
}
