using Dent.Analysis.Risks;
using Dent.Binding;
using Dent.Cli.Views;
using Dent.Numerics;
using Dent.Syntax;

namespace Dent.Cli.Plots;

/// <summary>Turns the worst run into charts: each sensor's true value against what the system was told.</summary>
internal sealed class WorstRunCharts(WorstRun run, bool hasDetectors)
{
    // A larger enum has rows only for the members that the run meets.
    private const int MostMembers = 6;

    private int Slots => run.Run.Slots.Count;

    public List<Chart> All()
    {
        var sensors = run.Sensors
            .OrderByDescending(trace => trace.Points.Count(point => point.IsFake))
            .ThenByDescending(trace => trace.Points.Count(point => point.Told is { } told && told != point.True));
        var measures = run.Watches
            .Where(trace => trace.Member.Watch.Kind == WatchKind.Measure)
            .OrderByDescending(trace => trace.Values.Distinct().Count());

        // A measure that is a sensor's true value all along is drawn already.
        var drawn = sensors.Take(Selection.Most).Select(trace => trace.Points.Select(point => point.True)).ToList();
        var others = measures.Where(trace => !drawn.Exists(values => values.SequenceEqual(ValuesOf(trace))));
        var plural = drawn.Count == 0 ? "measures" : "measures that no sensor above shows";
        return
        [
            .. Selection.Of([.. sensors], Sensor, "sensors that are read", "first those most often faked or wrong"),
            .. Selection.Of([.. others], Measure, plural, "the most varied first"),
        ];
    }

    private static List<Rational?> ValuesOf(WatchTrace trace) => [.. trace.Values];

    public static ValueScale ScaleOf(FiniteType? type, List<Rational> values) => type switch
    {
        EnumType { Count: <= MostMembers } =>
            new WordScale(Enumerable.Range(0, type.Count).Select(type.ValueAt), type.Format),
        EnumType => new WordScale(values, type.Format),
        _ => EvenScale.Of(values),
    };

    private IEnumerable<Chart> Sensor(SensorTrace trace)
    {
        List<Rational?> Told(bool isFake) =>
            [.. trace.Points.Select(point => point.IsFake == isFake ? point.Told : null)];
        List<Series> series =
        [
            Series.Line("True value", Look.Actual, [.. trace.Points.Select(point => point.True)]),
            Series.Line("Told by the sensor", Look.Reading, Told(isFake: false)),
            Series.Line("Told by the attack", Look.FakeReading, Told(isFake: true)),
        ];
        var scale = ScaleOf(trace.Sensor.Values, [.. series.SelectMany(each => each.Values)]);
        const string Note = "In the worst run, a sensor's true value is the median of an honest reading. "
            + "A mark is the last reading that the system took in that slot, if it took any.";
        return [Marked($"sensor {RiskCharts.Name(trace.Sensor.Name)}", scale, series, Note)];
    }

    private IEnumerable<Chart> Measure(WatchTrace trace) =>
    [
        Marked(
            $"measure {RiskCharts.Name(trace.Member.Name)}",
            EvenScale.Of(trace.Values),
            [Series.Line("Value", Look.Actual, ValuesOf(trace))],
            "A measure of the worst run is drawn as it stands when each slot ends."),
    ];

    private Chart Marked(string subject, ValueScale scale, List<Series> series, string note)
    {
        var hazard = run.Hazard == Watch.Invariant ? "Broken invariant" : $"Hazard {RiskCharts.Name(run.Hazard)}";
        List<Moment> moments = [new($"{hazard}, slot {Numbers.Count(Slots)}", Slots, IsAlarm: false)];
        if (run.FirstAlarm is { } alarm)
        {
            moments.Insert(0, new($"First alarm, slot {Numbers.Count(alarm)}", alarm, IsAlarm: true));
        }

        var silence = hasDetectors && run.FirstAlarm is null ? ", with no alarm" : "";
        return new($"Worst run{silence}: {subject}", Slots, scale, series) { Moments = moments, Notes = [note] };
    }
}
