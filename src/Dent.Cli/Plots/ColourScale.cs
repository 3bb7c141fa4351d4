using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>
/// Places the values above 0 of a heat map along its key, from 0 for the palest to 1 for the darkest.
/// </summary>
/// <param name="Position">Larger values come no earlier.</param>
/// <param name="Ticks">The labels of the key.</param>
/// <param name="Remark">A sentence on the scale for the caption, if it needs one.</param>
internal sealed record ColourScale(Func<Rational, double> Position, IReadOnlyList<Tick> Ticks, string? Remark = null)
{
    // A logarithm is worth its harder reading only where the values, or what they lack of 1, differ by this factor.
    private const int LeastRatio = 30;
    private const int MostCompared = 200;

    // An even scale has no labels for values that agree in more than six digits.
    private const int FinestShare = 1_000_000;

    public bool IsLogarithmic { get; private init; }

    /// <summary>Where the scale jumps to exactly 1, which no logarithm reaches. Null if it does not.</summary>
    public double? Break { get; private init; }

    /// <summary>Whether there is one value only, so that the key is one patch of colour.</summary>
    public bool IsFlat => Ticks.Count == 1;

    public static ColourScale Flat(Rational value, string label) =>
        new(_ => value.IsOne ? 1 : 0.5, [new Tick(0.5, label)]);

    /// <summary>The scale that tells these values apart best.</summary>
    /// <param name="values">At least two, distinct, above 0 and in rising order.</param>
    /// <param name="name">What the caption calls them.</param>
    /// <param name="trustsSmall">Whether it is known how near to 0 they are.</param>
    /// <param name="trustsLarge">Whether it is known how near to 1 they are.</param>
    public static ColourScale Best(List<Rational> values, string name, bool trustsSmall, bool trustsLarge)
    {
        var nearestOne = values[^1].IsOne ? values[^2] : values[^1];
        var spansSmall = trustsSmall && values[0] * LeastRatio <= values[^1];
        var crowdsAtOne = (1 - values[0]) * 1000 < 1;
        var spansLarge = trustsLarge && (crowdsAtOne || (1 - nearestOne) * LeastRatio <= 1 - values[0]);
        List<ColourScale> candidates = [Even(values)];
        if (spansSmall)
        {
            candidates.Add(Logarithmic(new LogScale(values, isTwoSided: false), "The colours are logarithmic."));
        }

        if (spansLarge)
        {
            candidates.Add(TowardsOne(values, name));
        }

        if (spansSmall && spansLarge)
        {
            const string Remark = "The colours are logarithmic both towards 0 and towards 1.";
            candidates.Add(Logarithmic(new LogScale(values, isTwoSided: true), Remark));
        }

        var stride = 1 + (values.Count / MostCompared);
        List<Rational> sample = [.. values.Where((_, i) => i % stride == 0), values[^1]];
        return candidates.MaxBy(scale => scale.Separation(sample))!;
    }

    private static bool IsNarrow(List<Rational> values) => (values[^1] - values[0]) * FinestShare <= values[^1];

    private static ColourScale Even(List<Rational> values)
    {
        var scale = IsNarrow(values) ? EvenScale.OfChances(values) : EvenScale.Of(values);

        // Exactly 0 has a look of its own.
        List<Tick> ticks = [.. scale.Ticks.Select(tick => tick.Label == "0" ? tick with { Label = ">0" } : tick)];
        return new(scale.Position, ticks);
    }

    private static ColourScale Logarithmic(LogScale scale, string remark) => new(scale.Position, scale.Ticks, remark)
    {
        IsLogarithmic = true,
        Break = scale.Breaks is [var only] ? only : null,
    };

    private static ColourScale TowardsOne(List<Rational> values, string name)
    {
        static string FromOne(string gap) => gap switch
        {
            "0" => "1",
            "1" => ">0",
            ['0', '.', .. var places] => $"0.{new string('9', places.Length)}",
            _ => $"1−{gap}",
        };

        var gaps = new LogScale(values.ConvertAll(value => 1 - value), isTwoSided: false);
        List<Tick> ticks = [.. gaps.Ticks.Reverse().Select(tick => new Tick(1 - tick.Position, FromOne(tick.Label)))];
        var remark = $"The colours are logarithmic in 1 − {name}, which tells apart values near 1.";
        return new(value => 1 - gaps.Position(1 - value), ticks, remark)
        {
            IsLogarithmic = true,
            Break = gaps.Breaks is [var only] ? 1 - only : null,
        };
    }

    /// <summary>It is largest when the values are spread evenly over the whole key.</summary>
    private double Separation(List<Rational> rising)
    {
        var positions = rising.ConvertAll(value => Position(value));
        return positions.Zip(positions.Skip(1), (low, high) => Math.Sqrt(Math.Max(0, high - low))).Sum();
    }
}
