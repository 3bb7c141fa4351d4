using Dent.Analysis.Risks;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;

namespace Dent.Cli.Views;

/// <summary>
/// The values and ranges of a risk for people, to four digits. A rounded one is marked, and a chance is shown as 0 or 1
/// only if it is. The intervals must be narrow, as those of judged slots are, except for <see cref="Proven"/>.
/// </summary>
/// <param name="ShowsFractions">
/// Whether a value that would be rounded is given as its fraction, if that is short.
/// </param>
internal readonly record struct RiskNumbers(bool ShowsFractions = false)
{
    private const int Digits = 4;
    private const int MostDigits = 9;
    private const int LongestFraction = 24;

    // A number that is written in a model deserves more digits than one that is worked out.
    private const int DigitsOfQuantity = 9;

    public static RiskNumbers For(RiskOptions risk) => new(ShowsFractions: risk.Arithmetic == Arithmetic.Exact);

    public string Chance(Interval chance) => Join(ShowChance(chance), ShowChance(chance));

    /// <summary>A chance of which a limit, or an early end, may have left only a lower bound.</summary>
    public string Proven(Interval chance) =>
        chance.Exact is not null || Query.IsNarrow(chance) ? Chance(chance)
        : chance.Lower.IsZero ? "unknown"
        : $"at least {Numbers.RoundedDown(chance.Lower)}";

    /// <summary>The same, with as many digits as it takes to show on which side of a threshold the chance is.</summary>
    public string Beside(Interval chance, Rational threshold)
    {
        var isAbove = chance.Lower > threshold;
        var isClose = ((chance.Lower - threshold) * 1000).Abs() <= threshold;
        if (ShowsFractions || !isClose || !Query.IsNarrow(chance) || chance.Lower.IsOne)
        {
            return Proven(chance);
        }

        for (var digits = Digits; digits < MostDigits; digits++)
        {
            var shown = Show(chance, digits);
            var rounded = Rational.Parse(shown.Text);
            if ((rounded > threshold) == isAbove && !rounded.IsOne)
            {
                return Join(shown, shown);
            }
        }

        return $"just {(isAbove ? "above" : "below")} {threshold.ToLiteral()}";
    }

    public string Chance(ValueRange range) => Join(ShowChance(range.Least), ShowChance(range.Most));

    public string Amount(ValueRange range) => Join(Show(range.Least, Digits), Show(range.Most, Digits));

    public string Amount(MeanSlot mean) => Join(ShowMean(mean.Least), ShowMean(mean.Most));

    public string Amount(Extremes extremes, int digits = DigitsOfQuantity) =>
        Join(Show(new Interval(extremes.Lowest), digits), Show(new Interval(extremes.Highest), digits));

    private static string Join((string Text, bool IsExact) least, (string Text, bool IsExact) most)
    {
        if (least.Text == most.Text)
        {
            return least.IsExact && most.IsExact ? least.Text : $"≈ {least.Text}";
        }

        return least.IsExact
            ? $"{least.Text} to {(most.IsExact ? "" : "≈ ")}{most.Text}"
            : $"≈ {least.Text} to {most.Text}";
    }

    private (string Text, bool IsExact) ShowMean(Interval? mean) =>
        mean is { } finite ? Show(finite, Digits) : ("infinite", true);

    private (string Text, bool IsExact) Show(Interval value, int digits)
    {
        var (text, isExact) = Numbers.Significant((value.Lower + value.Upper) / 2, digits);
        if (value.Exact is not { } exact)
        {
            return (text, false);
        }

        if (!isExact && ShowsFractions && exact.ToString() is { Length: <= LongestFraction } fraction)
        {
            return (fraction, true);
        }

        return (text, isExact);
    }

    /// <summary>
    /// Near 1 it is the gap that matters, so two of its digits are shown, or none if they are not proven.
    /// </summary>
    private (string Text, bool IsExact) ShowChance(Interval chance)
    {
        var gap = 1 - ((chance.Lower + chance.Upper) / 2);
        if (gap.IsZero || gap * 1000 >= 1 || Show(chance, Digits) is (_, true))
        {
            return Show(chance, Digits);
        }

        if ((chance.Upper - chance.Lower) * 1000 > gap)
        {
            return ("almost 1", true);
        }

        var (text, isExact) = Numbers.Significant(gap, 2);
        var isShort = gap * 1_000_000 >= 1;
        var shown = isShort ? (1 - Rational.Parse(text)).ToLiteral() : $"1 − {text}";
        return (shown, isExact && chance.Exact is not null);
    }
}
