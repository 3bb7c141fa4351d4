using Dent.Control;
using Dent.Metric;
using Dent.Systems;

namespace Dent.Analysis;

/// <summary>Measures impacts and distances.</summary>
/// <remarks>
/// A limit on states, time or memory does not throw: the result then says so in <see cref="Measurement.StoppedBy"/> and holds
/// what is proven. Cancelling throws <see cref="OperationCanceledException"/>. Progress may be reported from any thread.
/// </remarks>
public static class Analyzer
{
    /// <summary>The impact of an attack on a system of a model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="system">A process expression such as <c>Ctrl(1)</c>, or null for the model's only system without parameters.</param>
    /// <param name="attack">A process expression, or null for the model's only attack without parameters.</param>
    /// <param name="options">What to measure and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">An expression has errors, or running the model shows one.</exception>
    public static Measurement Impact(Model model, string? system = null, string? attack = null, AnalysisOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return ImpactAnalysis.Run(model.Bound, model.ChooseSystem(system), model.ChooseAttack(attack), options ?? new(), progress, cancellation);
    }

    /// <summary>The distance between two systems of one model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="left">A process expression.</param>
    /// <param name="right">Another.</param>
    /// <param name="options">What to measure and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">An expression has errors, or running the model shows one.</exception>
    public static Measurement ModelDistance(Model model, string left, string right, AnalysisOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return DistanceAnalysis.Run(model.Bound, model.ChooseSystem(left, "--left"), model.ChooseSystem(right, "--right"), options ?? new(), progress, cancellation);
    }

    /// <summary>The distance between the initial distributions of two transition systems. Labels match by name.</summary>
    /// <param name="left">A system. <see cref="TransitionSystem.StartingAt"/> picks another of its states.</param>
    /// <param name="right">Another, or the same one from another state.</param>
    /// <param name="options">What to measure and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="ArgumentException">A system comes from a file with several initial states, or none.</exception>
    public static Measurement Distance(TransitionSystem left, TransitionSystem right, AnalysisOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        var both = WithOneInitial(left, nameof(left)).HasMovesOf(WithOneInitial(right, nameof(right)))
            ? left.WithInitials(left.Initials[0], right.Initials[0])
            : left.Beside(right);
        options ??= new();
        return DistanceAnalysis.Run(both, options, options.NewBudget(progress, cancellation));
    }

    private static TransitionSystem WithOneInitial(TransitionSystem system, string parameter)
    {
        ArgumentNullException.ThrowIfNull(system, parameter);
        return system.Initials.Count == 1 ? system : throw new ArgumentException($"The system has {system.Initials.Count} initial states. Pick one with {nameof(system.StartingAt)}.", parameter);
    }
}
