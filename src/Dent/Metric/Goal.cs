using Dent.Numerics;

namespace Dent.Metric;

/// <summary>The question that is asked of the metric.</summary>
/// <param name="Horizon">The last slot to judge, or null for all time.</param>
/// <param name="Precision">How wide an interval may stand for a value, or null for exact values.</param>
internal sealed record Goal(int? Horizon = null, Rational? Precision = null)
{
    public bool IsExact => Precision is null;

    /// <summary>Whether bounds are good enough. They must at least say whether the value is 0.</summary>
    public bool IsMetBy(Interval bounds) =>
        bounds.Exact is not null
        || (Precision is { } width && bounds.Lower.Sign > 0 && bounds.Upper - bounds.Lower <= width);
}
