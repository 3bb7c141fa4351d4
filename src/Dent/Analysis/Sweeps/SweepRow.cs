using Dent.Numerics;

namespace Dent.Analysis.Sweeps;

internal enum PointStatus
{
    Done,
    Limit,
    Error,
}

/// <summary>
/// The result at one point: all that its line of CSV holds, so that a row read back is as good as a new one.
/// </summary>
/// <param name="Values">The value of each axis, as <see cref="SweepAxis"/> spells it.</param>
internal abstract record SweepRow(IReadOnlyList<string> Values)
{
    public abstract PointStatus Status { get; }

    /// <summary>Whether the point has its result. Other points are tried again by a rerun.</summary>
    public bool IsSettled => Status == PointStatus.Done;

    /// <summary>The nearest double that is 0 or 1 only if the value is.</summary>
    public static double Shown(Rational value) =>
        value.IsInteger ? value.ToDouble() : Math.Clamp(value.ToDouble(), double.Epsilon, Math.BitDecrement(1.0));

    /// <summary>
    /// Whether the row proves its result to be above the threshold, or not to be. Null if it proves neither.
    /// </summary>
    /// <param name="sweep">The sweep that made the row, if a record says so.</param>
    /// <param name="most">The threshold.</param>
    public abstract bool? ExceedsIn(SweepIdentity? sweep, Rational most);
}
