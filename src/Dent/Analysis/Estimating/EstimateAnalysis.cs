using System.Diagnostics;
using Dent.Analysis.Reasons;
using Dent.Analysis.Risks;
using Dent.Binding;
using Dent.Control;
using Dent.Sampling;
using Dent.Sampling.Compiling;
using Dent.Sampling.Tallying;
using Dent.Semantics;
using Dent.Text;

namespace Dent.Analysis.Estimating;

/// <summary>The answers of <see cref="RiskAnalysis"/>, estimated from random runs in place of a state space.</summary>
internal static class EstimateAnalysis
{
    // Curves and bands get fewer points where there are many of them, so that all together stay within some 100 MB.
    private const int MostPointsOfBands = 20_000;
    private const int MostPointsOfCurves = 500_000;
    private const int LeastPoints = 10;

    /// <summary>A limit does not throw once a run is finished: the result then holds the runs so far.</summary>
    /// <exception cref="InvalidInputException">
    /// The model has a fault or nothing to judge, or the attack cannot be sampled.
    /// </exception>
    /// <exception cref="OutOfBudgetException">A limit came before the first run was finished.</exception>
    public static EstimateResult Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression? attack,
        AnalysisOptions options,
        RiskOptions risk,
        SamplingOptions sampling,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var horizon = options.Horizon ?? throw new ArgumentException("An estimate needs a horizon.", nameof(options));
        var budget = options.NewBudget(progress, cancellation);
        var subject = new RiskSubject(model, system, attack, Watchlist.Of(model, risk.Only));
        var network = new ModelRun(model, options, budget, isForSampler: true).NetworkOf(system, attack);
        var layout = LayoutOf(network, attack);
        var closure = new Closure(subject.Watches.Members, DrawsInputs: true);
        var warnings = ModelRun.Guard(() => RiskCaveats.Of(network.Closed(closure), subject, horizon));

        var watches = new Watches(subject.Watches.Members, subject.Watches.HasInvariant);
        var timeline = TimelineFor(horizon, watches);
        var plan = new SamplingPlan(sampling.Runs, sampling.Seed, timeline, sampling.WantsBands)
        {
            SharesSlots = options.Reduce,
        };
        var gates = options.Reduce ? RaceCheck.GatesOf(layout) : Gates.None;
        var (sampler, stop) = Sample(layout, watches, gates, plan, isWide: !options.Reduce);
        var overflowed = sampler.Tallies.Select(tally => tally.Overflowed).OfType<string>();
        if (overflowed.FirstOrDefault() is { } measure)
        {
            var declared = subject.Watches.Members.First(
                member => member.Watch.Kind == Syntax.WatchKind.Measure && member.Name == measure);
            throw new InvalidInputException(EvaluationErrors.NotFinite(declared.Watch.Location));
        }

        if (!network.StartsDead && sampler.Tallies[0].FirstDeadlock is { } slot)
        {
            warnings.Add(ReasonWords.BreachInRun(system.Text, slot));
        }

        var confidence = new Confidence(sampling.Confidence, sampler.RunsMade);
        var estimates = sampler.Tallies.Select(tally => tally.Summary(confidence)).ToList();
        return new EstimateResult(sampler.RunsMade, plan.Timeline, estimates[0], estimates.ElementAtOrDefault(1))
        {
            // Gaps that fall between two points are closed, since no picture could show them.
            AttackSlots = Timeline.Stretches(sampler.AttackSlots(), plan.Timeline.Stride),
            Stop = stop,
            Warnings = warnings,
            Statistics = budget.Journal.Statistics,
        };
    }

    /// <exception cref="InvalidInputException">The attack leaves values to a chooser.</exception>
    public static SystemLayout LayoutOf(Network network, ProcessExpression? attack) =>
        new SystemLayout(network) is { LeavesValuesOpen: false } layout
            ? layout
            : throw new InvalidInputException(
                RiskErrors.CannotBeSampled(attack!.Text, isContinuous: network.Tables.Model.Continuity is not null));

    /// <summary>Compiles the model and makes the runs, and again with wide numbers if they overflow.</summary>
    /// <exception cref="InvalidInputException">The model has a fault.</exception>
    /// <exception cref="OutOfBudgetException">A limit came before the first run was finished.</exception>
    public static (Sampler Sampler, Stop? Stop) Sample(
        SystemLayout layout, Watches watches, Gates gates, SamplingPlan plan, bool isWide)
    {
        var (budget, started) = (layout.Network.Tables.Budget, Stopwatch.GetTimestamp());
        Sampler? sampler = null;
        try
        {
            var compiled = ModelRun.Guard(() => new CompiledModel(layout, watches, isWide));
            var stage = isWide ? "Compiling with fractions" : "Compiling";
            budget.Journal.Record(stage, started, ("processes", layout.Starts.Count));
            started = Stopwatch.GetTimestamp();
            sampler = new Sampler(compiled, gates, plan, budget);
            sampler.Run();
            return Finished(null);
        }
        catch (OverflowException) when (!isWide)
        {
            return Sample(layout, watches, gates, plan, isWide: true);
        }
        catch (FaultyRunException faulty)
        {
            var narrated = new CompiledModel(layout, watches, isWide, isNarrated: true);
            throw new InvalidInputException(FaultTeller.Tell(faulty, narrated, gates, plan.Seed));
        }
        catch (OutOfBudgetException exhausted) when (sampler?.RunsMade > 0 && exhausted.Stop.Cause != StopCause.States)
        {
            return Finished(exhausted.Stop);
        }

        (Sampler, Stop?) Finished(Stop? stop)
        {
            var runs = (long)sampler!.RunsMade * sampler.Tallies.Count;
            budget.Journal.Record("Sampling", started, ("runs", runs), ("slots with races", sampler.DrawnSlots));
            return (sampler, stop);
        }
    }

    private static Timeline TimelineFor(int horizon, Watches watches)
    {
        var pointsOfBand = MostPointsOfBands / Math.Max(1, watches.MeasureNames.Count);
        var pointsOfCurve = MostPointsOfCurves / Math.Max(1, watches.EventCount);
        var points = Math.Min(pointsOfBand, pointsOfCurve);
        return new Timeline(horizon, Math.Clamp(points, LeastPoints, Timeline.MostPoints));
    }
}
