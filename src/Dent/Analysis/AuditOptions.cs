namespace Dent.Analysis;

/// <summary>What an audit attacks, and when.</summary>
public sealed record AuditOptions
{
    /// <summary>The first slot in which the attacker holds the devices. The default is 1.</summary>
    public int From { get; init => field = Require.Positive(value, nameof(From)); } = 1;

    /// <summary>The last, or null if the attacker keeps them for ever.</summary>
    public int? To { get; init => field = Require.Positive(value, nameof(To)); }

    /// <summary>Attacks each set of up to this many devices. The default is 1. By impact the most is 2.</summary>
    public int Size { get; init => field = Require.Positive(value, nameof(Size)); } = 1;

    /// <summary>Attacks the private channels that carry a value as well. It goes only with the impact.</summary>
    public bool Channels { get; init; }
}
