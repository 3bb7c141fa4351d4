using Dent.Metric;
using Dent.Numerics;

namespace Dent.Analysis.Sweeps;

internal enum SweepVerdict
{
    Tolerant,
    Vulnerable,

    /// <summary>The interval is as narrow as was asked, and holds both 0 and more.</summary>
    Unknown,
    Limit,
    Error,
}

/// <summary>The impact at one point.</summary>
/// <param name="Values">The value of each axis, as <see cref="SweepAxis"/> spells it.</param>
/// <param name="Verdict">What is proven, or why the point has no result.</param>
/// <param name="Impact">
/// The exact value or the middle of its interval, by <see cref="SweepRow.Shown"/>. Null if the point has neither.
/// </param>
/// <param name="Exact">The impact, if it is known exactly.</param>
/// <param name="Window">The window, as far as it is known.</param>
internal sealed record ImpactRow(
    IReadOnlyList<string> Values,
    SweepVerdict Verdict,
    double? Impact = null,
    Rational? Exact = null,
    Window? Window = null)
    : SweepRow(Values)
{
    // More than rounding a number below 1 to a double can change it.
    private static readonly Rational RoundingError = new(1, 1L << 52);

    public override PointStatus Status => Verdict switch
    {
        SweepVerdict.Limit => PointStatus.Limit,
        SweepVerdict.Error => PointStatus.Error,
        _ => PointStatus.Done,
    };

    public static ImpactRow From(IReadOnlyList<string> values, Measurement measurement)
    {
        var (value, stopped) = (measurement.Value, measurement.StoppedBy is not null);
        var verdict = stopped ? SweepVerdict.Limit : measurement.Verdict switch
        {
            Metric.Verdict.Tolerant => SweepVerdict.Tolerant,
            Metric.Verdict.Vulnerable => SweepVerdict.Vulnerable,
            _ => SweepVerdict.Unknown,
        };
        var middle = value.Exact ?? (stopped ? null : (value.Lower + value.Upper) / 2);
        return new(values, verdict, middle is { } known ? Shown(known) : null, value.Exact, measurement.Window);
    }

    public override bool? ExceedsIn(SweepIdentity? sweep, Rational most) => Exceeds(most, sweep?.Precision);

    /// <summary>
    /// Whether the row proves its impact to be above <paramref name="most"/>, or not to be. Null if it proves neither.
    /// </summary>
    /// <param name="most">The threshold.</param>
    /// <param name="precision">The precision that the sweep ran with, if that is known.</param>
    public bool? Exceeds(Rational most, Rational? precision)
    {
        if (Exact is { } exact)
        {
            return exact > most;
        }

        if (most.IsOne || (most.IsZero && (Verdict == SweepVerdict.Vulnerable || Window is not null)))
        {
            return most.IsZero;
        }

        return Bounds(precision) switch
        {
            { } bounds when bounds.Lower > most => true,
            { } bounds when bounds.Upper <= most => false,
            _ => null,
        };
    }

    /// <summary>The bounds that <see cref="Impact"/> and the sweep's precision prove, if both are known.</summary>
    public Interval? Bounds(Rational? precision)
    {
        if (Impact is not { } impact || precision is not { } width)
        {
            return null;
        }

        var (middle, margin) = (Rational.FromDouble(impact), (width / 2) + RoundingError);
        return new Interval(middle > margin ? middle - margin : 0, middle + margin < 1 ? middle + margin : 1);
    }
}
