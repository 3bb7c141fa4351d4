using Dent.Analysis;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Metric;
using Dent.Text;
using static Dent.Tests.Analysis.ImpactTests;
using static Dent.Tests.Semantics.RandomModelTests;
using static Dent.Tests.Semantics.Spaces;

namespace Dent.Tests.Semantics;

/// <summary>
/// Each reduction against none, under both deliveries. Each test also counts the models on which it did something.
/// </summary>
public class ReductionTests
{
    private const int MostStates = 1_500;

    public static TheoryData<Delivery> Deliveries => [Delivery.Offered, Delivery.Forced];

    public static MatrixTheoryData<string, Delivery> EachReduction =>
        new([.. Enum.GetValues<Reductions>().Where(KeepsTheMetric).Select(each => $"{each}")], Enum.GetValues<Delivery>());

    [Theory]
    [MemberData(nameof(EachReduction))]
    public void AReducedSpaceStandsForEveryState(string reduction, Delivery delivery)
    {
        var smaller = 0;
        ForModels(200, RacesOrAny, model =>
        {
            var network = NetworkOf(model, delivery);
            if (Plain(network, MostStates) is var (plain, states))
            {
                var reduced = StateSpace.Whole(network, Enum.Parse<Reductions>(reduction), null, MostStates);
                AssertStandsFor(reduced, plain, states);
                smaller += reduced.System.StateCount < plain.StateCount ? 1 : 0;
            }
        });
        Assert.True(smaller >= 15, $"Only {smaller} spaces became smaller.");
    }

    [Theory]
    [MemberData(nameof(Deliveries))]
    public void LeavingOutPhysicsChangesNothing(Delivery delivery)
    {
        var smaller = 0;
        ForModels(200, RacesOrAny, model =>
        {
            // A tick that shows the inputs would name those that are left out.
            var network = NetworkOf(model, delivery, hidden: true);
            if (Plain(network, MostStates) is var (plain, _))
            {
                var sliced = StateSpace.Whole(network.WithRelevantPhysics(), Reductions.None, null, MostStates).System;
                Assert.True(AreEquivalent(plain, sliced));
                smaller += sliced.StateCount < plain.StateCount ? 1 : 0;
            }
        });
        Assert.True(smaller >= 10, $"Only {smaller} spaces became smaller.");
    }

    [Theory]
    [MemberData(nameof(Deliveries))]
    public void AComposedSpaceStandsForEveryState(Delivery delivery)
    {
        var composed = 0;
        ForModels(250, seed => seed % 4 == 0 ? RandomModels.Network(seed) : RandomModels.RacesApart(seed), model =>
        {
            var network = NetworkOf(model, delivery).WithRelevantPhysics();
            if (Clusters.Of(network) is { } clusters && Plain(network, MostStates) is var (plain, states))
            {
                var space = Composer.TryBuild(network, clusters, null);
                Assert.NotNull(space);
                AssertStandsFor(space, WithTicksOf(space.System, plain), states);
                composed++;
            }
        });
        Assert.True(composed >= 50, $"Only {composed} models were composed.");
    }

    [Theory]
    [InlineData("FalsePositives(1, 2, 4)")]
    [InlineData("Freeze(s[1], 3, 6)")]
    [InlineData("ForgeReport(1, 3)")]
    [InlineData("AnyValue(s[1], 2, 3)")]
    public void TenRoomsAreBuiltPartByPartUnderForcedDelivery(string attack)
    {
        var source = File.ReadAllText(Repository.Example("surveillance.dent"));
        var model = Model.Parse($"{source} attack Attack = {attack}", constants: Rooms(10));
        var network = NetworkOf(model, Delivery.Forced).WithRelevantPhysics();
        Assert.NotNull(Composer.TryBuild(network, Clusters.Of(network)!, horizon: 4));
    }

    [Theory]
    [MemberData(nameof(Deliveries))]
    public void ControllersWithoutNoiseNeedOneStateASlot(Delivery delivery)
    {
        var model = Model.Parse("""
            actuator a[i in 1..8] : bool = false
            state x[i in 1..8] : bool = false next a[i]
            sensor s[i in 1..8] : bool = x[i]
            process Flip(i: int) = s[i]?v . a[i]!(not v) . tick . Flip(i)
            system Sys = par i in 1..8 { Flip(i) }
            attack Attack = nil
            """);
        var space = StateSpace.Whole(NetworkOf(model, delivery), Reductions.All, null, MostStates);
        Assert.Equal(2, space.System.StateCount);
    }

    [Theory]
    [InlineData("s?v . tick . Sys")]
    [InlineData("tick . tick . a!(1 / 0) . nil")]
    [InlineData("tick . tick . a!7 . nil")]
    public void AFaultJustBeyondTheHorizonIsNoError(string system)
    {
        var model = Model.Parse($"""
            actuator a : 0..1 = 0
            state x : 0..5 = 0 next min(5, x + 1)
            sensor s : 0..1 = x
            system Sys = {system}
            """);
        Assert.Equal([Rational.Zero, Rational.Zero], Impact(model, "Sys", "nil", new() { Horizon = 2 }).ExactCurve());
        Assert.Throws<InvalidInputException>(() => Impact(model, "Sys", "nil", new() { Horizon = 3 }));
    }

    [Theory]
    [MemberData(nameof(Deliveries))]
    public void ALongCircleOfStepsThatAreTakenAtOnceIsStillReported(Delivery delivery)
    {
        var model = Model.Parse("""
            actuator a : bool = false
            process Spin(n: int) = a!true . Spin((n + 1) % 300)
            system Sys = tick . Spin(0)
            """);
        var refusal = Assert.Throws<InvalidInputException>(() =>
            Impact(model, "Sys", "nil", new() { Delivery = delivery }));
        Assert.Equal("D316", Assert.Single(refusal.Diagnostics).Code);
    }

    internal static RandomModel RacesOrAny(int seed) => seed % 2 == 0 ? RandomModels.Races(seed / 2) : Any(seed / 2);

    // The others keep risks only, and RandomRiskTests holds them to that.
    private static bool KeepsTheMetric(Reductions reduction) => reduction != Reductions.None && Reductions.All.HasFlag(reduction);

    private static Dictionary<string, string> Rooms(int count) => new() { ["rooms"] = $"{count}" };

    /// <summary>A composed system keeps one of each set of ticks that behave alike.</summary>
    private static TransitionSystem WithTicksOf(TransitionSystem composed, TransitionSystem plain)
    {
        var moves = Enumerable.Range(0, composed.StateCount).SelectMany(state => composed.Moves(state).ToArray());
        HashSet<string> kept = [.. moves.Select(move => composed.LabelNames[move.Label])];
        return plain.Keep((_, move) => !plain.IsTimed(move.Label) || kept.Contains(plain.LabelNames[move.Label]));
    }
}
