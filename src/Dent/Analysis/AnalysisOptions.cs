using System.Diagnostics;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Analysis;

/// <summary>What to measure and what that may cost. The defaults ask for the exact limit.</summary>
public sealed record AnalysisOptions
{
    /// <summary>
    /// For models: leaves the inputs out of a tick's label, so that the two sides need not face the same world. This is
    /// <c>--environment hidden</c>.
    /// </summary>
    public bool HideEnvironment { get; init; }

    /// <summary>For an attack: whether it wins its races against the system. This is <c>--delivery</c>.</summary>
    public Delivery Delivery { get; init => field = Require.Defined(value, nameof(Delivery)); }

    /// <summary>Judges only this many slots.</summary>
    public int? Horizon { get; init => field = Require.Positive(value, nameof(Horizon)); }

    /// <summary>Accepts a proven interval of at most this width in place of the exact value.</summary>
    public Rational? Precision
    {
        get;
        init => field = Require.Positive(value, value is null or { Sign: > 0 }, nameof(Precision));
    }

    /// <summary>Stops, with what is proven so far, rather than build more states than this.</summary>
    public int? MaxStates { get; init => field = Require.Positive(value, nameof(MaxStates)); }

    /// <summary>Stops, with what is proven so far, after this long.</summary>
    public TimeSpan? Timeout { get; init => field = Require.Positive(value, nameof(Timeout)); }

    /// <summary>
    /// How many threads to use: by default, one for each core. No exact value or window depends on it.
    /// </summary>
    public int? Threads { get; init => field = Require.Positive(value, nameof(Threads)); }

    /// <summary>
    /// Whether to shrink a model's state space, and the game that is solved on it. No exact value or window depends on
    /// it.
    /// </summary>
    internal bool Reduce { get; init; } = true;

    /// <summary>When the metric takes its fast paths. No exact value or window depends on it.</summary>
    internal Tuning Tuning { get => Reduce ? field : Tuning.Plain; init; } = Tuning.Default;

    internal Goal Goal => new(Horizon, Precision);

    /// <summary>
    /// The <see cref="Stopwatch"/> timestamp from which <see cref="Timeout"/> counts, so that it takes in the reading
    /// of the model. If null, it counts from the start of each analysis.
    /// </summary>
    internal long? Started { get; init; }

    internal Deadline NewDeadline() => new(Timeout, Started ?? Stopwatch.GetTimestamp());

    /// <summary>
    /// For one of several jobs that each have the whole time limit, and that begins now. The first job of each thread
    /// also pays for what came before it, with at most half of its time.
    /// </summary>
    internal AnalysisOptions ForJob(bool isFirst)
    {
        var now = Stopwatch.GetTimestamp();
        var halfOfLimit = (long)(Timeout.GetValueOrDefault().TotalSeconds / 2 * Stopwatch.Frequency);
        return this with { Started = isFirst ? Math.Max(Started ?? now, now - halfOfLimit) : now };
    }

    internal Budget NewBudget(IProgress<AnalysisProgress>? progress, CancellationToken cancellation) => new()
    {
        MaxStates = MaxStates ?? Budget.DefaultMaxStates,
        Deadline = NewDeadline(),
        Workers = new(Math.Min(Threads ?? Environment.ProcessorCount, 4 * Environment.ProcessorCount)),
        Journal = new(progress),
        Cancellation = cancellation,
    };
}
