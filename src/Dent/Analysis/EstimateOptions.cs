using Dent.Analysis.Estimating;
using Dent.Numerics;

namespace Dent.Analysis;

/// <summary>Which random runs to make, as for <c>dent risk --runs</c>.</summary>
public sealed record EstimateOptions
{
    /// <summary>How many runs to make of each system, up to a billion.</summary>
    public required int Runs
    {
        get;
        init => field = value is > 0 and <= SamplingOptions.MostRuns
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Runs), "Runs must be from 1 to a billion.");
    }

    /// <summary>How many slots a run has.</summary>
    public required int Horizon { get; init => field = Require.Positive(value, nameof(Horizon)); }

    /// <summary>Fixes the runs, for any number of threads. The default is 1.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>How often an interval is to hold the true value. The default is 0.95.</summary>
    public Rational Confidence
    {
        get;
        init => field = SamplingOptions.IsConfidence(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(Confidence), $"Confidence must be above 0 and at most {SamplingOptions.MostConfidence}.");
    } = SamplingOptions.UsualConfidence;

    /// <summary>Whether the attack wins its races against the system. By default it does.</summary>
    public Delivery Delivery { get; init => field = Require.Defined(value, nameof(Delivery)); } = Delivery.Forced;

    /// <summary>The hazards and measures to judge, by name or family. Empty for all. Detectors always count.</summary>
    public IReadOnlyList<string> Only { get; init => field = Require.Names(value, nameof(Only)); } = [];

    /// <summary>Stops after this long, with the runs that are finished.</summary>
    public TimeSpan? Timeout { get; init => field = Require.Positive(value, nameof(Timeout)); }

    /// <summary>How many threads to use: by default, one for each core.</summary>
    public int? Threads { get; init => field = Require.Positive(value, nameof(Threads)); }

    internal AnalysisOptions ForAnalysis() =>
        new() { Delivery = Delivery, Horizon = Horizon, Timeout = Timeout, Threads = Threads };
}
