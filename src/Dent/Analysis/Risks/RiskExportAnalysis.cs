using System.Collections;
using Dent.Control;
using Dent.Systems;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>The system that a question of risk is about, for other tools, with words for each state.</summary>
internal static class RiskExportAnalysis
{
    /// <summary>
    /// With a horizon each slot gets states of its own, and all runs stop after the last. What another tool then finds
    /// for all time is the value for that horizon.
    /// </summary>
    /// <exception cref="InvalidInputException">The model has a fault.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static (LabelledSystem System, Func<int, string> Describe, IReadOnlyList<Diagnostic> Warnings) Run(
        RiskSubject subject, AnalysisOptions options, RiskOptions risk, Budget budget)
    {
        var withoutMeasures = subject with { Watches = subject.Watches.Conditions };
        var space = ModelRun.Guard(() => new RiskSpace(withoutMeasures, options, risk, budget));
        var known = space.Exploration.UpTo(long.MaxValue);
        var labelled = known.Stop is { } stop ? throw new OutOfBudgetException(stop) : space.Label(known.System);
        if (options.Horizon is not { } slots)
        {
            return (labelled, known.Describe!, space.Warnings);
        }

        var copies = Unrolling.TryOf(known.System, slots, budget.MaxStates, budget) ?? throw new OutOfBudgetException(
            StopCause.States,
            $"{slots} slots with states of their own need more than the limit of {budget.MaxStates} states");
        StateLabel Copied(StateLabel label) => label with
        {
            Holds = new BitArray(Enumerable.Range(0, copies.System.StateCount)
                .Select(copy => copies.OriginalOf(copy) is var (state, _) && label.Holds[state]).ToArray()),
        };

        string Describe(int copy) =>
            copies.OriginalOf(copy) is var (state, slot) ? $"slot {slot}\n{known.Describe!(state)}" : "the horizon";

        var unrolled = new LabelledSystem(
            copies.System, [.. labelled.Hazards.Select(Copied)], [.. labelled.Detectors.Select(Copied)], []);
        return (unrolled, Describe, space.Warnings);
    }
}
