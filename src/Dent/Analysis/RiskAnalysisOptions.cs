using Dent.Analysis.Risks;
using Dent.Risk;

namespace Dent.Analysis;

/// <summary>Which risk to work out and what that may cost. The defaults are those of <c>dent risk</c>.</summary>
public sealed record RiskAnalysisOptions
{
    /// <summary>Whether the attack wins its races against the system. By default it does.</summary>
    public Delivery Delivery { get; init => field = Require.Defined(value, nameof(Delivery)); } = Delivery.Forced;

    /// <summary>Judges only this many slots.</summary>
    public int? Horizon { get; init => field = Require.Positive(value, nameof(Horizon)); }

    /// <summary>Draws the inputs evenly, where they would otherwise do their worst: <c>--inputs random</c>.</summary>
    public bool RandomInputs { get; init; }

    /// <summary>Gives fractions, in place of intervals that are proven to nine digits.</summary>
    public bool Exact { get; init; }

    /// <summary>The hazards and measures to judge, by name or family. Empty for all. Detectors always count.</summary>
    public IReadOnlyList<string> Only { get; init => field = Require.Names(value, nameof(Only)); } = [];

    /// <summary>Stops, with what is proven so far, rather than build more states than this.</summary>
    public int? MaxStates { get; init => field = Require.Positive(value, nameof(MaxStates)); }

    /// <summary>Stops, with what is proven so far, after this long.</summary>
    public TimeSpan? Timeout { get; init => field = Require.Positive(value, nameof(Timeout)); }

    /// <summary>How many threads to use: by default, one for each core.</summary>
    public int? Threads { get; init => field = Require.Positive(value, nameof(Threads)); }

    /// <summary>Whether to shrink the state space, which changes no risk. False is <c>--no-reduce</c>.</summary>
    public bool Reduce { get; init; } = true;

    internal AnalysisOptions ForAnalysis() => new()
    {
        Delivery = Delivery,
        Horizon = Horizon,
        MaxStates = MaxStates,
        Timeout = Timeout,
        Threads = Threads,
        Reduce = Reduce,
    };

    internal RiskOptions ForRisk() => new()
    {
        DrawsInputs = RandomInputs,
        Arithmetic = Exact ? Arithmetic.Exact : null,
        Only = Only,
    };
}
