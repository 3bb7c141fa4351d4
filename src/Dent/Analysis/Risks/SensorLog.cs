using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Risks;

/// <summary>Notes what the system is told by each sensor in a run, beside what an honest reading would be.</summary>
internal sealed class SensorLog(Layout layout)
{
    private readonly List<int[]> slotStarts = [];
    private readonly Dictionary<(int Sensor, int Slot), (int Value, bool IsFake, int[] State)> readings = [];

    public void BeginSlot(int[] state) => slotStarts.Add(state);

    public void NoteReading(int sensor, int value, bool isFake, int[] state) =>
        readings[(sensor, slotStarts.Count - 1)] = (value, isFake, state);

    /// <summary>
    /// The position of the median reading, which is the true value where the noise is even. Null if there is none.
    /// </summary>
    public int? TrueReading(int sensor, int[] state)
    {
        try
        {
            var below = Rational.Zero;
            foreach (var draw in Layout.IsDead(state) ? [] : layout.World.Read(sensor, state))
            {
                below += layout.Network.Tables.Probabilities[draw.ProbabilityId];
                if (below * 2 >= 1)
                {
                    return draw.Index;
                }
            }

            return null;
        }
        catch (EvaluationException)
        {
            // Nobody took this reading, so its fault is no error.
            return null;
        }
    }

    public List<SensorTrace> Traces()
    {
        var ports = layout.Network.Tables.Ports;
        var sensors = readings.Keys.Select(key => key.Sensor).Distinct()
            .OrderBy(sensor => (ports[sensor].Device.Location.Start, ports[sensor].Member));
        List<SensorPoint> PointsOf(int sensor) => [.. slotStarts.Select((_, slot) => PointOf(sensor, slot))];
        return [.. sensors.Select(sensor => new SensorTrace(ports[sensor], PointsOf(sensor)))];
    }

    private SensorPoint PointOf(int sensor, int slot)
    {
        var port = layout.Network.Tables.Ports[sensor];
        Rational? ValueAt(int? position) => position is { } known ? port.ValueAt(known) : null;
        return readings.TryGetValue((sensor, slot), out var reading)
            ? new SensorPoint(ValueAt(TrueReading(sensor, reading.State)), ValueAt(reading.Value), reading.IsFake)
            : new SensorPoint(ValueAt(TrueReading(sensor, slotStarts[slot])), Told: null, IsFake: false);
    }
}
