using Dent.Analysis.Explaining;
using Dent.Binding;
using Dent.Cli.Views;
using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>Draws the honest and the attacked system of an explanation's run over time.</summary>
internal static class RunCharts
{
    /// <summary>Null if the run has nothing that changes.</summary>
    public static Figure? Of(Witness run)
    {
        // A reading says little beside the quantity that it reads,
        // so the events come after all that differs in the world.
        var tracks = RunTrack.OfWorld(run).Concat(RunTrack.OfEvents(run)).Where(track => track.Differs || track.Varies)
            .OrderByDescending(track => track.Differs)
            .ThenBy(track => RankOf(track.Port.Kind))
            .ToList();
        var charts = Selection.Of(
            tracks, track => [ChartOf(track, run)], "devices that change", "first those that differ");
        return charts.Count == 0 ? null : new StackFigure("Both runs over time", charts);
    }

    private static int RankOf(DeviceKind kind) => kind switch
    {
        DeviceKind.State => 0,
        DeviceKind.Channel => 1,
        DeviceKind.Sensor => 2,
        _ => 3,
    };

    private static Chart ChartOf(RunTrack track, Witness run)
    {
        var port = track.Port;
        List<Rational?> Values(IEnumerable<int?> positions) =>
            [.. positions.Select(position => position is { } known ? port.ValueAt(known) : (Rational?)null)];
        List<Series> series =
        [
            Series.Line("Honest", Look.Honest, Values(track.Honest)),
            Series.Line("Attacked", Look.Attacked, Values(track.Attacked)),
        ];
        var (what, note) = port.Kind switch
        {
            DeviceKind.Sensor => ("Readings of", "A sensor has the last reading that the system took in each slot."),
            DeviceKind.Channel => ("Outputs on", "A channel has the last output of each slot."),
            _ => ("The value of", "A quantity is drawn as each slot begins."),
        };
        var scale = port.Values is null
            ? new WordScale([0], _ => "sent")
            : WorstRunCharts.ScaleOf(port.Values, [.. series.SelectMany(each => each.Values)]);
        return new($"{what} {RiskCharts.Name(port.Name)}", run.Slots.Count, scale, series)
        {
            Shades = AttackedSpans(run) is { Count: > 0 } spans ? [new Shade("The attack acts", spans)] : [],
            Moments = [new($"Mismatch, slot {Numbers.Count(run.Mismatch.Slot)}", run.Mismatch.Slot, IsAlarm: false)],
            Notes = [note],
        };
    }

    private static List<(int First, int Last)> AttackedSpans(Witness run)
    {
        var attacked = run.Slots.Where(slot => slot.Attacked.Events.Any(step => step.InvolvesAttack));
        return Sampling.Timeline.Stretches(attacked.Select(slot => slot.Slot), 1);
    }
}
