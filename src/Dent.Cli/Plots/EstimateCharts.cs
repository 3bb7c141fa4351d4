using Dent.Cli.Views;
using Dent.Numerics;
using Dent.Sampling;

namespace Dent.Cli.Plots;

/// <summary>Turns the curves and bands of an estimated risk into charts, honest against attacked.</summary>
internal sealed class EstimateCharts(EstimateAnswer answer)
{
    private SystemEstimate Subject => answer.Result.Subject;

    private SystemEstimate Honest => answer.Result.Honest;

    private string Level => EstimateNumbers.Percent(answer.Sampling.Confidence);

    public List<Chart> Hazards() =>
        Events(system => system.Hazards, "Hazard", RiskCharts.OnHazards(answer.HasDetectors), "the worst first");

    public List<Chart> Detectors() =>
        Events(system => system.Detectors, "Detector", RiskCharts.OnDetectors, "the likeliest first");

    public List<Chart> Measures()
    {
        int ChangedPoints(int index) =>
            Subject.Measures[index].Band.Zip(Honest.Measures[index].Band).Count(point => point.First != point.Second);
        var ranked = Enumerable.Range(0, Subject.Measures.Count).OrderByDescending(ChangedPoints).ToList();
        var order = ranked.Exists(index => ChangedPoints(index) > 0)
            ? "first those whose two bands differ in the most slots"
            : "in the order in which they are declared";
        return Selection.Of(ranked, index => [Measure(index)], "measures", order);
    }

    private static List<Rational?> Edge<T>(IEnumerable<T> points, Func<T, double?> valueOf) =>
        [.. points.Select(valueOf).Select(value => value is { } known ? Rational.ShortestFor(known) : (Rational?)null)];

    private List<Chart> Events(
        Func<SystemEstimate, IReadOnlyList<EventEstimate>> events, string kind, string note, string order)
    {
        static (double, double) Rank(EventEstimate each) => ((each.Unwarned ?? each.Chance).Value, each.Chance.Value);
        var ranked = Enumerable.Range(0, events(Subject).Count)
            .OrderByDescending(index => Rank(events(Subject)[index]))
            .ThenByDescending(index => Rank(events(Honest)[index]));
        var plural = $"{kind.ToLowerInvariant()}s";
        return Selection.Of([.. ranked], index => [Event(system => events(system)[index], kind, note)], plural, order);
    }

    private Chart Event(Func<SystemEstimate, EventEstimate> of, string kind, string note)
    {
        // A line at 0 would say that it cannot happen, and one at 1 that it must.
        Series SeriesOf(string title, SystemEstimate system) => new(
            $"{title} by slot {Numbers.Count(answer.Horizon)}: {EstimateNumbers.Chance(of(system).Chance)}",
            LookOf(system),
            Edge(of(system).Curve, chance => chance.Low),
            Edge(of(system).Curve, chance => chance.High),
            Edge(of(system).Curve, chance => EstimateNumbers.IsBound(chance) ? null : chance.Value));

        var series = answer.Systems.Select(each => SeriesOf(each.Title, each.Estimate)).ToList();
        var chances = series.SelectMany(each => each.Values).ToList();
        var scale = EvenScale.OfChances(chances);
        List<string> notes =
        [
            note,
            $"Its line is the estimate, and its band the {Level} confidence interval for each slot on its own. "
                + "Where no run had shown it yet, or every run had, there is only the band.",
        ];
        if (chances.Exists(chance => scale.IsTooNearZero(chance) || scale.IsTooNearOne(chance)))
        {
            notes.Add("A chance that would pass for 0 or 1 is drawn just clear of it.");
        }

        var name = RiskCharts.Name(of(Subject).Name);
        return OverTime($"{kind} {name}: estimated chance so far, with {Level} confidence", scale, series, notes);
    }

    private Chart Measure(int index)
    {
        Series SeriesOf(string title, SystemEstimate system) => new(
            title,
            LookOf(system),
            Edge(system.Measures[index].Band, point => point.Low),
            Edge(system.Measures[index].Band, point => point.High),
            Edge(system.Measures[index].Band, point => point.Median));

        const string Note =
            "A measure's line is the median of the runs as that slot ends, and its band runs from their 5% to their "
            + "95% quantile. It describes the runs that were made, and is no confidence interval. No single run need "
            + "follow an edge.";
        var series = answer.Systems.Select(each => SeriesOf(each.Title, each.Estimate)).ToList();
        var scale = EvenScale.Of([.. series.SelectMany(each => each.Values)]);
        var heading = $"Measure {RiskCharts.Name(Subject.Measures[index].Name)}: median and 5% to 95% of the runs";
        var points = answer.Systems.SelectMany(each => each.Estimate.Measures[index].Band);
        var resolution = points.Max(point => point.Resolution);
        return OverTime(heading, scale, series, [Note]).WithFootnote(resolution == 0
            ? "Resolution: the quantiles are those of the runs, unrounded."
            : $"Resolution: each quantile is within {EstimateNumbers.RoundedUp(resolution)} of that of the runs.");
    }

    private Chart OverTime(string heading, ValueScale scale, List<Series> series, List<string> notes)
    {
        var stride = answer.Result.Timeline.Stride;
        var spans = AttackSpans();
        if (spans.Count > 0 && (stride > 1 || spans.Count < answer.Result.AttackSlots.Count))
        {
            notes.Add("The shading may cover short pauses of the attack.");
        }

        var chart = new Chart(heading, answer.Horizon, scale, series)
        {
            Stride = stride,
            Shades = spans.Count == 0 ? [] : [new Shade("The attack acted in some run", spans)],
            Notes = notes,
        };
        return stride == 1 ? chart : chart.WithFootnote(
            $"Values were kept for one slot in {Numbers.Count(stride)}, and are drawn over the slots before it too.");
    }

    /// <summary>An attack that acts in every other slot of a long day must not become thousands of shapes.</summary>
    private List<(int First, int Last)> AttackSpans()
    {
        var longestPause = answer.Horizon / Stretch.Most;
        List<(int First, int Last)> spans = [];
        foreach (var (first, last) in answer.Result.AttackSlots)
        {
            if (spans.Count > 0 && first - spans[^1].Last <= longestPause)
            {
                spans[^1] = (spans[^1].First, last);
            }
            else
            {
                spans.Add((first, last));
            }
        }

        return spans;
    }

    private Look LookOf(SystemEstimate system) => ReferenceEquals(system, Honest) ? Look.Honest : Look.Attacked;
}
