using Dent.Analysis.Risks;
using Dent.Cli.Views;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;

namespace Dent.Cli.Plots;

/// <summary>Turns the curves and bands of a risk into charts, honest against attacked.</summary>
internal sealed class RiskCharts(RiskAnswer answer)
{
    public const string OnDetectors =
        "A detector's curve is the chance that it has raised an alarm in that slot or before.";

    private const int LongestName = 40;

    private SystemRisk Subject => answer.Result.Subject.Proven;

    private SystemRisk Honest => answer.Result.Honest.Proven;

    public static string Name(string name) => TerminalText.Clipped(name, LongestName);

    public static string OnHazards(bool hasDetectors) =>
        "A hazard's curve is the chance that it has come in that slot or before"
        + (hasDetectors ? ", whether or not an alarm came first." : ".");

    public List<Chart> Hazards()
    {
        static (double, double, int) Rank(EventRisk hazard) =>
            new WorstCase(hazard.Name, hazard.Unwarned!.Most, hazard.Chance.Most, hazard.FirstSlot).Rank;
        return Events(risk => risk.Hazards, Rank, "Hazard", OnHazards(answer.HasDetectors), "the worst first");
    }

    public List<Chart> Detectors()
    {
        static (double, double, int) Rank(EventRisk detector) =>
            new WorstCase(detector.Name, detector.Chance.Most, detector.Chance.Most, detector.FirstSlot).Rank;
        return Events(risk => risk.Detectors, Rank, "Detector", OnDetectors, "the likeliest first");
    }

    public List<Chart> Measures()
    {
        int ChangedSlots(int index) =>
            Subject.Measures[index].Band.Zip(Honest.Measures[index].Band).Count(slot => slot.First != slot.Second);
        var ranked = Enumerable.Range(0, Subject.Measures.Count).OrderByDescending(ChangedSlots).ToList();
        var order = ranked.Exists(index => ChangedSlots(index) > 0)
            ? "first those whose range the attack changes in the most slots"
            : "in the order in which they are declared";
        return Selection.Of(ranked, Measure, "measures", order);
    }

    // Intervals are narrow beside their value, but not always beside what it lacks of 1.
    private static bool HidesGapToOne(Interval chance) => (chance.Upper - chance.Lower) * 20 > 1 - chance.Lower;

    /// <summary>Rounding loosens later bounds. A chance so far cannot fall, so earlier ones hold.</summary>
    private static List<Rational?> LowerEdge(IReadOnlyList<ValueRange> curve)
    {
        List<Rational?> edge = [];
        var proven = Rational.Zero;
        foreach (var range in curve)
        {
            proven = range.Least.Lower > proven ? range.Least.Lower : proven;
            edge.Add(proven);
        }

        return edge;
    }

    private List<Chart> Events(
        Func<SystemRisk, IReadOnlyList<EventRisk>> events,
        Func<EventRisk, (double, double, int)> rank,
        string kind,
        string note,
        string order)
    {
        var ranked = Enumerable.Range(0, events(Subject).Count)
            .OrderBy(index => rank(events(Subject)[index]))
            .ThenBy(index => rank(events(Honest)[index]));
        var plural = $"{kind.ToLowerInvariant()}s";
        return Selection.Of([.. ranked], index => Event(risk => events(risk)[index], kind, note), plural, order);
    }

    private List<Chart> Event(Func<SystemRisk, EventRisk> of, string kind, string note)
    {
        Series SeriesOf(string title, Finding finding)
        {
            var risk = of(finding.Proven);
            var span = answer.SlotsOf(finding) is { } last ? $"by slot {Numbers.Count(last)}" : "for all time";
            return new(
                $"{title} ({span}: {default(RiskNumbers).Chance(risk.Chance)})",
                LookOf(finding),
                LowerEdge(risk.Curve),
                [.. risk.Curve.Select(range => range.Most.Upper)]);
        }

        var series = answer.Findings.Select(each => SeriesOf(each.Title, each.Finding)).ToList();
        if (SlotsFor(series) is not { } slots)
        {
            return [];
        }

        var points = answer.Findings.SelectMany(each => of(each.Finding.Proven).Curve).ToList();
        List<string> notes = [note];
        if (points.Exists(range => range.Least.Upper < range.Most.Lower))
        {
            notes.Add("A band of chances runs from the least to the most that can be brought about by that slot, "
                + "through what the model leaves open.");
        }

        if (answer.Findings.Any(each => answer.SlotsOf(each.Finding) is null))
        {
            notes.Add("The curves cover the first slots only, and may rise further. The key is for all time.");
        }

        var charts = ChanceCharts.Of($"{kind} {Name(of(Subject).Name)}: chance so far", slots, series)
            .Select(chart => WithUnknownSlots(chart with { Notes = [.. notes, .. chart.Notes] }))
            .ToList();
        if (points.Exists(range => HidesGapToOne(range.Least) || HidesGapToOne(range.Most)))
        {
            charts[^1] = charts[^1].WithFootnote(
                "Where rounding leaves open how near to 1 a chance is, the band covers all that it may be.");
        }

        return charts;
    }

    private IEnumerable<Chart> Measure(int index)
    {
        Series SeriesOf(string title, Finding finding)
        {
            var band = finding.Proven.Measures[index].Band;
            return new(title, LookOf(finding), [.. band.Select(at => at.Lowest)], [.. band.Select(at => at.Highest)]);
        }

        var series = answer.Findings.Select(each => SeriesOf(each.Title, each.Finding)).ToList();
        if (SlotsFor(series) is not { } slots)
        {
            return [];
        }

        List<string> notes =
        [
            "A measure's band runs from the lowest to the highest value that any run, however unlikely, has as that "
                + "slot ends. No single run need follow an edge.",
        ];
        if (answer.Options.Horizon is null)
        {
            notes.Add("A measure's range may be wider in later slots than are drawn.");
        }

        var heading = $"Measure {Name(Subject.Measures[index].Name)}: possible range";
        var scale = EvenScale.Of([.. series.SelectMany(each => each.Values)]);
        return [WithUnknownSlots(new Chart(heading, slots, scale, series) { Notes = notes })];
    }

    private Look LookOf(Finding finding) =>
        ReferenceEquals(finding, answer.Result.Honest) ? Look.Honest : Look.Attacked;

    /// <summary>After a limit the axis goes on a little, so that a quiet start does not pass for the whole.</summary>
    private int? SlotsFor(List<Series> series)
    {
        var known = series.Max(each => each.Lower.Count);
        var isCut = answer.Findings.Any(each => each.Finding.CutAfter == known);
        var wanted = isCut ? known + 1 + (known / 5) : known;
        return known == 0 ? null : Math.Min(wanted, answer.Options.Horizon ?? wanted);
    }

    private Chart WithUnknownSlots(Chart chart)
    {
        Shade After(int known, string opening) =>
            new($"{opening} from slot {Numbers.Count(known + 1)}", [(known + 1, chart.Slots)], IsUnknown: true);
        var ends = answer.Findings
            .Zip(chart.Series, (each, series) => (each.Title, Known: series.Lower.Count))
            .ToList();
        var early = ends.FindAll(end => end.Known < chart.Slots);
        if (early.Count == 0)
        {
            return chart;
        }

        return chart with
        {
            Shades = ends.TrueForAll(end => end.Known == early[0].Known)
                ? [After(early[0].Known, "Not computed")]
                : [.. early.Select(end => After(end.Known, $"{end.Title}: not computed"))],
            Notes = [.. chart.Notes, "In hatched slots, a missing line says nothing of what happens there."],
        };
    }
}
