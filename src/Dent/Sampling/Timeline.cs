namespace Dent.Sampling;

/// <summary>
/// The slots for which curves and bands are kept. Those are all slots of a short horizon. Of a long one they are evenly
/// spaced, and the last is the horizon, so that memory does not grow with it.
/// </summary>
internal sealed class Timeline(int horizon, int mostPoints = Timeline.MostPoints)
{
    public const int MostPoints = 2000;

    public int Horizon { get; } = horizon;

    /// <summary>The number of slots from one point to the next.</summary>
    public int Stride { get; } = ((horizon - 1) / mostPoints) + 1;

    public int Count => PointFrom(Horizon) + 1;

    public IEnumerable<int> Slots => Enumerable.Range(0, Count).Select(SlotAt);

    /// <summary>
    /// Joins slots, which come in order, into stretches. Those of one stretch are at most a stride apart.
    /// </summary>
    public static List<(int First, int Last)> Stretches(IEnumerable<int> slots, int stride)
    {
        List<(int First, int Last)> stretches = [];
        foreach (var slot in slots)
        {
            if (stretches.Count > 0 && slot - stretches[^1].Last <= stride)
            {
                stretches[^1] = (stretches[^1].First, slot);
            }
            else
            {
                stretches.Add((slot, slot));
            }
        }

        return stretches;
    }

    public int SlotAt(int point) => Math.Min(Horizon, (point + 1) * Stride);

    /// <summary>The first point at or after a slot.</summary>
    public int PointFrom(int slot) => (slot - 1) / Stride;
}
