using Dent.Analysis;
using Dent.Control;
using Dent.Metric;
using Dent.Semantics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Metric;
using Dent.Tests.Reference;
using static Dent.Tests.Analysis.ImpactTests;

namespace Dent.Tests.Semantics;

public class RandomModelTests
{
    private const int MostStates = 4_000;

    public static TheoryData<bool> Environments => [false, true];

    [Theory]
    [MemberData(nameof(Environments))]
    public void TheCurveAgreesWithTheReferenceRulesAndMetric(bool hidden) => ForModels(40, Small, model =>
    {
        if (ReferenceSystem(model, hidden, 45) is { } system)
        {
            Assert.Equal(new ReferenceMetric(system).Curve(4), Impact(model, "Sys", "Attack", new() { HideEnvironment = hidden, Horizon = 4 }).ExactCurve());
        }
    });

    [Theory]
    [MemberData(nameof(Environments))]
    public void ThePlainRulesGiveTheReferenceSystem(bool hidden) => ForModels(150, Any, model =>
    {
        if (ReferenceSystem(model, hidden, MostStates) is { } expected)
        {
            var (quotient, _) = Quotient.Of(expected.Beside(StateSpace.Whole(NetworkOf(model, hidden), Reductions.None, null, int.MaxValue).System), new Budget());
            Assert.Equal(quotient.Initials.Take(2), quotient.Initials.Skip(2));
        }
    });

    [Theory]
    [MemberData(nameof(Environments))]
    public void EachReductionKeepsTheCurveAndTheLimit(bool hidden) => ForModels(60, Any, model =>
    {
        var network = NetworkOf(model, hidden);
        if (StateSpace.Whole(network, Reductions.None, null, MostStates / 4) is not { Stop: null } plain)
        {
            return;
        }

        var expected = plain.System.Measure(Tuning.Plain);
        var narrowed = network.WithRelevantPhysics();
        StateSpace?[] reduced =
        [
            StateSpace.Whole(narrowed, Reductions.None, null, MostStates),
            StateSpace.Whole(network, Reductions.ForgetInputs, null, MostStates),
            StateSpace.Whole(network, Reductions.TakeHandshakes, null, MostStates),
            StateSpace.Whole(narrowed, Reductions.All, null, MostStates),
            Clusters.Of(narrowed) is { } clusters ? Composer.TryBuild(narrowed, clusters, null) : null,
        ];
        foreach (var result in reduced.OfType<StateSpace>().Select(space => space.System.Measure(MetricChecks.Hasty)))
        {
            Assert.Equal((expected.Value, expected.Window), (result.Value, result.Window));
            Assert.Equal(expected.Curve, result.Curve);
        }
    });

    [Theory]
    [MemberData(nameof(Environments))]
    public void ComposingKeepsTheCurveAndKnowsWhereEachStateWent(bool hidden)
    {
        var composed = 0;
        ForModels(100, RandomModels.Network, model =>
        {
            var network = NetworkOf(model, hidden).WithRelevantPhysics();
            if (Clusters.Of(network) is not { } clusters || StateSpace.Whole(network, Reductions.None, null, MostStates / 4) is not { Stop: null } plain)
            {
                return;
            }

            var expected = plain.System.Measure(new Goal(Horizon: 4)).Curve;
            foreach (var horizon in new int?[] { null, 3 })
            {
                if (Composer.TryBuild(network, clusters, horizon) is { } space)
                {
                    composed++;
                    Assert.Equal(expected.Take(horizon ?? 4), space.System.Measure(new Goal(horizon ?? 4)).Curve);
                    Assert.Equal(space.System.Initials, network.Starts.Select(new Layout(network).Initial).Select(space.Locate));
                }
            }
        });
        Assert.True(composed > 20, $"Only {composed} models were composed.");
    }

    [Fact]
    public void TheWindowFitsALongCurve() => ForModels(200, Small, model =>
        MetricChecks.AssertWindowFitsCurve(Impact(model, "Sys", "Attack"), Impact(model, "Sys", "Attack", new() { Horizon = 40 }).ExactCurve()));

    [Fact]
    public void StatesAreNumberedAlikeOnAnyNumberOfThreadsAndAfterAPause()
    {
        static IEnumerable<string> Explore(int threads, long firstPause)
        {
            var model = Surveillance(("rooms", "4"));
            var network = Network.Of(new ModelTables(model.Bound, new Budget { Workers = new(threads) }), model.ChooseSystem("Sys").Definition, model.ChooseAttack("FalsePositives(1, 2, 4)").Definition, false);
            var explorer = new Explorer(new Stepper(network, Reductions.None));
            explorer.Run(2, int.MaxValue, firstPause);
            Assert.Equal(firstPause == long.MaxValue, explorer.IsFinished(2));
            explorer.Run(2, int.MaxValue);
            Assert.Equal(threads > 1, explorer.ParallelBatches > 0);
            return RandomSystems.Describe(explorer.Build()).Split('\n');
        }

        Assert.Equal(Explore(1, long.MaxValue), Explore(3, long.MaxValue));
        Assert.Equal(Explore(1, long.MaxValue), Explore(3, 1_000));
    }

    internal static void ForModels(int count, Func<int, RandomModel> generate, Action<Model> check) =>
        MetricChecks.ForSeeds(count, generate, model => model.Source, model => check(Model.Parse(model.Source)));

    internal static RandomModel Small(int seed) => seed % 2 == 0 ? RandomModels.Calculus(seed / 2) : RandomModels.Physical(seed / 2);

    internal static RandomModel Any(int seed) => seed % 3 == 0 ? RandomModels.Network(seed / 3) : Small(seed);

    private static TransitionSystem? ReferenceSystem(Model model, bool hidden, int mostStates) =>
        ReferenceSemantics.Build(model.Bound, model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition, hidden, mostStates);

    private static Network NetworkOf(Model model, bool hidden) =>
        Network.Of(new ModelTables(model.Bound, new Budget()), model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition, hidden);
}
