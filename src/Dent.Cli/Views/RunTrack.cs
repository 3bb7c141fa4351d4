using Dent.Analysis.Explaining;
using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Semantics;

namespace Dent.Cli.Views;

/// <summary>
/// One device in both systems of a run: for each slot the position of its value, or null if it has none there.
/// </summary>
internal sealed record RunTrack(Port Port, IReadOnlyList<int?> Honest, IReadOnlyList<int?> Attacked)
{
    public bool Differs => !Honest.SequenceEqual(Attacked);

    public bool Varies => Honest.Concat(Attacked).Distinct().Skip(1).Any();

    /// <summary>The inputs, state variables and actuators, as each slot begins.</summary>
    public static List<RunTrack> OfWorld(Witness run) => Of(run, side => side.World);

    /// <summary>
    /// The last value of each slot on each visible channel, and the last that the system read from each sensor.
    /// </summary>
    public static List<RunTrack> OfEvents(Witness run) =>
        Of(run, side => side.Events.Where(IsOutputOrReading).Select(step => (step.Facts[0].Port, step.Value)));

    /// <summary>Whether the run has a state variable, so that a table says more than a list of steps.</summary>
    public static bool IsOfPlant(Witness run) =>
        run.Slots[0].Honest.World.Any(each => each.Port.Kind == DeviceKind.State);

    private static bool IsOutputOrReading(RunEvent step) =>
        step is { Value: >= 0, Facts: [var fact] }
        && fact is { Kind: EventKind.Output or EventKind.Reading, Interference: not Interference.Spied };

    private static List<RunTrack> Of(Witness run, Func<SlotSide, IEnumerable<(Port Port, int Value)>> values)
    {
        OrderedDictionary<Port, (int?[] Honest, int?[] Attacked)> tracks = [];
        foreach (var slot in run.Slots)
        {
            foreach (var (port, value) in values(slot.Honest))
            {
                TrackOf(port).Honest[slot.Slot - 1] = value;
            }

            foreach (var (port, value) in values(slot.Attacked))
            {
                TrackOf(port).Attacked[slot.Slot - 1] = value;
            }
        }

        return [.. tracks.Select(track => new RunTrack(track.Key, track.Value.Honest, track.Value.Attacked))];

        (int?[] Honest, int?[] Attacked) TrackOf(Port port)
        {
            if (!tracks.TryGetValue(port, out var track))
            {
                track = (new int?[run.Slots.Count], new int?[run.Slots.Count]);
                tracks[port] = track;
            }

            return track;
        }
    }
}
