using Dent.Analysis.Risks;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;
using Dent.Text;

namespace Dent.Analysis.Answers;

/// <summary>The risk of a system, honest and perhaps under attack. Every value is proven, also after a limit.</summary>
public sealed class RiskAssessment
{
    internal RiskAssessment(RiskResult result)
    {
        Honest = new(result.Honest);
        Attacked = result.Attacked is { } attacked ? new(attacked) : null;
        Stop = result.Stop;
        Warnings = result.Warnings;
    }

    /// <summary>The system alone.</summary>
    public SystemAssessment Honest { get; }

    /// <summary>The system under attack, or null if no attack was given.</summary>
    public SystemAssessment? Attacked { get; }

    /// <summary>The limit that stopped the analysis, or null if it finished.</summary>
    public StopCause? StopCause => Stop?.Cause;

    /// <summary>The same in words.</summary>
    public string? StoppedBy => Stop?.Reason;

    /// <summary>Reasons to read the result with care.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    internal Stop? Stop { get; }
}

/// <summary>What can happen to one system.</summary>
public sealed class SystemAssessment
{
    internal SystemAssessment(Finding finding)
    {
        var answer = finding.Answer;
        Risk = answer.Worst?.Risk ?? new Interval(0);
        Hazards = answer.Hazards.ToDictionary(each => each.Name, each => new EventAssessment(each));
        Detectors = answer.Detectors.ToDictionary(each => each.Name, each => new EventAssessment(each));
        Measures = answer.Measures.ToDictionary(each => each.Name, each => new MeasureAssessment(each));
        StoppedAfter = finding.CutAfter;
    }

    /// <summary>
    /// The largest chance that a hazard can have of coming before any alarm. It is 0 if there is no hazard.
    /// </summary>
    public Interval Risk { get; }

    /// <summary>By name. Breaking an invariant is the hazard <c>invariant</c>.</summary>
    public IReadOnlyDictionary<string, EventAssessment> Hazards { get; }

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, EventAssessment> Detectors { get; }

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, MeasureAssessment> Measures { get; }

    /// <summary>How many slots were judged before a limit, or null if all were.</summary>
    public int? StoppedAfter { get; }
}

/// <summary>How likely a hazard or a detector is to hold, and how soon, at the least and at the most.</summary>
public sealed class EventAssessment
{
    internal EventAssessment(EventRisk risk)
    {
        Chance = (risk.Chance.Least, risk.Chance.Most);
        Unwarned = risk.Unwarned is { } unwarned ? (unwarned.Least, unwarned.Most) : null;
        FirstSlot = risk.FirstSlot;
        MeanSlot = risk.MeanSlot is { } mean ? (mean.Least, mean.Most) : null;
        Curve = [.. risk.Curve.Select(point => (point.Least, point.Most))];
    }

    /// <summary>That it holds in some slot.</summary>
    public (Interval Least, Interval Most) Chance { get; }

    /// <summary>That it holds with no detector having held in an earlier slot. Null for a detector.</summary>
    public (Interval Least, Interval Most)? Unwarned { get; }

    /// <summary>The earliest slot in which it can hold, or null if that is none of those that were judged.</summary>
    public int? FirstSlot { get; }

    /// <summary>
    /// The expected first slot in which it holds, or null if that is not known. An end that is null is infinite. With a
    /// horizon, a run without it counts as the horizon plus 1.
    /// </summary>
    public (Interval? Least, Interval? Most)? MeanSlot { get; }

    /// <summary>
    /// That it has held by slot 1, by slot 2, and so on, up to the horizon or for a readable stretch.
    /// </summary>
    public IReadOnlyList<(Interval Least, Interval Most)> Curve { get; }
}

/// <summary>How far a measure can go. Whatever a limit left unknown is null.</summary>
public sealed class MeasureAssessment
{
    internal MeasureAssessment(MeasureRisk risk)
    {
        Range = risk.Overall is { } overall ? (overall.Lowest, overall.Highest) : null;
        RangeUnwarned = risk.Unwarned is { } unwarned ? (unwarned.Lowest, unwarned.Highest) : null;
        Total = risk.Total is { } total ? (total.Least, total.Most) : null;
    }

    /// <summary>Over all runs.</summary>
    public (Rational Lowest, Rational Highest)? Range { get; }

    /// <summary>Over the slots with no alarm in an earlier one.</summary>
    public (Rational Lowest, Rational Highest)? RangeUnwarned { get; }

    /// <summary>Its expected sum over the slots, which needs a horizon.</summary>
    public (Interval Least, Interval Most)? Total { get; }
}
