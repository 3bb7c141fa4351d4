using Dent.Analysis.Risks;
using Dent.Sampling;
using Dent.Syntax;

namespace Dent.Analysis.Sweeps;

/// <summary>As <see cref="RiskLeaves"/>, for the JSON of <c>dent risk --runs</c>.</summary>
internal static class EstimateLeaves
{
    public static List<(RiskColumn Column, RiskCell? Cell)> Of(SystemEstimate honest, SystemEstimate? attacked) =>
        [.. OfSystem(honest, isAttacked: false), .. attacked is null ? [] : OfSystem(attacked, isAttacked: true)];

    public static IEnumerable<RiskColumn> Columns(Watchlist watches, bool hasAttack)
    {
        static EventEstimate Event(string name) => new(name, default, [], FirstSlot: null, default);
        static MeasureEstimate Measure(string name) => new(name, default, default, default);
        var blank = new SystemEstimate(
            [.. watches.HazardNames.Select(name => Event(name) with { Unwarned = default(Estimate) })],
            [.. watches.NamesOf(WatchKind.Detector).Select(Event)],
            [.. watches.NamesOf(WatchKind.Measure).Select(Measure)]);
        return Of(blank, hasAttack ? blank : null).Select(leaf => leaf.Column);
    }

    private static IEnumerable<(RiskColumn, RiskCell?)> OfSystem(SystemEstimate system, bool isAttacked)
    {
        IEnumerable<(RiskColumn, RiskCell?)> Under(
            WatchKind kind, string name, List<(string Leaf, double? Value)> leaves) =>
            leaves.Select(each => (new RiskColumn(isAttacked, kind, name, each.Leaf), RiskCell.OfSampled(each.Value)));

        return
        [
            .. system.Hazards.SelectMany(hazard => Under(WatchKind.Hazard, hazard.Name, OfEvent(hazard))),
            .. system.Detectors.SelectMany(detector => Under(WatchKind.Detector, detector.Name, OfEvent(detector))),
            .. system.Measures.SelectMany(measure => Under(WatchKind.Measure, measure.Name, OfMeasure(measure))),
        ];
    }

    private static List<(string, double?)> OfEvent(EventEstimate each) =>
    [
        .. Parts("chance", each.Chance),
        .. each.Unwarned is { } unwarned ? Parts("unwarned", unwarned) : [],
        ("first_slot", each.FirstSlot),
        .. Parts("mean_slot", each.MeanSlot),
    ];

    private static List<(string, double?)> OfMeasure(MeasureEstimate measure) =>
    [
        ("lowest", measure.Overall.Lowest),
        ("highest", measure.Overall.Highest),
        ("lowest_unwarned", measure.Unwarned.Lowest),
        ("highest_unwarned", measure.Unwarned.Highest),
        .. Parts("total", measure.Total),
    ];

    private static List<(string, double?)> Parts(string key, Estimate estimate) =>
        [($"{key}.estimate", estimate.Value), ($"{key}.low", estimate.Low), ($"{key}.high", estimate.High)];
}
