namespace Dent.Metric.Bounding;

internal enum GapKind
{
    /// <summary>The distance in one slot.</summary>
    Slot,

    /// <summary>The distance over all time.</summary>
    AllTime,

    /// <summary>Whether any slot reaches the distance over all time.</summary>
    Ending,

    /// <summary>From which slot on an endless curve is close to that distance.</summary>
    CloseFrom,
}

/// <summary>Something that the answer needs and the bounds do not yet settle.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Slot">The slot that it is about, or null if it is about all time.</param>
internal readonly record struct Gap(GapKind Kind, int? Slot = null)
{
    public static Gap AllTime => new(GapKind.AllTime);

    public static Gap In(int slot) => new(GapKind.Slot, slot);
}
