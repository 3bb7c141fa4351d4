using Dent.Analysis;
using Dent.Metric;
using Dent.Numerics;
using static Dent.Tests.Analysis.ImpactTests;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Analysis;

/// <summary>The answers on published plants, whose whole games are far too large to play.</summary>
public class PlantTests
{
    private static readonly AnalysisOptions Forced = new() { Delivery = Delivery.Forced };

    [Fact]
    public void ALargeBiasShowsOnTheQuadrupleTankBeforeItsStatesAreAllExplored()
    {
        var result = Impact(Plant("quadruple-tank"), attack: "Bias(y1, -3, 1, 40)");
        Assert.Equal(("1", "3..3", null), (result.Value.ToString(), result.Window?.ToString(), result.StoppedBy));
        Assert.DoesNotContain(result.Statistics, stage => stage.Stage == "explore");
    }

    [Theory]
    [InlineData("quadruple-tank", "Bias(y1, -1.5, 1, 40)", 60)]
    [InlineData("swat", "A36(3)", 10)]
    public void APlantThatStaysInItsBandToleratesTheAttack(string plant, string attack, int slots)
    {
        var result = Impact(Plant(plant), attack: attack, options: Forced with { Horizon = slots });
        Assert.Equal((Verdict.Tolerant, slots, null), (result.Verdict, result.Curve.Count, result.StoppedBy));
    }

    [Fact]
    public void ACreepingGaugeIsAllButCertainToShowAndEverySlotIsAsPreciseAsAsked()
    {
        var (model, width) = (Model.Load(Repository.Example("watched-tank.dent")), new Rational(1, 1000));
        var result = Impact(model, attack: "Creep(0, 1, 12)", options: Forced with { Horizon = 12, Precision = width });
        Assert.True(result.Value.Lower > 1 - width);
        Assert.All(result.Curve, point => Assert.True(point.Upper - point.Lower <= width));
        AssertHolds(result.Curve[2], new Rational(31, 80_000));
    }

    [Fact]
    public void ASensorWithManyReadingsHasTheSameImpactExactlyAndAsAnInterval()
    {
        Measurement Measure(Rational? width) =>
            Impact(Plant("many-readings"), attack: "Bias(r, 0.5, 1, inf)", options: new() { Horizon = 2, Precision = width });

        var expected = new Rational(50_366, 234_375);
        Assert.Equal(expected, Measure(null).Value.Exact);
        AssertHolds(Measure(new Rational(1, 1000)).Value, expected);
    }

    [Fact]
    public void TwoRandomWalksOfTausAreATenthApart()
    {
        using var workspace = new Cli.Workspace();
        var (one, other) = (Repository.BenchModel("walk-a.tra"), Repository.BenchModel("walk-b.tra"));
        Assert.Contains("(exactly 1/10)", workspace.Dent("distance", one, other, "--tau", "s").Output);
    }

    private static Model Plant(string name) => Model.Load(Repository.BenchModel($"{name}.dent"));
}
