namespace Dent.Sampling;

/// <summary>
/// The slots for which curves and bands are kept. Those are all slots of a short horizon. Of a long one they are evenly spaced,
/// and the last is the horizon, so that memory does not grow with it.
/// </summary>
internal sealed class Timeline(int horizon, int mostPoints = Timeline.MostPoints)
{
    public const int MostPoints = 2000;

    public int Horizon { get; } = horizon;

    /// <summary>The number of slots from one point to the next.</summary>
    public int Stride { get; } = ((horizon - 1) / mostPoints) + 1;

    public int Count => PointFrom(Horizon) + 1;

    public IEnumerable<int> Slots => Enumerable.Range(0, Count).Select(SlotAt);

    public int SlotAt(int point) => Math.Min(Horizon, (point + 1) * Stride);

    /// <summary>The first point at or after a slot.</summary>
    public int PointFrom(int slot) => (slot - 1) / Stride;
}
