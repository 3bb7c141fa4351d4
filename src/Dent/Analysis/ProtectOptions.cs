using Dent.Numerics;

namespace Dent.Analysis;

/// <summary>When the attacker strikes, and what it costs to protect each device.</summary>
public sealed record ProtectOptions
{
    /// <summary>The first slot in which the attacker holds the devices. The default is 1.</summary>
    public int From { get; init => field = Require.Positive(value, nameof(From)); } = 1;

    /// <summary>The last, or null if the attacker keeps them for ever.</summary>
    public int? To { get; init => field = Require.Positive(value, nameof(To)); }

    /// <summary>
    /// The price of a device such as <c>switch[1]</c>, or of each member of a family such as <c>switch</c>. None is
    /// below 0. A device that is not named costs 1.
    /// </summary>
    public IReadOnlyDictionary<string, Rational> Prices
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value, nameof(Prices));
            field = value.Values.Any(price => price.Sign < 0)
                ? throw new ArgumentOutOfRangeException(nameof(Prices), "A price is below 0.")
                : value.ToDictionary();
        }
    } = new Dictionary<string, Rational>();
}
