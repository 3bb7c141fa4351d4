using Dent.Analysis.Reasons;
using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis;

/// <summary>The distance between a system and the same system under attack.</summary>
internal static class ImpactAnalysis
{
    /// <summary>Running out of budget does not throw: the result then holds what is proven.</summary>
    /// <exception cref="InvalidInputException">The model has a fault.</exception>
    public static Measurement Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression attack,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var run = new ModelRun(model, options, progress, cancellation);
        return run.Within(() =>
        {
            var network = run.NetworkOf(system, attack);
            var warnings = Caveats.Of(network, system, attack);
            var space = run.SpaceOf(run.Sliced(network));
            var impact = run.DistanceIn(space).Measure() with { Warnings = warnings };
            return VerdictReasons.AddTo(impact, space, system, options.Horizon);
        });
    }
}
