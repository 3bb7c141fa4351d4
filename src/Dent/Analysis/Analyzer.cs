using Dent.Analysis.Bounding;
using Dent.Control;
using Dent.Metric;
using Dent.Systems;

namespace Dent.Analysis;

/// <summary>Answers the questions of the tool: impacts, distances, risks and which devices to protect.</summary>
/// <remarks>
/// A limit on states, time or memory does not throw: the result then has a <see cref="StopCause"/>, and holds what is
/// proven. Cancelling throws <see cref="OperationCanceledException"/>. Progress may be reported from any thread.
/// </remarks>
public static partial class Analyzer
{
    /// <summary>The impact of an attack on a system of a model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="system">A process expression, or null for the model's only system without parameters.</param>
    /// <param name="attack">A process expression, or null for the model's only attack without parameters.</param>
    /// <param name="options">What to measure and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">An expression has errors, or a run shows one.</exception>
    public static Measurement Impact(
        Model model,
        string? system = null,
        string? attack = null,
        AnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var honest = model.ChooseSystem(system);
        var attacker = model.ChooseAttack(attack);
        return ImpactAnalysis.Run(model.Bound, honest, attacker, options ?? new(), progress, cancellation);
    }

    /// <summary>
    /// Bounds the impact from the attacked parts alone, for a system that is too large to analyse whole. The bound is
    /// the upper end of <see cref="Measurement.Value"/>, which like each point of the curve encloses the true value.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="system">A process expression, or null for the model's only system without parameters.</param>
    /// <param name="attack">A process expression, or null for the model's only attack without parameters.</param>
    /// <param name="options">What to measure and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">An expression has errors, or a run shows one.</exception>
    public static Measurement Bound(
        Model model,
        string? system = null,
        string? attack = null,
        AnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var honest = model.ChooseSystem(system);
        var attacker = model.ChooseAttack(attack);
        var bound = BoundAnalysis.Run(model.Bound, honest, attacker, options ?? new(), progress, cancellation).Bound;
        if (!bound.IsOnlyBound)
        {
            return bound;
        }

        // The rest of the system may mask what the parts show, so a lower end says nothing of the impact.
        return bound with
        {
            Value = bound.Value.AndBelow,
            Curve = [.. bound.Curve.Select(point => point.AndBelow)],
            Window = null,
        };
    }

    /// <summary>The distance between two systems of one model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="left">A process expression such as <c>Ctrl(1)</c>.</param>
    /// <param name="right">Another.</param>
    /// <param name="options">What to measure and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">An expression has errors, or a run shows one.</exception>
    public static Measurement ModelDistance(
        Model model,
        string left,
        string right,
        AnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        var first = model.ChooseSystem(left, "--left");
        var second = model.ChooseSystem(right, "--right");
        return DistanceAnalysis.Run(model.Bound, first, second, options ?? new(), progress, cancellation);
    }

    /// <summary>The distance between the initial distributions of two transition systems.</summary>
    /// <remarks>Labels match by name.</remarks>
    /// <param name="left">A system. <see cref="TransitionSystem.StartingAt"/> picks another of its states.</param>
    /// <param name="right">Another, or the same one from another state.</param>
    /// <param name="options">What to measure and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="ArgumentException">A system comes from a file with several initial states, or none.</exception>
    public static Measurement Distance(
        TransitionSystem left,
        TransitionSystem right,
        AnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        RequireOneInitial(left, nameof(left));
        RequireOneInitial(right, nameof(right));
        var both = left.HasMovesOf(right) ? left.WithInitials(left.Initials[0], right.Initials[0]) : left.Beside(right);
        options ??= new();
        return DistanceAnalysis.Run(both, options, options.NewBudget(progress, cancellation));
    }

    private static void RequireOneInitial(TransitionSystem system, string parameter)
    {
        ArgumentNullException.ThrowIfNull(system, parameter);
        if (system.Initials.Count != 1)
        {
            var advice = $"Pick one with {nameof(system.StartingAt)}.";
            throw new ArgumentException($"The system has {system.Initials.Count} initial states. {advice}", parameter);
        }
    }
}
