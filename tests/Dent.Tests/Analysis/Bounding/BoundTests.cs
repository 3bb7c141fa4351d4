using Dent.Analysis;
using Dent.Analysis.Bounding;
using Dent.Metric;
using Dent.Numerics;
using Dent.Tests.Generators;
using Dent.Tests.Metric;
using static Dent.Tests.Analysis.ImpactTests;
using static Dent.Tests.Semantics.RandomModelTests;

namespace Dent.Tests.Analysis.Bounding;

public class BoundTests
{
    [Fact]
    public void TheBoundIsNeverBelowTheExactCurveOrImpact()
    {
        var split = 0;
        ForModels(300, seed => seed % 2 == 0 ? RandomModels.Network(seed / 2) : Small(seed / 2), model =>
        {
            var exact = Impact(model, "Sys", "Attack", new() { Horizon = 5, MaxStates = 1_000 });
            var (bound, _, untouched) = Bound(model, "Sys", "Attack", new() { Horizon = 5, MaxStates = 1_000 });
            Assert.All(exact.Curve.Zip(bound.Curve), point => Assert.True(point.First.Lower <= point.Second.Lower));
            Assert.True(bound.IsOnlyBound || exact.Curve.Zip(bound.Curve).All(point => point.First == point.Second));
            AnalysisOptions small = new() { MaxStates = 200 };
            Assert.True(Impact(model, "Sys", "Attack", small).Value.Lower <= Bound(model, "Sys", "Attack", small).Bound.Value.Upper);
            split += untouched > 0 && bound.Value.Upper < 1 && bound.Value.Upper > 0 ? 1 : 0;
        });
        Assert.True(split >= 20, $"Only {split} models had a bound that left something out and said something.");
    }

    [Fact]
    public void UnderForcedDeliveryTheBoundIsNeverBelowTheExactCurve()
    {
        var split = 0;
        AnalysisOptions options = new() { Delivery = Delivery.Forced, Horizon = 4, MaxStates = 1_000 };
        ForModels(400, seed => seed % 2 == 0 ? RandomModels.Network(seed / 2) : RandomModels.RacesApart(seed / 2), model =>
        {
            var (bound, _, untouched) = Bound(model, "Sys", "Attack", options);
            var exact = Impact(model, "Sys", "Attack", options);
            Assert.All(exact.Curve.Zip(bound.Curve), point => Assert.True(point.First.Lower <= point.Second.Upper));
            split += untouched > 0 && bound.Value.Upper < 1 && bound.Value.Upper > 0 ? 1 : 0;
        });
        Assert.True(split >= 20, $"Only {split} models had a bound that left something out and said something.");
    }

    /// <summary>
    /// The part alone tolerates each attack. The whole does not, since the rest shows when a coin is tossed.
    /// </summary>
    [Theory]
    [InlineData("coin?x . out!x . nil", "other! . nil", "Bias(coin, 0, 1, 1)", "coin")]
    [InlineData("c!0 . nil || c? . other! . nil", "coin?x . out!x . nil", "c? . a!true . c!0 . nil", "a")]
    public void UnderForcedDeliveryTheRestCanTellWhatAPartAloneCannot(
        string part, string rest, string attack, string device)
    {
        var model = Model.Parse($$"""
            sensor coin : 0..1 = uniform(0..1)
            actuator a : bool = false
            channel c : 0..1
            channel out : 0..1
            channel other
            system Part = ({{part}}) \ { c }
            system Whole = ({{part}} || {{rest}}) \ { c }
            """);
        AnalysisOptions forced = new() { Delivery = Delivery.Forced };
        var whole = Impact(model, "Whole", attack, forced).Value.Exactly();
        var result = Bound(model, "Whole", attack, forced);

        Assert.Equal(Verdict.Tolerant, Impact(model, "Part", attack, forced).Verdict);
        Assert.True(whole > 0);
        Assert.Equal(
            (whole, device), (result.Bound.Value.Exactly(), Assert.Single(Assert.Single(result.Parts).Ties).Device));
    }

    [Theory]
    [InlineData("chained-attack.dent", "Both", "b")]
    [InlineData("early-deadlock.dent", "Whole", "a")]
    [InlineData("informed-attack.dent", "Whole", "heater")]
    public void AFailedSideConditionMergesPartsAndNamesTheDevice(string file, string system, string device)
    {
        var result = Bound(Model.Load(Repository.Example(file)), system, null);
        Assert.Equal((Rational.One, Verdict.Vulnerable, device), (result.Bound.Value.Exactly(), result.Bound.Verdict, Assert.Single(Assert.Single(result.Parts).Ties).Device));
    }

    [Theory]
    [InlineData(Delivery.Offered)]
    [InlineData(Delivery.Forced)]
    public void AThousandRoomsNeedOnlyTheAttackedOne(Delivery delivery)
    {
        var (bound, parts, untouched) =
            Bound(Surveillance(("rooms", "1000")), "Sys", "FalsePositives(1, 2, 4)", new() { Delivery = delivery });
        Assert.Equal((new Rational(999_999, 1_000_000), Verdict.Unknown, "2..?", 1000), (bound.Value.Exactly(), bound.Verdict, bound.Window?.ToString(), untouched));
        Assert.Equal(["Ctrl(1)"], Assert.Single(parts).Components);
    }

    [Fact]
    public void PartsCombineSlotBySlotThoughTheirCurvesDifferInLength()
    {
        var (bound, parts, _) = Bound(Surveillance(), "Sys", "Periodic(1, 3) || FalseNegatives(2, 20, 20)");
        Rational Expected(int slot) => 1 - (new Rational(1, 100).Pow(slot / 3) * new Rational(1, 50).Pow(slot / 20));
        Assert.Equal((2, Rational.One), (parts.Count, bound.Value.Exactly()));
        Assert.Equal(Enumerable.Range(1, 20).Select(Expected), bound.ExactCurve());
    }

    [Fact]
    public void AHiddenEnvironmentMakesTheWholeSystemOnePart()
    {
        AnalysisOptions hidden = new() { HideEnvironment = true, Horizon = 4 };
        var (bound, _, untouched) = Bound(Surveillance(("rooms", "2")), "Sys", "FalsePositives(1, 2, 4)", hidden);
        Assert.Equal((Impact(Surveillance(("rooms", "2")), "Sys", "FalsePositives(1, 2, 4)", hidden).Value, 0), (bound.Value, untouched));
    }

    [Fact]
    public void APartThatLoopsOnItsOwnTakesInItsPartner()
    {
        var model = Model.Parse("""
            sensor s : bool = false
            channel ask
            channel reply : bool
            channel out : bool
            process Server = ask? . s?x . reply!x . Server
            process Client = ask! . reply?x . out!x . tick . Client
            system Sys = (Server || Client || tick . nil) \ { ask, reply }
            """);
        var (bound, parts, untouched) = Bound(model, "Sys", "Spoof(s, true, 2, 2)");
        Assert.Equal((Rational.One, "ask", 1), (bound.Value.Exactly(), Assert.Single(Assert.Single(parts).Ties).Device, untouched));
    }

    [Fact]
    public void ABoundOfZeroProvesTolerance() => Assert.Equal(Verdict.Tolerant, Bound(Surveillance(("fp", "0"), ("fn", "0")), "Sys", "Freeze(s[1], 2, 2)").Bound.Verdict);

    private static ImpactBound Bound(Model model, string system, string? attack, AnalysisOptions? options = null) =>
        BoundAnalysis.Run(model.Bound, model.ChooseSystem(system), model.ChooseAttack(attack), options ?? new(), null, TestContext.Current.CancellationToken);
}
