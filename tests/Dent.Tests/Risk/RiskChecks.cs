using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;

namespace Dent.Tests.Risk;

/// <summary>What the tests of risk share.</summary>
internal static class RiskChecks
{
    public static AnalysisOptions Forced { get; } = new() { Delivery = Delivery.Forced };

    public static RiskResult RiskOf(
        Model model, string? attack, AnalysisOptions options, RiskOptions? risk = null, RiskDetail detail = RiskDetail.Pictures) =>
        RiskAnalysis.Run(
            model.Bound,
            model.ChooseSystem(null),
            attack is null ? null : model.ChooseAttack(attack),
            options,
            risk ?? new RiskOptions(),
            detail,
            progress: null,
            TestContext.Current.CancellationToken);

    /// <summary>The promise for every value: it encloses the truth, within 1e-9 of it, and is exact for 0 and 1.</summary>
    public static void AssertProves(Rational expected, Interval actual)
    {
        Assert.InRange(expected, actual.Lower, actual.Upper, Comparer<Rational>.Default);
        var allowedWidth = expected.IsOne ? 0 : expected.Abs() / 1_000_000_000;
        Assert.InRange(actual.Upper - actual.Lower, 0, allowedWidth, Comparer<Rational>.Default);
    }

    public static void AssertProves((Rational Least, Rational Most) expected, ValueRange? actual)
    {
        AssertProves(expected.Least, actual!.Least);
        AssertProves(expected.Most, actual.Most);
    }

    /// <summary>Null stands for infinity.</summary>
    public static void AssertProves((Rational? Least, Rational? Most) expected, MeanSlot? actual)
    {
        foreach (var (truth, found) in new[] { (expected.Least, actual!.Least), (expected.Most, actual.Most) })
        {
            Assert.Equal(truth is null, found is null);
            AssertProves(truth ?? 0, found ?? new Interval(0));
        }
    }

    public static (Rational Least, Rational Most) Exactly(this ValueRange range) => (range.Least.Exact!.Value, range.Most.Exact!.Value);

    /// <summary>Checks answers for all time against exact ones.</summary>
    public static void AssertProves(SystemRisk exact, SystemRisk actual)
    {
        foreach (var (truth, found) in exact.Events.Zip(actual.Events))
        {
            Assert.Equal((truth.Name, truth.FirstSlot, truth.FirstUnwarnedSlot), (found.Name, found.FirstSlot, found.FirstUnwarnedSlot));
            AssertProves(truth.Chance.Exactly(), found.Chance);
            AssertProves((truth.Unwarned ?? truth.Chance).Exactly(), found.Unwarned ?? found.Chance);
            AssertProves((truth.MeanSlot!.Least?.Exact!.Value, truth.MeanSlot.Most?.Exact!.Value), found.MeanSlot);
        }

        Assert.Equal(exact.Measures.Select(measure => (measure.Overall, measure.Unwarned)), actual.Measures.Select(measure => (measure.Overall, measure.Unwarned)));
    }
}
