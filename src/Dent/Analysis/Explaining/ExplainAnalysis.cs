using Dent.Analysis.Reasons;
using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Metric.Duels;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>Measures an impact, and turns the solver's best strategies into a run of the model.</summary>
internal static class ExplainAnalysis
{
    /// <summary>Strategies need exact values, so a precision is ignored. A limit does not throw.</summary>
    /// <exception cref="Text.InvalidInputException">The model has a fault.</exception>
    public static Explanation Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression attack,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        options = options with { Precision = null };
        var run = new ModelRun(model, options, progress, cancellation);
        Explanation? explanation = null;
        var impact = run.Within(() =>
        {
            var network = run.Sliced(run.NetworkOf(system, attack));
            var warnings = Caveats.Of(network, system, attack);
            var space = run.SpaceOf(network);
            explanation = Explain(run, network, space, options);
            var measured = explanation.Impact with { Warnings = warnings };
            return VerdictReasons.AddTo(measured, space, system, options.Horizon);
        });
        return new Explanation(impact, explanation?.Activity, explanation?.Run);
    }

    private static Explanation Explain(ModelRun run, Network network, GrowingSpace space, AnalysisOptions options)
    {
        var distance = run.DistanceIn(space);
        var impact = distance.Measure();
        if (impact.StoppedBy is not null)
        {
            return new(impact, Activity: null, Run: null);
        }

        Witness? witness = null;
        try
        {
            if (impact.Verdict == Verdict.Vulnerable)
            {
                var known = space.Known!;
                var explored = new KnownPart(known.System, known.WholeSlots);
                var played = PlayedGame.Of(distance, impact, explored, options.Tuning, run.Budget);
                var stepper = new Stepper(network, Reductions.None);
                int ClassOf(int[] state, int slot) => played.ClassOf(known.Locate(state), slot);
                StateSpace? OverAllTime() =>
                    options.Horizon is null && space.Finish() is { Stop: null } whole ? whole : null;
                var abstraction = new Abstraction(stepper, played.Strategies.Moves.System, known.Meanings, ClassOf);
                var finder = new WitnessFinder(played.Strategies, abstraction, OverAllTime, run.Budget);
                witness = finder.Find(impact.Value.Lower);
            }

            return new(impact, AttackActivity.Of(network), witness);
        }
        catch (OutOfBudgetException exhausted)
        {
            // Under a horizon the attack alone may well be endless, which says nothing against the result.
            var stop = exhausted.Stop.Cause == StopCause.States ? null : exhausted.Stop;
            return new(impact with { Stop = stop }, Activity: null, witness);
        }
    }
}
