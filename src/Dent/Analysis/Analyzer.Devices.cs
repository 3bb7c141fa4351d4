using Dent.Analysis.Answers;
using Dent.Analysis.Auditing;
using Dent.Analysis.Protecting;
using Dent.Analysis.Risks;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Analysis;

// Which devices matter: the questions for which Dent writes the attacks itself.
public static partial class Analyzer
{
    /// <summary>Ranks the devices by the impact of <c>AnyValue</c> on them.</summary>
    /// <param name="model">The model.</param>
    /// <param name="system">A process expression, or null for the model's only system without parameters.</param>
    /// <param name="audit">What to attack, and when.</param>
    /// <param name="options">What to measure. The limits hold for each attack by itself.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">The input has errors that need no attack to show.</exception>
    /// <exception cref="ArgumentException">The size is above 2, or no slot of the attacks would be judged.</exception>
    public static DeviceRanking Audit(
        Model model,
        string? system = null,
        AuditOptions? audit = null,
        AnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        audit ??= new();
        options ??= new();
        if (audit.Size > AuditAnalysis.LargestSize)
        {
            throw new ArgumentException($"By impact, the size is at most {AuditAnalysis.LargestSize}.", nameof(audit));
        }

        var plan = new AuditPlan(audit.From, audit.To, audit.Size, audit.Channels);
        CheckSlots(plan, options.Horizon, nameof(audit));
        plan.CheckNames(model.Bound, AuditAnalysis.AttackName);
        var honest = model.ChooseSystem(system);
        try
        {
            return new(AuditAnalysis.Run(model, honest, plan, options, AttacksDone(progress), cancellation));
        }
        catch (OutOfBudgetException exhausted)
        {
            return new(exhausted.Stop, honest: new Interval(0));
        }
    }

    /// <summary>Ranks the devices by the most risk that any attacker who holds them can bring about.</summary>
    /// <param name="model">The model.</param>
    /// <param name="system">A process expression, or null for the model's only system without parameters.</param>
    /// <param name="audit">What to attack, and when.</param>
    /// <param name="options">What to judge. The limits hold for each attack by itself.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">The input has errors, or there is no hazard.</exception>
    /// <exception cref="ArgumentException">Channels are asked for, or no slot of the attacks is judged.</exception>
    public static DeviceRanking AuditByRisk(
        Model model,
        string? system = null,
        AuditOptions? audit = null,
        RiskAnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        audit ??= new();
        options ??= new();
        if (audit.Channels)
        {
            throw new ArgumentException("An audit by risk seizes no channels.", nameof(audit));
        }

        var plan = new AuditPlan(audit.From, audit.To, audit.Size);
        CheckSlots(plan, options.Horizon, nameof(audit));
        var honest = SubjectToSeize(model, system, plan, options, "an audit by risk");
        try
        {
            var result = RiskAuditAnalysis.Run(
                model, honest, plan, options.ForAnalysis(), options.ForRisk(), AttacksDone(progress), cancellation);
            return new(result);
        }
        catch (OutOfBudgetException exhausted)
        {
            return new(exhausted.Stop, honest: Interval.Anything);
        }
    }

    /// <summary>Finds the cheapest devices to keep from an attacker who seizes all others.</summary>
    /// <param name="model">The model.</param>
    /// <param name="maxRisk">The most risk that is acceptable, from 0 to 1.</param>
    /// <param name="system">A process expression, or null for the model's only system without parameters.</param>
    /// <param name="protect">When the attacker strikes, and the prices.</param>
    /// <param name="options">What to judge. The time limit holds for the whole search.</param>
    /// <param name="progress">Is told how far the analysis has come.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <exception cref="Text.InvalidInputException">The input has errors, or there is no hazard.</exception>
    /// <exception cref="ArgumentException">A price names no device, or no slot of the attacks is judged.</exception>
    public static ProtectionPlan Protect(
        Model model,
        Rational maxRisk,
        string? system = null,
        ProtectOptions? protect = null,
        RiskAnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxRisk, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxRisk, 1);
        protect ??= new();
        options ??= new();
        var plan = new AuditPlan(protect.From, protect.To);
        CheckSlots(plan, options.Horizon, nameof(protect));
        var honest = SubjectToSeize(model, system, plan, options, "a protection");
        var analysis = options.ForAnalysis();
        var survey = new ModelRun(model.Bound, analysis, progress, cancellation);
        using var enforced = survey.Budget.Deadline.Enforce();
        try
        {
            var seizer = new Seizer(model, honest, plan, options.ForRisk() with { Threshold = maxRisk }, survey);
            if (protect.Prices.Keys.Except(DevicePrices.NamesIn(seizer)).FirstOrDefault() is { } unknown)
            {
                throw new ArgumentException($"'{unknown}' has a price, but is no sensor or actuator.", nameof(protect));
            }

            var prices = DevicePrices.Of(seizer, protect.Prices);
            return new(new ProtectAnalysis(seizer, prices, maxRisk, analysis, survey.Budget).Run());
        }
        catch (OutOfBudgetException exhausted)
        {
            var unknown = honest.Watches.Unjudged.Worst!.OverMoreSlots();
            return new(new Protection(unknown, Cheapest: null, DangerousSets: []) { Stop = exhausted.Stop });
        }
    }

    private static RiskSubject SubjectToSeize(
        Model model, string? system, AuditPlan plan, RiskAnalysisOptions options, string purpose)
    {
        plan.CheckNames(model.Bound, Seizer.AttackName);
        var honest = model.ChooseSystem(system);
        var watches = Watchlist.RequiringHazard(model.Bound, options.Only, purpose);
        return new RiskSubject(model.Bound, honest, null, watches);
    }

    private static void CheckSlots(AuditPlan plan, int? horizon, string parameter)
    {
        if (plan.From > plan.To || plan.From > horizon)
        {
            throw new ArgumentException("The attacks would begin after their last slot or the horizon.", parameter);
        }
    }

    private static Action<int, int>? AttacksDone(IProgress<AnalysisProgress>? progress) =>
        progress is null ? null : (done, _) => progress.Report(new AnalysisProgress("Auditing", done, "attacks"));
}
