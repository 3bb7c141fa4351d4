using Dent.Control;
using Dent.Text;

namespace Dent.Metric;

/// <summary>Whether two systems can be told apart.</summary>
public enum Verdict
{
    /// <summary>Neither of the others is proven.</summary>
    Unknown,

    /// <summary>The distance is 0.</summary>
    Tolerant,

    /// <summary>The distance is above 0.</summary>
    Vulnerable,
}

/// <summary>How far apart two systems are, and when that shows.</summary>
public sealed record Measurement
{
    internal Measurement(Interval value, IReadOnlyList<Interval> curve, Window? window)
    {
        Value = value;
        Curve = curve;
        Window = window;
    }

    /// <summary>What <see cref="Value"/> proves.</summary>
    public Verdict Verdict =>
        Value.Upper.IsZero ? Verdict.Tolerant
        : Value.Lower.Sign > 0 && !IsOnlyBound ? Verdict.Vulnerable
        : Verdict.Unknown;

    /// <summary>The distance, or impact: over all time, or up to the horizon if one was set.</summary>
    public Interval Value { get; internal init; }

    /// <summary>
    /// The distance by slot, with slot 1 first: up to the horizon, the window's end, or for a readable stretch.
    /// </summary>
    public IReadOnlyList<Interval> Curve { get; internal init; }

    /// <summary>Null until the distance is proven to be above 0 in some slot.</summary>
    public Window? Window { get; internal init; }

    /// <summary>Which limit on states, time or memory stopped the analysis, or null if it finished.</summary>
    public StopCause? StopCause => Stop?.Cause;

    /// <summary>The same in words.</summary>
    public string? StoppedBy => Stop?.Reason;

    /// <summary>Reasons to read the result with care.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; internal init; } = [];

    /// <summary>Why an attack is tolerated. Null for any other verdict, and for a distance.</summary>
    internal ToleranceReason? Reason { get; init; }

    internal Stop? Stop { get; init; }

    /// <summary>
    /// For an endless window, the first slot that is proven to be within 1e-6 of the value, or null if none was found.
    /// It may lie beyond <see cref="Curve"/>.
    /// </summary>
    internal int? CloseFrom { get; init; }

    /// <summary>Whether the values are upper bounds on a distance, so that one above 0 proves nothing.</summary>
    internal bool IsOnlyBound { get; init; }

    internal IReadOnlyList<StageStatistics> Statistics { get; init; } = [];

    internal static Measurement Nothing => FromFirstSlots([]);

    /// <summary>What the start of a curve proves. The curve never falls, so its last point is a lower bound.</summary>
    internal static Measurement FromFirstSlots(IReadOnlyList<Interval> curve)
    {
        var silentSlots = curve.TakeWhile(point => point.Upper.IsZero).Count();
        var value = curve.Count > 0 ? curve[^1].AndAbove : Interval.Anything;
        var window = silentSlots < curve.Count ? new Window(silentSlots + 1, null) : null;
        return new(value, curve, window);
    }
}
