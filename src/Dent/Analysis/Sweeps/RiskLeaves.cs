using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;
using Dent.Syntax;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// Lists the numbers of a risk in the order of its JSON. Both the header and the rows of a sweep come from this list,
/// so a number that is null keeps its place, with no cell.
/// </summary>
internal sealed class RiskLeaves(bool asFractions)
{
    public static List<(RiskColumn Column, RiskCell? Cell)> Of(
        SystemRisk honest, SystemRisk? attacked, bool asFractions)
    {
        var leaves = new RiskLeaves(asFractions);
        var underAttack = attacked is null ? [] : leaves.OfSystem(attacked, isAttacked: true);
        return [.. leaves.OfSystem(honest, isAttacked: false), .. underAttack];
    }

    private static IEnumerable<(string, RiskCell?)> Range(string key, RiskCell? least, RiskCell? most) =>
        [($"{key}.least", least), ($"{key}.most", most)];

    private IEnumerable<(RiskColumn, RiskCell?)> OfSystem(SystemRisk risk, bool isAttacked)
    {
        IEnumerable<(RiskColumn, RiskCell?)> Under(
            WatchKind kind, string name, List<(string Leaf, RiskCell? Cell)> leaves) =>
            leaves.Select(each => (new RiskColumn(isAttacked, kind, name, each.Leaf), each.Cell));

        return
        [
            .. risk.Hazards.SelectMany(hazard => Under(WatchKind.Hazard, hazard.Name, OfEvent(hazard))),
            .. risk.Detectors.SelectMany(detector => Under(WatchKind.Detector, detector.Name, OfEvent(detector))),
            .. risk.Measures.SelectMany(measure => Under(WatchKind.Measure, measure.Name, OfMeasure(measure))),
        ];
    }

    private List<(string, RiskCell?)> OfEvent(EventRisk risk)
    {
        RiskCell? Mean(Interval? end) => risk.MeanSlot is null ? null : Cell(end) ?? RiskCell.Infinite;
        return
        [
            .. Range("chance", risk.Chance),
            .. risk.Unwarned is null ? [] : Range("unwarned", risk.Unwarned),
            ("first_slot", Exactly(risk.FirstSlot)),
            .. Range("mean_slot", Mean(risk.MeanSlot?.Least), Mean(risk.MeanSlot?.Most)),
        ];
    }

    private List<(string, RiskCell?)> OfMeasure(MeasureRisk measure) =>
    [
        ("lowest", Exactly(measure.Overall?.Lowest)),
        ("highest", Exactly(measure.Overall?.Highest)),
        ("lowest_unwarned", Exactly(measure.Unwarned?.Lowest)),
        ("highest_unwarned", Exactly(measure.Unwarned?.Highest)),
        .. Range("total", measure.Total),
    ];

    private IEnumerable<(string, RiskCell?)> Range(string key, ValueRange? range) =>
        Range(key, Cell(range?.Least), Cell(range?.Most));

    private RiskCell? Exactly(Rational? value) => value is { } known ? Cell(new Interval(known)) : null;

    private RiskCell? Cell(Interval? value) => value is { } known ? RiskCell.Of(known, asFractions) : null;
}
