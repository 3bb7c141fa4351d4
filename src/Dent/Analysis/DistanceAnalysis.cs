using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Semantics;
using Dent.Systems;

namespace Dent.Analysis;

/// <summary>The distance between any two systems.</summary>
internal static class DistanceAnalysis
{
    /// <summary>Between the two initials of one system.</summary>
    public static Measurement Run(TransitionSystem both, AnalysisOptions options, Budget budget)
    {
        var result = TooLarge(both, options) is { } stop
            ? Measurement.Nothing with { Stop = stop }
            : Distance.Between(both, options.Goal, options.Tuning, budget);
        return result with { Statistics = budget.Journal.Statistics };
    }

    /// <exception cref="Text.InvalidInputException">The model has a fault.</exception>
    public static Measurement Run(
        BoundModel model,
        ProcessExpression left,
        ProcessExpression right,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var run = new ModelRun(model, options, progress, cancellation);
        return run.Within(() =>
        {
            var network = Network.Between(run.Tables, left.Definition, right.Definition, options.HideEnvironment);
            return run.DistanceIn(run.SpaceOf(run.Sliced(network))).Measure();
        });
    }

    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static Func<int, int, Interval> AllPairs(TransitionSystem system, AnalysisOptions options, Budget budget) =>
        TooLarge(system, options) is { } stop
            ? throw new OutOfBudgetException(stop)
            : Metric.AllPairs.Of(system, options.Goal, options.Tuning, budget);

    private static Stop? TooLarge(TransitionSystem system, AnalysisOptions options)
    {
        var most = options.MaxStates ?? Budget.DefaultMaxStates;
        return system.StateCount > most
            ? new(StopCause.States, $"the {system.StateCount} states are more than the limit of {most}")
            : null;
    }
}
