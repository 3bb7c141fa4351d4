using Dent.Sampling.Running;

namespace Dent.Sampling.Tallying;

/// <summary>Adds up the runs of one system. Its size does not depend on how many there are.</summary>
internal sealed class SystemTally(Watches watches, Timeline timeline, bool keepsBands)
{
    private readonly EventTally[] events =
        [.. watches.HazardNames.Concat(watches.DetectorNames).Select(name => new EventTally(name, timeline))];
    private readonly MeasureTally[] measures =
        [.. watches.MeasureNames.Select(name => new MeasureTally(name, keepsBands ? timeline.Count : 0))];
    private int firstDeadlock = RunRecord.Never;

    /// <summary>The earliest slot in which a run broke an invariant, if any did.</summary>
    public int? FirstDeadlock => firstDeadlock == RunRecord.Never ? null : firstDeadlock;

    /// <summary>Sums of doubles depend on their order, so runs must always be added in the same one.</summary>
    public void Add(RunRecord run)
    {
        firstDeadlock = Math.Min(firstDeadlock, run.Deadlock);
        for (var i = 0; i < events.Length; i++)
        {
            events[i].Add(run.FirstSlots[i], run.FirstWarning);
        }

        for (var i = 0; i < measures.Length; i++)
        {
            measures[i].Add(run.Tracks[i], run.UnwarnedTracks[i]);
            for (var point = 0; point < measures[i].Band.Length; point++)
            {
                measures[i].Band[point].Add(run.Samples[(point * measures.Length) + i]);
            }
        }
    }

    /// <summary>The first measure whose sums are too large for a double, if there is one.</summary>
    public string? Overflowed => Array.Find(measures, measure => measure.HasOverflowed)?.Name;

    public SystemEstimate Summary(Confidence confidence) => new(
        [.. events.Take(watches.HazardNames.Count).Select(hazard => hazard.Summary(confidence, isHazard: true))],
        [.. events.Skip(watches.HazardNames.Count).Select(detector => detector.Summary(confidence, isHazard: false))],
        [.. measures.Select(measure => measure.Summary(confidence, timeline.Horizon))]);

    private sealed class EventTally(string name, Timeline timeline)
    {
        // For each point, the runs in which it first held after the point before.
        private readonly int[] arrivals = new int[timeline.Count];
        private readonly Moments slots = new();
        private int unwarned;
        private int firstUnwarnedSlot = RunRecord.Never;

        public void Add(int slot, int firstWarning)
        {
            slots.Add(Math.Min(slot, timeline.Horizon + 1.0));
            if (slot == RunRecord.Never)
            {
                return;
            }

            arrivals[timeline.PointFrom(slot)]++;
            if (slot <= firstWarning)
            {
                unwarned++;
                firstUnwarnedSlot = Math.Min(firstUnwarnedSlot, slot);
            }
        }

        public EventEstimate Summary(Confidence confidence, bool isHazard)
        {
            var (seen, never) = (0, timeline.Horizon + 1.0);
            var curve = new Estimate[arrivals.Length];
            for (var point = 0; point < arrivals.Length; point++)
            {
                seen += arrivals[point];
                curve[point] = confidence.OfChance(seen);
            }

            var mean = confidence.OfMean(slots, 1, never);
            var meanSlot = mean with { Low = Math.Max(1, mean.Low), High = Math.Min(never, mean.High) };
            return new(name, curve[^1], curve, seen == 0 ? null : (int)slots.Least, meanSlot)
            {
                Unwarned = isHazard ? confidence.OfChance(unwarned) : null,
                FirstUnwarnedSlot = isHazard && unwarned > 0 ? firstUnwarnedSlot : null,
            };
        }
    }

    private sealed class MeasureTally(string name, int points)
    {
        private const double Rounding = 1.0 / (1L << 52);

        private readonly Moments totals = new();
        private SeenRange overall = new(double.PositiveInfinity, double.NegativeInfinity);
        private SeenRange unwarned = new(double.PositiveInfinity, double.NegativeInfinity);

        public string Name => name;

        public Histogram[] Band { get; } = [.. Enumerable.Range(0, points).Select(_ => new Histogram())];

        public bool HasOverflowed => !double.IsFinite(totals.Mean);

        public void Add(MeasureTrack whole, MeasureTrack untilWarning)
        {
            totals.Add(whole.Sum);
            (overall, unwarned) = (With(overall, whole), With(unwarned, untilWarning));
        }

        public MeasureEstimate Summary(Confidence confidence, int slots)
        {
            // Each addition may round, which matters where all runs are alike and the interval has no width of its own.
            var total = confidence.OfMean(totals, totals.Least, totals.Most);
            var rounding = Rounding * slots * slots * Math.Max(Math.Abs(overall.Lowest), Math.Abs(overall.Highest));
            return new(name, overall, unwarned, total with { Low = total.Low - rounding, High = total.High + rounding })
            {
                Band = Array.ConvertAll(Band, histogram => histogram.Summary()),
            };
        }

        // Adding 0 turns a negative zero into the ordinary one.
        private static SeenRange With(SeenRange range, MeasureTrack track) =>
            new(Math.Min(range.Lowest, track.Lowest + 0.0), Math.Max(range.Highest, track.Highest + 0.0));
    }
}
