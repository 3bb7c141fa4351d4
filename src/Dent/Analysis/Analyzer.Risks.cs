using System.Diagnostics;
using Dent.Analysis.Answers;
using Dent.Analysis.Estimating;
using Dent.Analysis.Risks;
using Dent.Control;

namespace Dent.Analysis;

// What an attack damages: exactly, and from random runs.
public static partial class Analyzer
{
    /// <summary>The chance of each hazard, how soon it comes, and whether an alarm comes first.</summary>
    /// <param name="model">The model.</param>
    /// <param name="system">A process expression, or null for the model's only system without parameters.</param>
    /// <param name="attack">A process expression, or null to judge only the honest system.</param>
    /// <param name="options">What to judge and what that may cost.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">The input has errors, or there is nothing to judge.</exception>
    public static RiskAssessment Risk(
        Model model,
        string? system = null,
        string? attack = null,
        RiskAnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        var honest = model.ChooseSystem(system);
        var attacker = attack is null ? null : model.ChooseAttack(attack);
        var analysis = options.ForAnalysis() with { Started = Stopwatch.GetTimestamp() };
        var risk = options.ForRisk();
        using var enforced = analysis.NewDeadline().Enforce();
        try
        {
            var result = RiskAnalysis.Run(
                model.Bound, honest, attacker, analysis, risk, RiskDetail.Story, progress, cancellation);
            return new(result);
        }
        catch (OutOfBudgetException exhausted)
        {
            using var lifted = Deadline.None.Enforce();
            var nothing = new Finding(Watchlist.Of(model.Bound, risk.Only).Unjudged, CutAfter: 0);
            return new(new RiskResult(nothing, attacker is null ? null : nothing) { Stop = exhausted.Stop });
        }
    }

    /// <summary>The answers of <see cref="Risk"/>, estimated from random runs. The model may be continuous.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">How many runs to make, and how long.</param>
    /// <param name="system">A process expression, or null for the model's only system without parameters.</param>
    /// <param name="attack">A process expression, or null to run only the honest system.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">
    /// The input has errors, there is nothing to judge, or the attack leaves its values open, as <c>Seize</c> does.
    /// </exception>
    public static SampledRisk Estimate(
        Model model,
        EstimateOptions options,
        string? system = null,
        string? attack = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        var honest = model.ChooseSystem(system);
        var attacker = attack is null ? null : model.ChooseAttack(attack);
        var analysis = options.ForAnalysis() with { Started = Stopwatch.GetTimestamp() };
        var risk = new RiskOptions { Only = options.Only };
        var sampling = new SamplingOptions(options.Runs, options.Seed) { Confidence = options.Confidence };
        using var enforced = analysis.NewDeadline().Enforce();
        try
        {
            var result = EstimateAnalysis.Run(
                model.Bound, honest, attacker, analysis, risk, sampling, progress, cancellation);
            return new(result);
        }
        catch (OutOfBudgetException exhausted)
        {
            return new(exhausted.Stop);
        }
    }
}
