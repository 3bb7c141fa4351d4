using Dent.Analysis.Estimating;
using Dent.Control;
using Dent.Sampling;
using Dent.Text;

namespace Dent.Analysis.Answers;

/// <summary>The risk of a system as random runs suggest it. Each estimate comes with its confidence interval.</summary>
public sealed class SampledRisk
{
    internal SampledRisk(EstimateResult result)
    {
        Runs = result.Runs;
        Honest = new(result.Honest, result.Timeline);
        Attacked = result.Attacked is { } attacked ? new(attacked, result.Timeline) : null;
        Stop = result.Stop;
        Warnings = result.Warnings;
    }

    internal SampledRisk(Stop beforeFirstRun)
    {
        Stop = beforeFirstRun;
        Warnings = [];
    }

    /// <summary>How many runs were made of each system. After a limit there are fewer, and perhaps none.</summary>
    public int Runs { get; }

    /// <summary>The system alone, or null if no run was finished.</summary>
    public SampledSystem? Honest { get; }

    /// <summary>The system under attack, or null if no attack was given or no run was finished.</summary>
    public SampledSystem? Attacked { get; }

    /// <summary>The limit that stopped the analysis, or null if it finished.</summary>
    public StopCause? StopCause => Stop?.Cause;

    /// <summary>The same in words.</summary>
    public string? StoppedBy => Stop?.Reason;

    /// <summary>Reasons to read the result with care.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    internal Stop? Stop { get; }
}

/// <summary>What the runs of one system showed.</summary>
public sealed class SampledSystem
{
    internal SampledSystem(SystemEstimate estimate, Timeline timeline)
    {
        Hazards = estimate.Hazards.ToDictionary(each => each.Name, each => new SampledEvent(each, timeline));
        Detectors = estimate.Detectors.ToDictionary(each => each.Name, each => new SampledEvent(each, timeline));
        Measures = estimate.Measures.ToDictionary(each => each.Name, each => new SampledMeasure(each));
    }

    /// <summary>By name. Breaking an invariant is the hazard <c>invariant</c>.</summary>
    public IReadOnlyDictionary<string, SampledEvent> Hazards { get; }

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, SampledEvent> Detectors { get; }

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, SampledMeasure> Measures { get; }
}

/// <summary>How often a hazard or a detector held, and how soon.</summary>
public sealed class SampledEvent
{
    internal SampledEvent(EventEstimate estimate, Timeline timeline)
    {
        Chance = PartsOf(estimate.Chance);
        Unwarned = estimate.Unwarned is { } unwarned ? PartsOf(unwarned) : null;
        FirstSlot = estimate.FirstSlot;
        MeanSlot = PartsOf(estimate.MeanSlot);
        Curve = [.. timeline.Slots.Zip(estimate.Curve, (slot, point) => (slot, point.Value, point.Low, point.High))];
    }

    /// <summary>That it holds in some slot.</summary>
    public (double Value, double Low, double High) Chance { get; }

    /// <summary>That it holds with no detector having held in an earlier slot. Null for a detector.</summary>
    public (double Value, double Low, double High)? Unwarned { get; }

    /// <summary>The earliest slot in which a run showed it, or null if none did.</summary>
    public int? FirstSlot { get; }

    /// <summary>The expected first slot in which it holds. A run without it counts as the horizon plus 1.</summary>
    public (double Value, double Low, double High) MeanSlot { get; }

    /// <summary>That it has held by a slot. A long horizon is thinned to evenly spaced slots.</summary>
    public IReadOnlyList<(int Slot, double Value, double Low, double High)> Curve { get; }

    private static (double, double, double) PartsOf(Estimate estimate) => (estimate.Value, estimate.Low, estimate.High);
}

/// <summary>How far a measure went. Other runs might go further.</summary>
public sealed class SampledMeasure
{
    internal SampledMeasure(MeasureEstimate estimate)
    {
        Seen = (estimate.Overall.Lowest, estimate.Overall.Highest);
        SeenUnwarned = (estimate.Unwarned.Lowest, estimate.Unwarned.Highest);
        Total = (estimate.Total.Value, estimate.Total.Low, estimate.Total.High);
    }

    /// <summary>Over all runs.</summary>
    public (double Lowest, double Highest) Seen { get; }

    /// <summary>Over the slots with no alarm in an earlier one.</summary>
    public (double Lowest, double Highest) SeenUnwarned { get; }

    /// <summary>Its expected sum over the slots.</summary>
    public (double Value, double Low, double High) Total { get; }
}
