using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Analysis.Risks;
using Dent.Numerics;
using Dent.Sampling;
using Dent.Text;

namespace Dent.Tests.Sampling;

/// <summary>What the tests of the sampler share.</summary>
internal static class Estimates
{
    /// <summary>So sure that no right interval of any test misses.</summary>
    public static Rational Sure { get; } = 1 - new Rational(1, 100_000_000);

    public static AnalysisOptions Over(int slots, Delivery delivery = Delivery.Forced) => new() { Delivery = delivery, Horizon = slots, Threads = 1 };

    public static SamplingOptions Runs(int runs, ulong seed = 1) => new(runs, seed) { Confidence = Sure, WantsBands = true };

    public static EstimateResult EstimateOf(Model model, string? attack, AnalysisOptions options, SamplingOptions sampling) => EstimateAnalysis.Run(
        model.Bound,
        model.ChooseSystem(null),
        attack is null ? null : model.ChooseAttack(attack),
        options,
        new RiskOptions(),
        sampling,
        progress: null,
        TestContext.Current.CancellationToken);

    public static SystemEstimate EstimateOf(string source, int slots, int runs, string? attack = null) =>
        EstimateOf(Model.Parse(source), attack, Over(slots), Runs(runs)).Subject;

    public static Diagnostic FaultOf(string source, int slots = 10, int runs = 20, string? attack = null)
    {
        var model = Model.Parse(source);
        return Assert.Throws<InvalidInputException>(() => EstimateOf(model, attack, Over(slots), Runs(runs))).Diagnostics.Single();
    }

    public static void AssertCovers(double truth, Estimate estimate) => Assert.InRange(truth, estimate.Low, estimate.High);

    /// <summary>The value of the first measure in each slot of a model whose runs are all alike.</summary>
    public static double[] Course(this SystemEstimate estimate, int measure = 0) => [.. estimate.Measures[measure].Band.Select(slot => slot.Median)];

    /// <summary>Every number in it, for comparing.</summary>
    public static string Flat(this SystemEstimate estimate) => string.Join(
        '\n',
        [
            .. estimate.Events.Select(each => $"{each with { Curve = [] }} {string.Join(' ', each.Curve)}"),
            .. estimate.Measures.Select(each => $"{each with { Band = [] }} {string.Join(' ', each.Band)}"),
        ]);

    public static long Count(this EstimateResult result, string unit) =>
        result.Statistics.SelectMany(stage => stage.Counts).Last(count => count.Unit == unit).Count;

    public static bool WasWide(this EstimateResult result) => result.Statistics.Any(stage => stage.Stage.Contains("fractions", StringComparison.Ordinal));
}
