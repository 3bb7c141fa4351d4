using Dent.Control;
using Dent.Metric;
using Dent.Risk;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>What is proven of the worst hazard, and the limit that kept it from being more, if any did.</summary>
internal sealed record WorstFinding(WorstCase Worst, Stop? Stop, IReadOnlyList<Diagnostic> Warnings)
{
    public IReadOnlyList<StageStatistics> Statistics { get; init; } = [];
}

/// <summary>
/// Only the most that can be done towards the worst hazard, for the analyses that try many attacks. A strong attacker
/// has the most states but does its harm soonest, so it pays to look at the first slots first.
/// </summary>
internal static class WorstCaseAnalysis
{
    /// <summary>A limit does not throw. The subject must have a hazard.</summary>
    /// <param name="subject">The system and the attack.</param>
    /// <param name="options">The horizon and the delivery.</param>
    /// <param name="risk">The rest of the question.</param>
    /// <param name="isEnough">Whether a risk that is proven so far makes the later slots needless.</param>
    /// <param name="budget">What may be spent.</param>
    /// <exception cref="InvalidInputException">The model has a fault.</exception>
    public static WorstFinding Run(
        RiskSubject subject, AnalysisOptions options, RiskOptions risk, Func<Interval, bool> isEnough, Budget budget)
    {
        var proven = subject.Watches.Unjudged.Worst!.OverMoreSlots();
        IReadOnlyList<Diagnostic> warnings = [];
        using var enforced = budget.Deadline.Enforce();
        try
        {
            ModelRun.Guard(() =>
            {
                var space = new RiskSpace(subject with { Watches = subject.Watches.Conditions }, options, risk, budget);
                warnings = space.Warnings;
                var stages = new Stages(space, options.Horizon, hasEarlyStages: true);
                foreach (var stage in stages.InOrder().OfType<Stage>())
                {
                    var question = new RiskQuestion(stage.Slots)
                    {
                        Arithmetic = risk.Arithmetic,
                        Threshold = risk.Threshold,
                    };
                    var worst = new RiskSolver(stage.System, question, budget).SolveWorst()!;
                    proven = stage.IsFinal ? worst : worst.OverMoreSlots();
                    if (isEnough(proven.Risk))
                    {
                        break;
                    }
                }

                warnings = [.. warnings, .. space.FindHonestBreach()];
            });
            return new WorstFinding(proven, null, warnings) { Statistics = budget.Journal.Statistics };
        }
        catch (OutOfBudgetException exhausted)
        {
            return new WorstFinding(proven, exhausted.Stop, warnings) { Statistics = budget.Journal.Statistics };
        }
    }
}
