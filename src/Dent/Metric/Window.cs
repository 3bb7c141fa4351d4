namespace Dent.Metric;

/// <summary>The time slots over which a distance builds up. Slots count from 1.</summary>
public sealed record Window
{
    internal Window(int from, int? to, bool isEndless = false)
    {
        From = from;
        To = to;
        IsEndless = isEndless;
    }

    /// <summary>The first slot in which the distance is above 0.</summary>
    public int From { get; }

    /// <summary>
    /// The first slot in which the distance has its final value. Null if there is none, or if that is not determined.
    /// </summary>
    public int? To { get; }

    /// <summary>True when it is proven that no slot reaches the final value.</summary>
    public bool IsEndless { get; }

    /// <summary><c>2..4</c>, <c>2..inf</c>, or <c>2..?</c> when the end is not determined.</summary>
    public override string ToString() => To is { } to ? $"{From}..{to}" : $"{From}..{(IsEndless ? "inf" : "?")}";
}
