using Dent.Analysis.Sweeps;
using Dent.Cli.Views;
using Dent.Sampling;
using Dent.Syntax;

namespace Dent.Cli.Reports;

/// <summary>
/// The numbers of an estimate's charts, with a row for each system, watch and slot. The only text of users in it is the
/// name of a watch, which starts as a word of the language does, and so cannot start a spreadsheet formula.
/// </summary>
internal static class EstimateCsv
{
    private static readonly string[] Header =
    [
        "system", "kind", "name", "slot", "statistic", "estimate", "low", "high", "band", "resolution",
        "attack_acted", "runs", "seed",
    ];

    public static void Write(TextWriter writer, EstimateAnswer answer)
    {
        using var csv = new CsvWriter(writer);
        csv.Write(Header);
        var (timeline, hasActed) = (answer.Result.Timeline, PointsOfAttack(answer));
        string[] origin = [$"{answer.Result.Runs}", $"{answer.Sampling.Seed}"];
        foreach (var (title, system) in answer.Systems)
        {
            var isAttacked = ReferenceEquals(system, answer.Result.Attacked);
            foreach (var (kind, name, points) in Curves(system, answer))
            {
                foreach (var (point, numbers) in points.Index())
                {
                    string[] place = [title.ToLowerInvariant(), kind.Word(), name, $"{timeline.SlotAt(point)}"];
                    csv.Write([.. place, .. numbers, isAttacked && hasActed[point] ? "true" : "false", .. origin]);
                }
            }
        }
    }

    private static IEnumerable<(WatchKind Kind, string Name, IEnumerable<string[]> Points)> Curves(
        SystemEstimate system, EstimateAnswer answer)
    {
        var interval = $"{EstimateNumbers.Percent(answer.Sampling.Confidence)} confidence interval";
        string[] OfChance(Estimate chance) =>
            ["chance so far", Cell(chance.Value), Cell(chance.Low), Cell(chance.High), interval, ""];
        static string[] OfMeasure(Quantiles at) =>
            ["median", Cell(at.Median), Cell(at.Low), Cell(at.High), "5% to 95% of the runs", Cell(at.Resolution)];
        return
        [
            .. system.Hazards.Select(each => (WatchKind.Hazard, each.Name, each.Curve.Select(OfChance))),
            .. system.Detectors.Select(each => (WatchKind.Detector, each.Name, each.Curve.Select(OfChance))),
            .. system.Measures.Select(each => (WatchKind.Measure, each.Name, each.Band.Select(OfMeasure))),
        ];
    }

    /// <summary>For each point of the timeline, whether the attack acted since the point before.</summary>
    private static bool[] PointsOfAttack(EstimateAnswer answer)
    {
        var timeline = answer.Result.Timeline;
        var hasActed = new bool[timeline.Count];
        foreach (var (first, last) in answer.Result.AttackSlots)
        {
            hasActed.AsSpan(timeline.PointFrom(first)..(timeline.PointFrom(last) + 1)).Fill(true);
        }

        return hasActed;
    }

    private static string Cell(double number) => RiskCell.OfSampled(number)?.Text ?? "";
}
